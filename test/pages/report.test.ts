import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { figuresFor } from "../../src/pages/report/figures.js";
import { closeBrowser, scrollsSideways, violationsIn, visit } from "../support/browser.js";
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

async function reportOn(grammar, files, settings) {
  const { path, lalrus } = folder(files);
  expect(lalrus(["check", grammar, "--html", "report.html"]).stderr).toBe("");
  const page = await visit(join(path, "report.html"), settings);
  await page.evaluate('document.querySelectorAll("details").forEach((one) => (one.open = true))');
  const texts = (selector) => page.locator(selector).allTextContents();
  return { page, texts, size: statSync(join(path, "report.html")).size };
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

describe.skipIf(lacksChromium)("the report's page", { tags: ["slow"] }, () => {
  test("has all the parts of a cause", async () => {
    const { texts } = await reportOn("if.lalr", { "if.lalr": dangling.replaceAll("\n", "\r\n") });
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
      const { page, texts } = await reportOn(join(root, "grammars/conflicts", name));
      expect((await texts(".tree text.differs")).length, name).toBeGreaterThan(0);
      expect((await texts(".railroad text.marked")).length, name).toBeGreaterThan(0);
      expect(await collisionsIn(page), name).toEqual([]);
    }
  });

  test("shows markup as it was typed", async () => {
    const { page, texts } = await reportOn(MARKUP_FILE, { [MARKUP_FILE]: MARKUP_GRAMMAR });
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
    const { page, size } = await reportOn(join(shared, "corpus", file), {}, settings);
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
