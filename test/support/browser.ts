// Opens pages from files in Chromium. A test fails if its page logs an error or asks for anything.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { chromiumPath } from "./environment.js";

// The playground's workers are too short-lived to gain from V8's last tier of optimisation.
const FLAGS = ["--disable-quic", "--disable-gpu", "--js-flags=--no-turbofan"];

let launched;

/** A file that opens pages passes this to `afterAll`. */
export async function closeBrowser() {
  const browser = await launched;
  launched = undefined;
  await browser?.close();
}

/** `prepare` gets the page before it loads. The other settings are those of Playwright's contexts. */
export async function visit(path, { prepare, ...settings } = {}) {
  launched ??= chromium.launch({ executablePath: chromiumPath, args: FLAGS });
  const viewport = { width: 1400, height: 900 };
  const context = await (await launched).newContext({ viewport, offline: true, ...settings });
  const url = pathToFileURL(path).href;
  const complaints = [];
  context.on("console", (message) => complaints.push(message.text()));
  context.on("weberror", (error) => complaints.push(error.error().stack));
  context.on("request", (request) => {
    if (request.url() !== url && !request.url().startsWith("blob:")) complaints.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });

  // This only ends a hang, and must leave room for a busy machine.
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  await prepare?.(page);
  await page.goto(url);
  return page;
}

/** What axe finds against the accessibility guidelines, contrast included. */
export async function violationsIn(page) {
  await page.evaluate(createRequire(import.meta.url)("axe-core").source);
  const { violations } = await page.evaluate("axe.run()");
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

export function scrollsSideways(page) {
  return page.evaluate("document.documentElement.scrollWidth > innerWidth");
}
