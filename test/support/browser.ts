// Opens pages from files in Chromium. A test fails if its page logs an error or asks for anything.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { chromiumPath } from "./environment.js";

const FLAGS = [
  "--disable-quic",
  "--disable-gpu",
  // The tests look at the layout, and never at pixels.
  "--disable-gl-drawing-for-tests",
  "--in-process-gpu",
  // The playground's workers are too short-lived to gain from V8's optimisers, or its other threads.
  "--js-flags=--no-turbofan --no-maglev --single-threaded",
];
const VIEWPORT = { width: 1000, height: 640 };
/** This only ends a hang, and must leave room for a busy machine. */
const TIMEOUT = 60_000;

let launched;
let kept;

/** A file that opens pages passes this to `afterAll`. */
export async function closeBrowser() {
  const browser = await launched;
  launched = kept = undefined;
  await browser?.close();
}

/** `prepare` gets the page before it loads. */
export async function visit(path, prepare) {
  const tab = await newTab();
  onTestFinished(async () => {
    await tab.page.context().close();
    expect(tab.complaints).toEqual([]);
  });
  await prepare(tab.page);
  await tab.load(path);
  return tab.page;
}

/** The tab that the tests of a file share, as the last one left it. That one must have passed. */
export async function sharedTab({ viewport = VIEWPORT, colorScheme = "light" } = {}) {
  const tab = (kept ??= await newTab());
  onTestFinished(({ task }) => {
    if (task.result.state === "fail") kept = undefined;
    expect(tab.complaints.splice(0)).toEqual([]);
  });
  await tab.page.setViewportSize(viewport);
  await tab.page.emulateMedia({ colorScheme });
  return tab;
}

async function newTab() {
  launched ??= chromium.launch({ executablePath: chromiumPath, args: FLAGS });
  const browser = await launched;
  const context = await browser.newContext({ viewport: VIEWPORT, offline: true });
  const complaints = [];
  let url;
  context.on("console", (message) => complaints.push(message.text()));
  context.on("weberror", (error) => complaints.push(error.error().stack));
  context.on("request", (request) => {
    if (request.url() !== url && !request.url().startsWith("blob:")) complaints.push(request.url());
  });
  context.setDefaultTimeout(TIMEOUT);
  const page = await context.newPage();
  return { page, complaints, load: (path) => page.goto((url = pathToFileURL(path).href)) };
}

/** As `expect`, but it reads again until the value is right. */
export function eventually(read) {
  return expect.poll(read, { timeout: TIMEOUT });
}

/** What axe finds against the accessibility guidelines, contrast included. */
export async function violationsIn(page) {
  if (!(await page.evaluate('"axe" in window'))) {
    await page.evaluate(createRequire(import.meta.url)("axe-core").source);
  }
  // Describing each element that has passed would take most of the time.
  const violations = await page.evaluate(
    'axe.run({ resultTypes: ["violations"], selectors: false }).then((all) => all.violations)',
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

export function scrollsSideways(page) {
  return page.evaluate("document.documentElement.scrollWidth > innerWidth");
}

/** Whether an element lies wholly within the box that the selector finds around it. */
export function isInView(locator, around) {
  return locator.evaluate((element, selector) => {
    const [inner, outer] = [element, element.closest(selector)].map((one) => {
      return one.getBoundingClientRect();
    });
    const isAcross = inner.left >= outer.left && inner.right <= outer.right;
    return isAcross && inner.top >= outer.top && inner.bottom <= outer.bottom;
  }, around);
}
