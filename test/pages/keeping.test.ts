// Whatever one does in the playground, it can be undone, and nothing that was typed is lost.
/** @module-tag slow */
import { afterAll, describe, expect, test } from "vitest";
import { closeBrowser, eventually } from "../support/browser.js";
import { lacksChromium } from "../support/environment.js";
import { DANGLING, playground, withFiles, withGrammar, writtenFor } from "./support.js";

const own = () => writtenFor('S = "a" ;', { hasWorkers: false });
const asFile = (name, buffer) => ({ name, mimeType: "text/plain", buffer });

const FIXED = DANGLING.replace('"then" Stmt', '$& !"else"');
const [UNDO, REDO] = ["ControlOrMeta+z", "ControlOrMeta+Shift+z"];

afterAll(closeBrowser);

describe.skipIf(lacksChromium)("the playground keeps a grammar", () => {
  test("across another example and a reload", async () => {
    const { page, choose, replace, textOf } = await own();
    await replace("Grammar", 'S = "b" ;');
    await replace("Input", "b");
    await choose("examples/calculator.lalr");
    await page.reload();
    expect(await textOf("Grammar")).toContain("A calculator");
    await choose("g.lalr");
    expect([await textOf("Grammar"), await textOf("Input")]).toEqual(['S = "b" ;', "b"]);
  });

  test("with its start rule, and in step with another tab", async () => {
    const { page, replace, statuses, textOf } = await writtenFor('%start A B\nA = "a" ; B = "b" ;');
    await replace("Input", "b");
    await page.getByLabel("Start rule").selectOption("B");
    const other = await page.context().newPage();
    await other.goto(page.url());
    expect(await other.getByLabel("Start rule").inputValue()).toBe("B");

    await other.getByLabel("Start rule").selectOption("A");
    await other.getByRole("textbox", { name: "Input" }).fill("a");
    await eventually(() => textOf("Input")).toBe("a");
    expect((await statuses())[1]).toBe("Accepted");
    await other.close();
  });

  test("beside a newer one, when the page is written again", async () => {
    const { page, project, write, choose, replace, notice, textOf } = await own();
    await replace("Grammar", 'S = "edited" ;');
    project.write("g.lalr", 'S = "newer" ;');
    write();
    await page.reload();
    await page.reload();
    expect(await textOf("Grammar")).toBe('S = "newer" ;');
    const names = await page.locator("optgroup").first().locator("option").allTextContents();
    expect(names).toEqual(["g.lalr", "g-2.lalr"]);
    expect(await notice()).toContain("Your edits of the older one are in g-2.lalr.");
    await choose("g-2.lalr");
    expect(await textOf("Grammar")).toBe('S = "edited" ;');
  });

  test("when a file of the same name is opened, in any encoding", async () => {
    const { page, choose, statuses, textOf } = await withGrammar('S = "a" ;');
    const open = (file) => page.locator("input[type=file]").setInputFiles(file);
    await open(asFile("g.lalr", Buffer.from('\uFEFFS =\r\n"é" ;', "utf16le")));
    await page.locator("option", { hasText: "g-2.lalr" }).waitFor({ state: "attached" });
    expect((await statuses())[0]).toBe("No conflicts");
    expect(await textOf("Grammar")).toBe('S =\n"é" ;');
    await choose("g.lalr");
    expect(await textOf("Grammar")).toBe('S = "a" ;');

    await open(asFile("a.png", Buffer.from([0x89, 0, 0])));
    expect(await page.getByRole("alert").textContent()).toContain("a.png is a binary file");
  });

  test("unless a reset is confirmed, and even that can be undone", async () => {
    const { page, editor, answer, choose, press, replace, textOf } = await own();
    await replace("Grammar", 'S = "b" ;');
    await replace("Input", "b");
    page.once("dialog", (dialog) => dialog.dismiss());
    await press("Reset");
    expect(await textOf("Grammar")).toBe('S = "b" ;');
    page.once("dialog", (dialog) => dialog.accept());
    await press("Reset");
    expect([await textOf("Grammar"), await textOf("Input")]).toEqual(['S = "a" ;', "b"]);
    await editor("Grammar").press("ControlOrMeta+z");
    expect(await textOf("Grammar")).toBe('S = "b" ;');

    await choose("scratch.lalr");
    await replace("Input", "mine");
    await answer("Reset");
    expect(await textOf("Input")).toBe("hello world");
  });

  test("or says that it cannot", async () => {
    const prepare = (page) =>
      page.addInitScript('Storage.prototype.setItem = () => { throw new Error("full"); }');
    const { page, choose, replace, textOf } = await playground({ prepare, hasWorkers: false });
    await choose("scratch.lalr");
    await replace("Grammar", 'S = "b" ;');
    expect(await page.getByRole("alert").textContent()).toContain("not storing your changes");
    await choose("scratch.y");
    await choose("scratch.lalr");
    expect(await textOf("Grammar")).toBe('S = "b" ;');
  });
});

