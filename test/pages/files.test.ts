// Opening, renaming, saving and converting in the playground, where a grammar may have several files.
/** @module-tag slow */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { closeBrowser, eventually } from "../support/browser.js";
import { lacksChromium, root } from "../support/environment.js";
import { DANGLING, playground, withFiles } from "./support.js";

const MAIN = '%extends "./lib/if.lalr"\r\n// %import "./g.lalr"\r\n';
const CONFLICT = "1 conflict with 1 cause";
const ofJsonlint = (name) => readFileSync(join(root, "node_modules/jsonlint/src", name), "utf8");

const STATEMENTS = `%token IF "if" ELSE "else" NAME
%%
lines: %empty | lines stmt '\\n' ;
stmt: IF stmt | IF stmt ELSE stmt | sum { puts("sum"); } ;
sum: sum '+' sum | NAME ;`;

const STRINGS = `%lex
%%
\\s+        /* skip */
"if"       return "IF";
"else"     return "ELSE";
\\"[^"]*\\"  { yytext = yytext.slice(1,-1); return 'STRING'; }
<<EOF>>    return "EOF";
/lex
%%
top: stmt EOF { return $1; } ;
stmt: IF stmt { $$ = [$2]; } | IF stmt ELSE stmt { $$ = [$2, $4]; } | STRING ;`;

afterAll(closeBrowser);

describe.skipIf(lacksChromium)("the playground's files", () => {
  test("a grammar that is opened again links to the files that came with it", async () => {
    const { open, choose, press, statuses, notice, shown } = await withFiles();
    const verdict = async () => [await shown(), (await statuses())[0]];
    await open({ "main.lalr": MAIN, "if.lalr": DANGLING });
    expect(await verdict()).toEqual(["main.lalr", CONFLICT]);
    await press("Apply this fix");
    await open({ "main.lalr": MAIN, "if.lalr": DANGLING });
    expect(await verdict()).toEqual(["main-2.lalr", CONFLICT]);
    expect(await notice()).toContain("The name if.lalr is taken, so this is if-2.lalr.");

    await open({ "main.lalr": MAIN });
    expect(await notice()).toContain("main-3.lalr uses if-2.lalr, from before.");
    await open({ "if.lalr": 'Stmt = "x" ;' });
    expect(await notice()).toContain("main-3.lalr now uses if-3.lalr.");
    expect(await verdict()).toEqual(["main-3.lalr", "No conflicts"]);
    await choose("main.lalr");
    expect(await verdict()).toEqual(["main.lalr", "No conflicts"]);
  });

  test("a renamed file keeps its links, and Save gives every file by the name that links to it", async () => {
    const files = { "main.lalr": MAIN, "lib/if.lalr": DANGLING };
    const user = await playground({ files, args: ["main.lalr"] });
    const { page, answer, choose, press, replace, statuses, notice, sheets } = user;
    await choose("lib/if.lalr");
    await replace("Grammar", 'Stmt = "x" ;');
    await answer("Rename…", "main.lalr");
    expect(await notice()).toBe("Cannot rename the grammar: there is a main.lalr already.");
    await answer("Rename…", "x.lalr");
    expect(await notice()).toContain("main.lalr now uses x.lalr in place of lib/if.lalr.");
    await answer("Rename…", "y.lalr");
    await choose("main.lalr");
    await page.reload();
    expect(await sheets()).toEqual(["main.lalr", "lib/if.lalr", "y.lalr"]);
    expect((await statuses())[0]).toBe("No conflicts");

    const saved = {};
    page.on("download", async (file) => {
      saved[file.suggestedFilename()] = readFileSync(await file.path(), "utf8");
    });
    await press("Save");
    expect(await notice()).toBe("Saving 2 files: main.lalr also needs ./lib/if.lalr.");
    await eventually(() => saved).toEqual({ "main.lalr": MAIN, "if.lalr": 'Stmt = "x" ;' });
  });

  test("a Jison grammar opens with its separate lexer, together or one by one", async () => {
    const user = await withFiles();
    const { page, panel, open, press, tab, replace, statuses, notice, shown } = user;
    const [grammar, lexer] = ["jsonlint.y", "jsonlint.l"].map((name) => ({
      [name]: ofJsonlint(name),
    }));
    await open({ ...grammar, ...lexer });
    await replace("Input", '{"a": [1]}');
    expect(await statuses()).toEqual(["No conflicts", "Accepted"]);
    await tab("Value");
    expect(JSON.parse(await panel.textContent())).toEqual({ a: [1] });
    await page.getByLabel("Lexer").selectOption("");
    expect((await statuses())[1]).toMatch(/error/);

    await press("Undo");
    await press("Undo");
    await press("Undo");
    await open(lexer);
    expect(await page.getByRole("main").textContent()).toContain("No grammar uses it.");
    await open(grammar);
    expect(await notice()).toBe("jsonlint.y uses jsonlint.l, from before.");

    // Flex's lexer would make the grammar Jison's, and its C actions errors.
    await open({ "c.y": "%token A\n%%\ns: A { int a; } ;", "c.l": "%{\n#include <c.h>\n%}\n%%" });
    expect([await shown(), (await statuses())[0]]).toEqual(["c.y", "No conflicts"]);
  });

  test("the lexer of --lexer can be edited, beside the grammar's input", async () => {
    const files = { "g.y": "%%\ns: A { return 1; } ;", "words.txt": '%%\n"a" return "A";' };
    const args = ["g.y", "--lexer", "words.txt"];
    const { choose, replace, statuses, textOf } = await playground({ files, args });
    await replace("Input", "b");
    expect((await statuses())[1]).toBe("1 error");
    await choose("words.txt");
    await replace("Grammar", '%%\n"b" return "A";');
    expect([await textOf("Input"), (await statuses())[1]]).toEqual(["b", "Accepted"]);
  });
});

