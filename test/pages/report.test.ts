/** @module-tag slow */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { figuresFor } from "../../src/pages/report/figures.js";
import {
  closeBrowser,
  isInView,
  scrollsSideways,
  sharedTab,
  violationsIn,
} from "../support/browser.js";
import {
  lacksChromium,
  lacksGraphviz,
  lacksShared,
  root,
  shared,
  shipped,
} from "../support/environment.js";
import { folder } from "../support/helpers.js";
import { MARKUP, MARKUP_FILE, MARKUP_GRAMMAR } from "./support.js";

const dangling = shipped("conflicts/dangling-else.lalr");

async function show(path, settings) {
  const { page, load } = await sharedTab(settings);
  await load(path);
  await page.evaluate('document.querySelectorAll("details").forEach((one) => (one.open = true))');
  const texts = (selector) => page.locator(selector).allTextContents();
  return { page, texts, size: statSync(path).size };
}

/** As the command would write it, which takes several times as long. */
function reportOn(file, source, settings) {
  const { reportPage } = createRequire(import.meta.url)(join(root, "dist/pages.cjs"));
  const html = reportPage(source, { file }, analyze(source, { file, all: false }));
  return show(join(folder({ "report.html": html }).path, "report.html"), settings);
}

function reportByCommand(file, source) {
  const { path, lalrus } = folder({ [file]: source });
  expect(lalrus(["check", file, "--html", "report.html"]).stderr).toBe("");
  return show(join(path, "report.html"));
}

