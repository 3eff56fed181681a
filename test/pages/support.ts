import { join } from "node:path";
import { expect } from "vitest";
import { sharedTab, visit } from "../support/browser.js";
import { folder } from "../support/helpers.js";

export const DANGLING = `%skip /\\s+/
%token NAME = /[a-z]+/
%reserved "if" "then" "else"
Stmt = "if" NAME "then" Stmt
| "if" NAME "then" Stmt "else" Stmt
| NAME ;`;

/** Texts that a careless page would take for markup. */
export const MARKUP = ["</script>", "<img src=x onerror=alert(1)>", '"', "<!--", "&amp;", "\\N"];
export const MARKUP_FILE = `<img src=x onerror=alert(1)>"&lt;.lalr`;
/** Each is a token, and all of them are in the example of its conflict. */
export const MARKUP_GRAMMAR = `%skip / /
E = E ${MARKUP.map((text) => JSON.stringify(text)).join(" ")} E | "n" ; // </style></script>
`;

/**
 * Writes a playground with the command, and opens it in a browser that has never seen one. A test
 * that looks at no result can do without workers, which are most of what a page costs.
 */
export async function playground({ files = {}, args = [], hasWorkers = true, prepare } = {}) {
  const { path, ...written } = writePlayground(files, args);
  const page = await visit(path, async (blank) => {
    if (!hasWorkers) {
      await blank.addInitScript("Worker = class { postMessage() {} terminate() {} }");
    }
    await prepare?.(blank);
  });
  const user = userOf(page);
  if (hasWorkers) await user.statuses();
  return { ...user, ...written };
}

/**
 * Opens files in a playground that the tests of a file share, since loading one and warming its
 * workers takes longer than most tests. It has forgotten all but its history.
 */
export async function withFiles(files, settings) {
  const { page, load } = await sharedTab(settings);
  const user = userOf(page);
  if (page.url() === "about:blank") await load(writePlayground({}, []).path);
  await page.evaluate(startAfresh, files);
  await user.statuses();
  return user;
}

/** Runs in the page, all at once, so that the workers begin on nothing but these files. */
async function startAfresh(files) {
  const { document, localStorage, DataTransfer, File, StorageEvent } = globalThis;
  const change = (selector, fields) =>
    Object.assign(document.querySelector(selector), fields).dispatchEvent(new Event("change"));
  const menu = document.querySelector(".toolbar > select");
  localStorage.clear();
  globalThis.dispatchEvent(new StorageEvent("storage"));
  document.getElementById("tab-Report").click();
  change(".toolbar > select", { value: "scratch.lalr" });
  if (!files) return;

  const chosen = new DataTransfer();
  for (const [name, text] of Object.entries(files)) chosen.items.add(new File([text], name));
  change("input[type=file]", { files: chosen.files });
  do await new Promise((resume) => setTimeout(resume));
  while (!(menu.value in files));
}

export function withGrammar(text, settings) {
  return withFiles({ "g.lalr": text }, settings);
}

/** A playground that was written for this grammar. */
export function writtenFor(text, settings) {
  return playground({ files: { "g.lalr": text }, args: ["g.lalr"], ...settings });
}

function writePlayground(files, args) {
  const project = folder(files);
  const write = () => project.lalrus(["playground", ...args, "-o", "page.html"]);
  expect(write()).toMatchObject({ status: 0, stdout: "", stderr: "" });
  return { project, write, path: join(project.path, "page.html") };
}

/** Playwright's own waiting would draw a frame for each look. */
const STATUSES_WHEN_IDLE = `new Promise((resolve) => {
  const look = () => {
    if (document.querySelector(".status.busy")) return;
    observer.disconnect();
    resolve([...document.querySelectorAll(".status")].map(({ textContent }) => textContent));
  };
  const observer = new MutationObserver(look);
  observer.observe(document.body, { subtree: true, attributeFilter: ["class"] });
  look();
})`;

/** What a user has at hand. Finding an element by its role would work out every element's. */
function userOf(page) {
  const editor = (name) => page.locator(`[role=textbox][aria-label=${name}]`);
  const button = (name) => page.locator(`button:text-is("${name}")`).first();
  const menu = page.locator('[aria-label="Grammar file"]');
  const user = {
    page,
    editor,
    panel: page.locator("[role=tabpanel]"),
    button,
    press: (name) => button(name).click(),
    /** Presses a button that asks something, and agrees. */
    answer(name, text) {
      page.once("dialog", (dialog) => dialog.accept(text));
      return user.press(name);
    },
    async open(chosen) {
      const before = await menu.locator("option").count();
      await page.locator("input[type=file]").setInputFiles(
        Object.entries(chosen).map(([name, text]) => {
          return { name, mimeType: "text/plain", buffer: Buffer.from(text) };
        }),
      );
      await menu.locator("option").nth(before).waitFor({ state: "attached" });
    },
    shown: () => menu.inputValue(),
    sheets: () => menu.locator("optgroup").first().locator("option").allTextContents(),
    notice: () => page.locator(".notice p").textContent(),
    tab: (name) => page.locator(`#tab-${name}`).click(),
    choose: (name) => menu.selectOption(name),
    textOf: async (name) => (await editor(name).locator(".cm-line").allTextContents()).join("\n"),
    spotlight: async (name) =>
      (await editor(name).locator(".spotlight").allTextContents()).join(""),
    async replace(name, text) {
      await editor(name).press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    /** What the panes say of the grammar and of the input, once the workers are done. */
    statuses: () => page.evaluate(STATUSES_WHEN_IDLE),
  };
  return user;
}

export function drawingsIn(panel) {
  return panel.locator("svg.tree").evaluateAll((trees) => trees.map((tree) => tree.ariaLabel));
}
