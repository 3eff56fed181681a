// The playground's tabs on an input: Tree, Value and Steps.
/** @module-tag slow */
import { afterAll, describe, expect, test } from "vitest";
import { closeBrowser, eventually, isInView } from "../support/browser.js";
import { lacksChromium, shipped } from "../support/environment.js";
import { drawingsIn, withFiles, withGrammar } from "./support.js";

const NUMBERS = '%skip /\\s+/\nS = (/\\d+/ | "last")* ;';

afterAll(closeBrowser);

describe.skipIf(lacksChromium)("the playground's results", () => {
  test("say when Yacc's default or a preference has set a parse aside", async () => {
    const files = { "g.y": "%token IF ELSE X\n%%\ns: IF s | IF s ELSE s | X ;" };
    const { page, panel, choose, press, replace, statuses } = await withFiles(files);
    await press("Try this input");
    expect((await statuses())[1]).toBe("Accepted, by settling a conflict");
    expect(await panel.textContent()).toContain("The rules allow more than one parse");
    expect(await panel.locator("figcaption").allTextContents()).toEqual(["Taken", "Set aside"]);
    expect(await drawingsIn(panel)).toEqual([
      "s[IF s[IF s[X] ELSE s[X]]]",
      "s[IF s[IF s[X]] ELSE s[X]]",
    ]);
    await replace("Input", "IF X ELSE X");
    expect((await statuses())[1]).toBe("Accepted");

    await replace("Grammar", "%%\ns: a 'y' 'p' | b 'y' 'q' ; a: 'x' ; b: 'x' ;");
    await replace("Input", "x y q");
    await statuses();
    expect(await page.locator(".faults").textContent()).toContain("The rules do allow this input");

    await choose("scratch.lalr");
    await replace("Grammar", 'S = A | B %prefer ; A = "x" ; B = "x" ;');
    await replace("Input", "x");
    await statuses();
    expect(await panel.textContent()).toContain("The grammar's preferences pick this one.");
    expect(await drawingsIn(panel)).toEqual(["S[B[x]]", "S[A[x]]"]);
  });

  test("show a value that JSON cannot spell", async () => {
    const value = "[1 / 0, -1 / 0, NaN, undefined, null, 2n, /a/g, Math.max, { a: undefined }]";
    const { panel, tab } = await withGrammar(`S = { return ${value}; } ;`);
    await tab("Value");
    expect((await panel.textContent()).replace(/\s+/g, " ")).toBe(
      '[ Infinity, -Infinity, NaN, undefined, null, 2n, /a/g, (the function max), { "a": undefined } ] ',
    );
  });

  test("bring the text of a node or a step into view, and leave a narrow page where it is", async () => {
    const viewport = { width: 400, height: 700 };
    const user = await withGrammar(NUMBERS, { viewport });
    const { page, panel, editor, press, tab, replace, statuses } = user;
    const pointed = editor("Input").locator(".spotlight").first();
    const expectInView = async (text) => {
      await eventually(() => isInView(pointed, ".cm-scroller")).toBe(true);
      expect(await pointed.textContent()).toBe(text);
    };
    for (const gap of [" ", "\n"]) {
      await tab("Tree");
      await replace("Input", `${[...Array(600).keys()].join(gap)}${gap}last`);
      await statuses();
      await panel.getByRole("tree").evaluate((tree) => (tree.scrollTop = 0));
      await panel.getByRole("treeitem").nth(2).click();
      await expectInView("1");
      await page.mouse.move(0, 0);
      await page.evaluate("scrollTo(0, 1e4)");
      const scrolled = await page.evaluate("scrollY");
      await page.keyboard.press("End");
      await expectInView("last");
      expect(await page.evaluate("scrollY")).toBe(scrolled);

      await tab("Steps");
      await expectInView("0");
      await panel.getByRole("slider").fill(`${3 * 400}`);
      await press("Forward");
      await expectInView("400");
    }
  });

  test("keep Next where it is, and tell apart two readings with one tree", async () => {
    const { panel, button, press, tab, replace, statuses } =
      await withGrammar('E = E "+" E | /\\d/ ;');
    await replace("Input", "1+2+3+4");
    await statuses();
    await tab("Tree");
    const heights = new Set();
    const place = await button("Next").boundingBox();
    for (let reading = 2; reading <= 5; reading++) {
      await press("Next");
      await statuses();
      heights.add((await panel.locator(".readings").boundingBox()).height);
      expect(await button("Next").boundingBox()).toEqual(place);
    }
    expect(heights.size).toBeGreaterThan(1);

    await replace("Grammar", shipped("conflicts/duplicate.lalr"));
    await replace("Input", "open door");
    await statuses();
    expect(await panel.locator(".aside").textContent()).toBe(
      "Readings 1 and 2 have the same tree. One takes the alternative at g.lalr:6:11 and the other that at g.lalr:8:11.",
    );
    await replace("Grammar", 'S = "a"? "a"? ;');
    await replace("Input", "a");
    await statuses();
    expect(await panel.locator(".aside").textContent()).toMatch(/which option.* at g.lalr:1:5/);
  });

  test("mark the token that a stack dies of, and begin again for a new input", async () => {
    const user = await withGrammar('%skip / /\nS = "a" "b" "c" ;');
    const { panel, editor, press, tab, replace, statuses, spotlight } = user;
    const step = () => panel.locator(".step").textContent();
    await tab("Steps");
    await replace("Input", "a b a");
    await statuses();
    await press("Last");
    expect(await step()).toContain("die");
    expect(await spotlight("Input")).toBe("a");

    await replace("Input", "a b");
    await statuses();
    expect(await step()).toMatch(/^Step 1 of/);
    await press("Last");
    expect(await editor("Input").locator(".cm-line").innerHTML()).toMatch(/b.*spotlight caret/);
  });

  test("show a long list in a row, whichever way its rule recurses", async () => {
    const { panel, tab, replace, statuses } = await withGrammar(shipped("json.lalr"));
    const lines = panel.getByRole("treeitem");
    const levels = () => lines.evaluateAll((all) => all.map(({ ariaLevel }) => Number(ariaLevel)));
    const keys = [...Array(60).keys()].map((key) => [`k${key}`, key]);
    await replace("Input", JSON.stringify(Object.fromEntries(keys)));
    await statuses();
    await tab("Tree");
    await panel.getByRole("tree").press("Home");
    expect((await lines.allTextContents()).slice(2, 4)).toEqual([
      "Members 60 nested to the left",
      'PLAIN "k0"',
    ]);
    expect(Math.max(...(await levels()))).toBe(3);

    await replace("Grammar", 'L = I "," L | I ; I = "(" "x" ")" ;');
    await replace("Input", Array(6).fill("(x)").join(","));
    await statuses();
    expect(await lines.first().textContent()).toBe("L 6 nested to the right");
    expect((await levels()).join("")).toBe(`1${Array(6).fill("2333").join("2")}`);
  });
});
