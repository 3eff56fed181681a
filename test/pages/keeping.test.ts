// Whatever one does in the playground, no typed grammar is lost.
/** @module-tag slow */
import { afterAll, describe, expect, test } from "vitest";
import { closeBrowser } from "../support/browser.js";
import { lacksChromium } from "../support/environment.js";
import { playground } from "./support.js";

const own = () => playground({ files: { "g.lalr": 'S = "a" ;' }, args: ["g.lalr"] });
const asFile = (name, buffer) => ({ name, mimeType: "text/plain", buffer });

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

  test("beside a newer one, when the page is written again", async () => {
    const { page, project, write, choose, replace, textOf } = await own();
    await replace("Grammar", 'S = "edited" ;');
    project.write("g.lalr", 'S = "newer" ;');
    write();
    await page.reload();
    await page.reload();
    expect(await textOf("Grammar")).toBe('S = "newer" ;');
    const names = await page.locator("optgroup").first().locator("option").allTextContents();
    expect(names).toEqual(["g.lalr", "g-2.lalr"]);
    await choose("g-2.lalr");
    expect(await textOf("Grammar")).toBe('S = "edited" ;');
  });

  test("when a file of the same name is opened, in any encoding", async () => {
    const { page, choose, statuses, textOf } = await own();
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
    const { page, editor, press, replace, textOf } = await own();
    await replace("Grammar", 'S = "b" ;');
    page.once("dialog", (dialog) => dialog.dismiss());
    await press("Reset");
    expect(await textOf("Grammar")).toBe('S = "b" ;');
    page.once("dialog", (dialog) => dialog.accept());
    await press("Reset");
    expect(await textOf("Grammar")).toBe('S = "a" ;');
    await editor("Grammar").press("ControlOrMeta+z");
    expect(await textOf("Grammar")).toBe('S = "b" ;');
  });

  test("or says that it cannot", async () => {
    const prepare = (page) =>
      page.addInitScript('Storage.prototype.setItem = () => { throw new Error("full"); }');
    const { page, choose, replace, textOf } = await playground({ prepare });
    await choose("scratch.lalr");
    await replace("Grammar", 'S = "b" ;');
    expect(await page.getByRole("alert").textContent()).toContain("not storing your changes");
    await choose("scratch.y");
    await choose("scratch.lalr");
    expect(await textOf("Grammar")).toBe('S = "b" ;');
  });
});