describe.skipIf(lacksChromium)("the playground undoes", () => {
  test("a fix, by the keys wherever the focus is, or by its buttons", async () => {
    const { page, button, press, statuses, textOf } = await withGrammar(DANGLING);
    await press("Apply this fix");
    await statuses();
    await page.keyboard.press(UNDO);
    expect(await textOf("Grammar")).toBe(DANGLING);
    await page.keyboard.press(REDO);
    expect(await textOf("Grammar")).toBe(FIXED);
    expect(await button("Undo").getAttribute("title")).toBe("Undo the fix");
    await press("Undo");
    expect(await textOf("Grammar")).toBe(DANGLING);
    await press("Redo");
    expect(await textOf("Grammar")).toBe(FIXED);
  });

  test("in an editor only its own steps, also after another sheet was shown", async () => {
    const prepare = (page) => page.clock.setFixedTime(0);
    const user = await writtenFor('S = "a" ;', { prepare, hasWorkers: false });
    const { page, editor, choose, replace, textOf } = user;
    const texts = async () => [await textOf("Grammar"), await textOf("Input")];
    await replace("Grammar", 'S = "b" ;');
    await page.keyboard.press("Home");
    await page.keyboard.type("TU");
    await replace("Input", "b");
    await choose("scratch.lalr");
    await replace("Grammar", "elsewhere");
    await choose("g.lalr");

    await editor("Grammar").press(UNDO);
    expect(await texts()).toEqual(['S = "b" ;', "b"]);
    await page.keyboard.press(UNDO);
    await page.keyboard.press(UNDO);
    expect(await texts()).toEqual(['S = "a" ;', "b"]);
    await replace("Input", "a");
    await editor("Grammar").press(REDO);
    expect(await texts()).toEqual(['S = "b" ;', "a"]);
    await choose("scratch.lalr");
    expect(await textOf("Grammar")).toBe("elsewhere");
  });

  test("a fix in a linked file, from either file", async () => {
    const files = { "g.lalr": '%extends "./if.lalr"', "if.lalr": DANGLING };
    const { editor, choose, press, statuses, notice, textOf } = await withFiles(files);
    await press("Apply this fix");
    expect(await notice()).toBe("The fix has changed if.lalr.");
    expect((await statuses())[0]).toBe("No conflicts");
    await editor("Grammar").press(UNDO);
    expect(await notice()).toBe("Undone: the fix (if.lalr).");
    expect((await statuses())[0]).toBe("1 conflict with 1 cause");

    await press("Redo");
    await choose("if.lalr");
    expect(await textOf("Grammar")).toBe(FIXED);
    await editor("Grammar").press(UNDO);
    expect(await textOf("Grammar")).toBe(DANGLING);
  });

  test("trying an input, opening, converting, renaming and removing, back to the first state", async () => {
    const user = await withGrammar(DANGLING);
    const { answer, open, press, replace, statuses, notice, shown, sheets, textOf } = user;
    const state = async () => [await sheets(), await shown(), await textOf("Input")];
    const states = [];
    const after = async (action, name) => {
      states.push(await state());
      await action();
      await eventually(shown).toBe(name);
    };
    await after(() => replace("Input", "mine"), "g.lalr");
    await statuses();
    await after(() => press("Try this input"), "g.lalr");
    expect(await notice()).toContain("replaced your input");
    await after(() => open({ "s.y": "%token A\n%%\ns: A ;" }), "s.y");
    await after(() => press("Convert to .lalr"), "s.lalr");
    await after(() => answer("Rename…", "t.lalr"), "t.lalr");
    await after(() => answer("Remove"), "s.y");

    const last = await state();
    for (const earlier of states.toReversed()) {
      await press("Undo");
      expect(await state()).toEqual(earlier);
    }
    for (const later of [...states.slice(1), last]) {
      await press("Redo");
      expect(await state()).toEqual(later);
    }
  });
});
