// The pages are larger than all the rest of the command, so they are loaded only to write one.
import { createRequire } from "node:module";
import type { Pages } from "../pages/api.js";

export function loadPages(): Pages {
  return createRequire(import.meta.url)("./pages.cjs");
}