/** The pairs of labels in a drawing that overlap, and the labels that reach out of it. */
function collisionsIn(page) {
  return page.locator("figure svg").evaluateAll((drawings) =>
    drawings.flatMap((drawing) => {
      const frame = drawing.getBoundingClientRect();
      const labels = [...drawing.querySelectorAll("text:not(.dot)")];
      const boxes = labels.map((label) => label.getBoundingClientRect());
      const meet = (a, b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return labels
        .filter((_, i) => {
          const isOutside = boxes[i].left < frame.left || boxes[i].right > frame.right;
          return isOutside || boxes.slice(i + 1).some((other) => meet(boxes[i], other));
        })
        .map((label) => label.textContent);
    }),
  );
}

describe("check --html", () => {
  test("changes neither the output nor the exit code", () => {
    const { lalrus, read } = folder({
      "if.lalr": dangling,
      "bad.lalr": "S = T ;",
      "ok.lalr": "S = ;",
    });
    for (const [grammar, gist] of [
      ["if.lalr", "1 conflict with 1 cause"],
      ["bad.lalr", "T is not defined"],
      ["ok.lalr", "no conflicts"],
    ]) {
      const { status, stdout } = lalrus(["check", grammar]);
      expect(lalrus(["check", grammar, "--html", "r.html"])).toMatchObject({ status, stdout });
      expect(read("r.html")).toContain(gist);
      expect(read("r.html")).not.toContain("<script");
    }
  });

  test("draws conflicts that are errors, and what is left after --fix", () => {
    const { lalrus, read } = folder({
      "if.lalr": dangling,
      "g.lalr": shipped("conflicts/early-decision.lalr"),
    });
    lalrus(["check", "if.lalr", "--conflicts", "error", "--html", "r.html"]);
    expect(read("r.html")).toContain("no parser is generated");
    lalrus(["check", "g.lalr", "--fix", "--html", "r.html"]);
    expect(read("r.html")).toContain("no conflicts");
  });

  test("shows what a fix decides, and the fixes of warnings, but no button", () => {
    const { lalrus, read } = folder({
      "g.lalr": '%skip / /\nE = E "+" E | E "*" E | /\\d+|0x\\d+/ ;',
    });
    lalrus(["check", "g.lalr", "--html", "r.html"]);
    expect(read("r.html")).toMatch(/It decides:<samp>\[\d \+ \d\] \+ \d<\/samp><samp>/);
    expect(read("r.html")).toMatch(/pattern-order.*For example: <samp>0x.*Fix:/);
    expect(read("r.html")).not.toContain("<button");
  });

  test.each([
    ["check", "--html"],
    ["playground", "-o"],
  ])("%s overwrites no grammar", (command, flag) => {
    const { lalrus, read } = folder({ "if.lalr": dangling });
    expect(lalrus([command, "if.lalr", flag, "./if.lalr"])).toMatchObject({
      status: 2,
      stderr: "lalrus: the output ./if.lalr is the grammar itself\n",
    });
    expect(read("if.lalr")).toBe(dangling);
  });
});

test("the lines of a fix are found again for a stored report that has only its edits", () => {
  const source = '%extends "./if.lalr"\nStmt |= Stmt "," Stmt ;';
  const options = { file: "g.lalr", readFile: () => dangling };
  const report = analyze(source, options);
  const changes = report.causes.map(({ fixes }) => fixes.map((fix) => fix.changes));
  expect(changes.flat(2).map(({ file }) => file)).toContain("if.lalr");
  for (const fix of report.causes.flatMap(({ fixes }) => fixes)) delete fix.changes;
  expect(figuresFor(source, options, report).causes.map((one) => one.changes)).toEqual(changes);
});

afterAll(closeBrowser);

describe.skipIf(lacksChromium)("the report's page", () => {
  test("has all the parts of a cause", async () => {
    const { texts } = await reportByCommand("if.lalr", dangling.replaceAll("\n", "\r\n"));
    expect(await texts(".verdicts li")).toEqual(["1 ambiguous One input has two parses."]);
    expect(await texts(".line mark")).toEqual(['"if" Expr "then" Stmt', '"else"']);
    expect(await texts("samp")).toEqual([
      "if a then if b then c else d",
      "if a then [if b then c else d]",
      "if a then [if b then c] else d",
    ]);
    expect(await texts(".tree text.differs")).toEqual(["Stmt", "Stmt"]);
    expect(await texts(".line:is(.removed, .added)")).toEqual([
      '7- Stmt = "if" Expr "then" Stmt',
      '+ Stmt = "if" Expr "then" Stmt !"else"',
    ]);
    expect(await texts(".railroad .marked:is(text)")).toEqual(
      '"if" Expr "then" Stmt "else"'.split(" "),
    );
    expect((await texts(".state pre"))[0]).toContain('Stmt = "if" Expr "then" Stmt • "else" Stmt');
  });

  test("marks a difference in every kind of conflict, and no labels collide", async () => {
    for (const name of readdirSync(join(root, "grammars/conflicts"))) {
      const { page, texts } = await reportOn(name, shipped(`conflicts/${name}`));
      expect((await texts(".tree text.differs")).length, name).toBeGreaterThan(0);
      expect((await texts(".railroad text.marked")).length, name).toBeGreaterThan(0);
      expect(await collisionsIn(page), name).toEqual([]);
    }
  });

  test("on a phone shows each mark, dot and change, in the order in which they are read", async () => {
    const words = '"unless" "otherwise" "stated" "elsewhere" "in" "this" "text"';
    const source = `%skip / /
S = ${words} S "else" S
  | ${words} S
  | "x" ;`;
    const viewport = { width: 360, height: 700 };
    const { page, texts } = await reportOn("g.lalr", source, { viewport });
    for (const [shown, around] of [
      [".line :is(mark, ins)", ".listing"],
      [".tree .dot", ".scroller"],
    ]) {
      const all = await page.locator(shown).all();
      expect(all.length).toBeGreaterThan(1);
      for (const one of all) expect(await isInView(one, around), shown).toBe(true);
    }
    expect(await texts(".card:has(mark:text('else')) .line:has(.remark)")).toEqual([
      expect.stringMatching(/^3.*can end before/),
      expect.stringMatching(/^2.*or go on with it/),
    ]);
  });

  test("numbers only the old lines of a fix, and names the rules that a tree leaves out", async () => {
    const source = 'S = A "x" | "n" "x" ;\nA = B ; B = C ; C = D ; D = E ;\nE = E "+" E | "n" ;';
    const { texts } = await reportOn("g.lalr", source);
    expect(await texts(".tree .gap")).toEqual([expect.stringContaining("3 more rules")]);
    expect(await texts(".chains p")).toEqual(["A › B › C › D › E"]);

    const lines = source.split("\n");
    const rows = (await texts(".fix .line")).map((row) => /^(\d*)([-+ ]) (.*)/.exec(row));
    expect(rows.map(([, , sign]) => sign)).toContain("+");
    for (const [, number, sign, text] of rows) {
      expect(lines[number - 1]).toBe(sign === "+" ? undefined : text);
    }
  });

  test("shows markup as it was typed", async () => {
    const { page, texts } = await reportByCommand(MARKUP_FILE, MARKUP_GRAMMAR);
    const tokens = expect.arrayContaining(MARKUP.map((text) => JSON.stringify(text)));
    expect(await texts("h1")).toEqual([MARKUP_FILE]);
    expect(await page.title()).toContain(MARKUP_FILE);
    expect(await texts(".tree text")).toEqual(tokens);
    expect(await texts(".railroad text")).toEqual(tokens);
    expect(await texts(".line > code")).toContain(MARKUP_GRAMMAR.split("\n")[1]);
    expect(await page.locator("img, script").count()).toBe(0);
  });

  test.skipIf(lacksShared).each([
    ["paper/Java.2.y", "light", 1400],
    ["real/awk.y", "dark", 360],
  ])("for %s is small and accessible, in %s at %d pixels", async (file, colorScheme, width) => {
    const settings = { colorScheme, viewport: { width, height: 800 } };
    const source = readFileSync(join(shared, "corpus", file), "utf8");
    const { page, size } = await reportOn(file, source, settings);
    expect(size).toBeLessThan(2_000_000);
    expect(await collisionsIn(page)).toEqual([]);
    expect(await violationsIn(page)).toEqual([]);
    expect(await scrollsSideways(page)).toBe(false);
  });
});

test.skipIf(lacksGraphviz)("Graphviz shows markup in tables --format dot as it was typed", () => {
  const { lalrus } = folder({ [MARKUP_FILE]: MARKUP_GRAMMAR });
  const input = lalrus(["tables", MARKUP_FILE, "--format", "dot"]).stdout;
  const { stdout, stderr } = spawnSync("dot", ["-Tjson"], { input, encoding: "utf8" });
  expect(stderr).toBe("");
  const drawn = JSON.parse(stdout).edges.flatMap((edge) => edge._ldraw_.map(({ text }) => text));
  expect(drawn).toEqual(expect.arrayContaining(MARKUP.map((text) => JSON.stringify(text))));
});