describe.skipIf(lacksChromium)("converting in the playground", () => {
  test("keeps a Yacc grammar's input, its tree and its conflicts", async () => {
    const user = await withFiles({ "g.y": STATEMENTS });
    const { panel, open, press, tab, replace, statuses, notice, shown, textOf } = user;
    const convert = async (name) => {
      const shape = () =>
        panel.getByRole("treeitem").evaluateAll((all) => all.map(({ ariaLevel }) => ariaLevel));
      const before = [await statuses(), await shape()];
      await press("Convert to .lalr");
      await eventually(shown).toBe(name);
      expect([await statuses(), await shape()]).toEqual(before);
      return before[0];
    };
    await tab("Tree");
    await replace("Input", "IF IF NAME '+' NAME + NAME ELSE NAME '\\n'");
    expect(await convert("g.lalr")).toEqual([
      "2 conflicts with 2 causes",
      "Accepted, by settling a conflict",
    ]);
    expect(await notice()).not.toMatch(/conflict/);

    await open({ "signs.y": "%%\ns: '+' ' ' '\\n' '+' ;" });
    await replace("Input", "'+' ' '\n'\\n' '+'");
    expect(await convert("signs.lalr")).toEqual(["No conflicts", "Accepted"]);
    expect(await notice()).toContain("The input now has `+` for `'+'`");
    expect(await textOf("Input")).not.toContain("'");
  });

  test("keeps a Jison grammar's value, with its conflict and its lexer's actions", async () => {
    const { panel, press, tab, replace, statuses, shown } = await withFiles({ "g.jison": STRINGS });
    await replace("Input", 'if if "a" else "b"');
    await tab("Value");
    await statuses();
    expect(JSON.parse(await panel.textContent())).toEqual([["a", "b"]]);
    await press("Convert to .lalr");
    await eventually(shown).toBe("g.lalr");
    await statuses();
    expect(JSON.parse(await panel.locator("pre").textContent())).toEqual([["a", "b"]]);
  });

  test("happens once for a double click, and notes on the new sheet alone what was dropped", async () => {
    const user = await withFiles({ "g.y": STATEMENTS });
    const { page, button, choose, press, statuses, notice, shown, sheets } = user;
    await button("Convert to .lalr").dblclick();
    await eventually(shown).toBe("g.lalr");
    await statuses();
    const dropped =
      /^Dropped in converting g.y. The line numbers are the original's.\n[^]*\(line 4\)/;
    expect(await notice()).toMatch(dropped);
    await choose("g.y");
    expect(await page.getByRole("alert").count()).toBe(0);
    await choose("g.lalr");
    expect(await notice()).toMatch(dropped);
    await press("Dismiss");
    expect(await page.getByRole("alert").count()).toBe(0);
    expect(await sheets()).toEqual(["g.y", "g.lalr"]);
  });
});
