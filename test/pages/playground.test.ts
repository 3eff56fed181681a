/** @module-tag slow */
import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { ASSETS } from "../../src/pages/assets.generated.js";
import { runInput } from "../../src/pages/worker/run.js";
import { closeBrowser, scrollsSideways, violationsIn } from "../support/browser.js";
import { lacksChromium, shipped } from "../support/environment.js";
import {
  DANGLING,
  drawingsIn,
  MARKUP,
  MARKUP_FILE,
  MARKUP_GRAMMAR,
  playground,
  withFiles,
  withGrammar,
  writtenFor,
} from "./support.js";

const NESTED = "if a then if b then c else d";

/** Their reports take seconds each, and are tested in `test/grammars`. */
const LARGE_EXAMPLES = ASSETS.examples.filter(({ name }) => {
  return /extensions|c11|javascript|lalr\.lalr|lua|snake|sql/.test(name);
});

afterAll(closeBrowser);

test.each(LARGE_EXAMPLES)("a worker reads the input of $name", (sheet) => {
  const { name: file, input } = sheet;
  const texts = new Map(ASSETS.examples.map(({ name, text }) => [name, text]));
  const project = { version: LARGE_EXAMPLES.indexOf(sheet), file, texts, resolutions: new Map() };
  const answer = {};
  runInput({ project, input, reading: 0 }, ({ part }) => Object.assign(answer, part));
  expect(input).not.toBe("");
  expect(answer).toMatchObject({ parsed: { errors: [], count: 1n }, value: expect.any(String) });
});

