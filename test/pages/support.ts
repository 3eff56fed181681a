import { join } from "node:path";
import { expect } from "vitest";
import { visit } from "../support/browser.js";
import { folder } from "../support/helpers.js";

/** Texts that a careless page would take for markup. */
export const MARKUP = ["</script>", "<img src=x onerror=alert(1)>", '"', "<!--", "&amp;", "\\N"];
export const MARKUP_FILE = `<img src=x onerror=alert(1)>"&lt;.lalr`;
/** Each is a token, and all of them are in the example of its conflict. */
export const MARKUP_GRAMMAR = `%skip / /
E = E ${MARKUP.map((text) => JSON.stringify(text)).join(" ")} E | "n" ; // </style></script>
`;

/** Writes the playground with the command, opens it, and gives what a user has at hand. */
export async function playground({ files = {}, args = [], ...settings } = {}) {
  const project = folder(files);
  const write = () => project.lalrus(["playground", ...args, "-o", "page.html"]);
  expect(write()).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const page = await visit(join(project.path, "page.html"), settings);

  const editor = (name) => page.getByRole("textbox", { name, exact: true });
  const user = {
    page,
    project,
    write,
    editor,
    panel: page.getByRole("tabpanel"),
    press: (name) => page.getByRole("button", { name, exact: true }).first().click(),
    tab: (name) => page.getByRole("tab", { name }).click(),
    choose: (name) => page.getByLabel("Grammar file").selectOption(name),
    textOf: async (name) => (await editor(name).locator(".cm-line").allTextContents()).join("\n"),
    spotlight: async (name) =>
      (await editor(name).locator(".spotlight").allTextContents()).join(""),
    async replace(name, text) {
      await editor(name).press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    /** What the panes say of the grammar and of the input, once the workers are done. */
    async statuses() {
      await page.waitForFunction('!document.querySelector(".status.busy")');
      return page.locator(".status").allTextContents();
    },
  };
  await user.statuses();
  return user;
}