describe.skipIf(lacksChromium)("the playground", () => {
  test("type the dangling else, see two trees, fix it, parse an input and step through it", async () => {
    const { page, panel, editor, press, tab, replace, statuses, textOf, spotlight } =
      await withFiles();
    const lastLine = DANGLING.lastIndexOf("\n");
    await replace("Grammar", DANGLING.slice(0, lastLine));
    await page.keyboard.type(DANGLING.slice(lastLine));
    expect((await statuses())[0]).toBe("1 conflict with 1 cause");
    expect(await drawingsIn(panel)).toEqual([
      'Stmt["if" NAME "then" Stmt["if" NAME "then" Stmt • "else" Stmt]]',
      'Stmt["if" NAME "then" Stmt["if" NAME "then" Stmt •] "else" Stmt]',
    ]);
    expect(await editor("Grammar").locator(".cm-lintRange-warning").count()).toBeGreaterThan(1);

    await press("Apply this fix");
    expect((await statuses())[0]).toBe("No conflicts");
    expect(await textOf("Grammar")).toBe(DANGLING.replace('"then" Stmt', '$& !"else"'));
    expect(await drawingsIn(panel)).toEqual([]);
    expect(await editor("Grammar").locator(".cm-lintRange").count()).toBe(0);

    await replace("Input", NESTED);
    expect((await statuses())[1]).toBe("Accepted");
    await tab("Value");
    expect(JSON.parse(await panel.textContent())[3]).toEqual("if b then c else d".split(" "));

    await tab("Steps");
    const step = () => panel.locator(".step").textContent();
    const stack = () =>
      panel.locator(".entry").evaluateAll((all) => all.map((one) => one.firstChild.data));
    expect(await panel.locator(".offered li").allTextContents()).toEqual(["NAME", '✓ "if"']);
    await press("Forward");
    expect(await step()).toMatch(/^Step 2 of \d+, on stack 1 shift "if"/);
    expect(await stack()).toEqual(['"if"']);
    await press("Last");
    expect(await step()).toContain("accept");
    await press("Back");
    await press("Back");
    expect(await step()).toContain('reduce Stmt = "if" NAME "then" Stmt "else" Stmt');
    expect(await stack()).toEqual(['"if"', "NAME", '"then"', "Stmt"]);
    expect(await spotlight("Grammar")).toBe('"if" NAME "then" Stmt "else" Stmt');
    expect(await spotlight("Input")).toBe("if b then c else d");
  });

  test("the example of a conflict shows each of its parses, and its stacks fork and die", async () => {
    const { panel, press, tab, statuses, textOf } = await withGrammar(DANGLING);
    await press("Try this input");
    expect((await statuses())[1]).toBe("Ambiguous: 2 parses");
    expect(await textOf("Input")).toBe(NESTED);
    expect(await drawingsIn(panel)).toEqual([
      "Stmt[if a then Stmt[if b then Stmt[c] else Stmt[d]]]",
      "Stmt[if a then Stmt[if b then Stmt[c]] else Stmt[d]]",
    ]);
    const levelOfElse = () =>
      panel.getByRole("treeitem", { name: "else" }).getAttribute("aria-level");
    expect(await panel.locator(".reading-1").allTextContents()).toEqual([
      "Reading 1",
      expect.stringMatching(/^Reading 1/),
    ]);
    expect(await levelOfElse()).toBe("3");
    await press("Next");
    await statuses();
    expect(await levelOfElse()).toBe("2");
    expect(await panel.locator("output .reading-2").textContent()).toBe("Reading 2");

    await tab("Steps");
    await press("Next fork");
    expect(await panel.locator(".stacks li").count()).toBe(2);
    await panel.locator(".log li", { hasText: "die" }).click();
    expect(await panel.locator(".stacks li.die").textContent()).toContain("dies");
    await press("Forward");
    expect(await panel.locator(".stacks li").count()).toBe(1);
  });

  test("a click on a reading fixes the grammar and records an example, and one undo takes both back", async () => {
    const sums = 'E = E "+" E | /[0-9]/ ;';
    const { panel, editor, press, replace, statuses, textOf } = await withGrammar(sums);
    const [, second] = await panel.locator(".choice samp").allTextContents();
    expect(second).toMatch(/^\[\d ?\+ ?\d\]/);
    await press("I mean reading 2");
    expect((await statuses())[0]).toBe("No conflicts");
    expect(await textOf("Grammar")).toMatch(/^%left "\+"\n[^]*\n%example "(\d\+\d).*" has "\1"/);
    await editor("Grammar").press("ControlOrMeta+z");
    expect(await textOf("Grammar")).toBe(sums);

    // No fix gives an "else" to the outer "if". The example then fails, but the parser still works.
    await replace("Grammar", DANGLING);
    await statuses();
    expect(await panel.locator(".reading-2 .choice").textContent()).toContain("No fix is known");
    await press("I mean reading 2");
    await replace("Input", "a");
    expect(await statuses()).toEqual(["1 error", "Accepted"]);
    expect(await panel.textContent()).toContain("failed-example");
  });

  test("a node and its text point each other out, by keyboard too", async () => {
    const { page, panel, editor, tab, replace, statuses, spotlight } = await withGrammar(
      shipped("json.lalr"),
    );
    await replace("Input", '[1, {"a": true}]');
    await statuses();
    await tab("Tree");
    await panel.getByRole("treeitem", { name: "true" }).hover();
    expect(await spotlight("Input")).toBe("true");
    await page.mouse.move(0, 0);

    const chosen = () => panel.getByRole("treeitem", { selected: true }).textContent();
    await editor("Input").press("Home");
    await page.keyboard.press("ArrowRight");
    expect(await chosen()).toMatch(/ 1$/);
    for (const key of ["Tab", "Tab", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    expect(await spotlight("Input")).toBe('{"a": true}');
    await page.keyboard.press("ArrowLeft");
    expect(await panel.getByRole("treeitem", { name: "true" }).count()).toBe(0);
  });

  test("errors of the grammar, of the input and of an action are shown in place, and a warning is cured", async () => {
    const { page, panel, editor, press, tab, replace, statuses } = await withGrammar(
      shipped("calculator.lalr"),
    );
    const underlined = (name) => editor(name).locator(".cm-lintRange-error").allTextContents();
    const faults = page.getByLabel("Errors in the input");
    await replace("Input", "1 + * 2 + (3 4)");
    expect((await statuses())[1]).toBe("2 errors");
    expect(await underlined("Input")).toEqual(["*", "4"]);
    expect(await faults.textContent()).toMatch(/^1:5expected .* Repair: /);

    await replace("Input", "1 + 2/0");
    await statuses();
    expect(await faults.textContent()).toBe("1:5division by zero");

    await replace("Grammar", "S = Missing ;");
    expect(await statuses()).toEqual(["1 error", "Waiting for the grammar"]);
    expect(await underlined("Grammar")).toEqual(["Missing"]);
    expect(await panel.textContent()).toContain("Missing is not defined");

    await replace("Grammar", '%token NAME = /[a-z]+/\nS = "type" ":" NAME | NAME "=" NAME ;');
    await statuses();
    await press("Try this input");
    expect((await statuses())[1]).toMatch(/error/);
    await tab("Report");
    await press("Apply this fix");
    expect(await statuses()).toEqual(["No conflicts", "Accepted"]);
  });

  test("code that loops blocks nothing, and is stopped", async () => {
    const looping = 'S = "a" { for (;;); } | "b" { return 2; } | ;';
    const prepare = (page) => page.clock.install();
    const { page, panel, tab, replace, statuses } = await writtenFor(looping, { prepare });
    const loop = async () => {
      await replace("Input", "a");
      await page.locator(".status", { hasText: "Running the actions" }).waitFor();
    };
    await loop();
    await tab("Tree");
    expect(await panel.textContent()).toBe("S a");
    await replace("Input", "b");
    await statuses();
    await tab("Value");
    expect(await panel.textContent()).toBe("2\n");

    await loop();
    await page.clock.fastForward(20_000);
    expect((await statuses())[1]).toBe("Stopped");
    expect(await page.locator(".faults").textContent()).toContain("more than 15 seconds");

    // An example runs its guard, and the report comes without it if that never ends.
    await replace("Input", "c");
    await replace("Grammar", '%token A = "a" when { for (;;); }\nS = A | "c" ;\n%example "a"');
    await page.locator(".input .status", { hasText: "Accepted" }).waitFor();
    await page.locator(".status", { hasText: "Checking" }).waitFor();
    await page.clock.fastForward(20_000);
    await tab("Report");
    await panel.getByText("1 example not run").waitFor();
  });

  test("what one grammar's code has done does not reach the next", async () => {
    const counting = "S = { return (globalThis.runs = (globalThis.runs ?? 0) + 1); } ;";
    const { panel, tab, replace, statuses } = await withGrammar(counting);
    await replace("Grammar", `${counting} `);
    await statuses();
    await tab("Value");
    expect(await panel.textContent()).toBe("1\n");
  });

  test("an input of any depth has a tree, and the first of its steps", async () => {
    const { panel, tab, replace, statuses } = await withGrammar('V = "[" V "]" | "n" ;');
    await replace("Input", `${"[".repeat(20_000)}n${"]".repeat(20_000)}`);
    expect((await statuses())[1]).toBe("Accepted");
    await tab("Tree");
    await panel.getByRole("tree").press("End");
    expect(await panel.getByRole("treeitem", { selected: true }).textContent()).toBe("]");
    await tab("Steps");
    expect(await panel.locator(".step").textContent()).toContain("of the first 20,000");
  });

  test("a module that the page lacks fails only the action that uses it", async () => {
    const grammar = '%code { import { f } from "./f.js"; }\nS = "a" { return f(); } | ;';
    const { page, replace, statuses } = await withGrammar(grammar);
    expect((await statuses())[1]).toBe("Accepted");
    await replace("Input", "a");
    await statuses();
    expect(await page.locator(".faults").textContent()).toContain("cannot import f from ./f.js");
  });

  test("every example comes with an input that it reads", async () => {
    const { page, choose, statuses, textOf } = await withFiles();
    const options = page.getByLabel("Grammar file").locator("option");
    const names = await options.evaluateAll((all) => all.map(({ value }) => value));
    expect(names).toEqual(expect.arrayContaining(["examples/json.lalr", "scratch.jison"]));
    expect(names).toEqual(ASSETS.examples.map(({ name }) => name));
    for (const { name } of ASSETS.examples.filter((sheet) => !LARGE_EXAMPLES.includes(sheet))) {
      await choose(name);
      const [grammar, input] = await statuses();
      expect(grammar, name).toMatch(/conflict/);
      expect(input, name).toMatch(/^(Accepted|Ambiguous)/);
      expect(await textOf("Input"), name).not.toBe("");
    }
  });

  test("the download is the module that generate writes", async () => {
    const { page, press, replace } = await withGrammar(DANGLING);
    await page.getByLabel("Language of the parser").selectOption("esm");
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download parser")]);
    expect(download.suggestedFilename()).toBe("g.mjs");
    const { code } = generate(DANGLING, { file: "g.lalr", format: "esm" });
    expect(readFileSync(await download.path(), "utf8")).toBe(code);

    await replace("Grammar", "S = T ;");
    await press("Download parser");
    expect(await page.getByRole("alert").textContent()).toContain("the grammar has errors");
  });

  test("a Jison grammar gives its value, and trees once it is converted", async () => {
    const { panel, choose, press, tab, statuses } = await withFiles();
    await choose("scratch.jison");
    await statuses();
    await tab("Value");
    expect(await panel.textContent()).toBe('"world"\n');
    await tab("Tree");
    await press("Convert to .lalr");
    expect(await panel.getByRole("treeitem", { name: "world" }).textContent()).toBe("NAME world");
  });

  test("a grammar brings the files that it links to, and a fix may edit them", async () => {
    const files = {
      "src/g.lalr": '%extends "base/if.lalr"\nStmt |= "{" "}" ;',
      "node_modules/base/if.lalr": DANGLING,
    };
    const { page, panel, choose, press, statuses, textOf } = await playground({
      files,
      args: ["src/g.lalr"],
    });
    const base = "../node_modules/base/if.lalr";
    expect(await panel.locator(".fix .place").first().textContent()).toBe(base);
    await press("Apply this fix");
    expect((await statuses())[0]).toBe("No conflicts");
    expect(await textOf("Grammar")).toBe(files["src/g.lalr"]);
    await choose(base);
    await page.getByText('!"else"').waitFor();
  });

  test("markup in a grammar, its name or an input stays text", async () => {
    const files = { [MARKUP_FILE]: MARKUP_GRAMMAR };
    const { page, panel, press, tab, statuses, textOf } = await playground({
      files,
      args: [MARKUP_FILE],
    });
    expect(await textOf("Grammar")).toBe(MARKUP_GRAMMAR);
    expect(await page.locator("option").first().textContent()).toBe(MARKUP_FILE);
    await press("Try this input");
    await statuses();
    for (const shown of ["svg text", "[role=treeitem] samp"]) {
      expect(await panel.locator(shown).allTextContents()).toEqual(expect.arrayContaining(MARKUP));
    }
    await tab("Steps");
    await press("Next fork");
    expect(await panel.locator(".stacks").textContent()).toContain(MARKUP[1]);
    expect(await page.locator("img[src]").count()).toBe(0);
  });

  test.each([
    ["light", 1400],
    ["dark", 360],
  ])("is accessible in %s, %d pixels wide", async (colorScheme, width) => {
    const { page, answer, choose, press, tab, statuses, notice } = await withFiles(undefined, {
      colorScheme,
      viewport: { width, height: 800 },
    });
    await choose("examples/conflicts/dangling-else.lalr");
    await statuses();
    await answer("Rename…", "bare");
    expect(await notice()).toContain("a name needs an extension");
    for (const name of ["Report", "Tree", "Value", "Steps"]) {
      await tab(name);
      if (name === "Steps") await press("Next fork");
      expect(await violationsIn(page), name).toEqual([]);
      expect(await scrollsSideways(page), name).toBe(false);
    }
  });
});
