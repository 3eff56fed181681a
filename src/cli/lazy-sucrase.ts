// Stands in for sucrase in the command's bundle. It is half of the code, and checking a Yacc file
// never needs it.
import { createRequire } from "node:module";
import type * as sucrase from "sucrase";

const load = createRequire(import.meta.url);
const real = (): typeof sucrase => load("./sucrase.cjs");

export const transform: typeof sucrase.transform = (...args) => real().transform(...args);

export const getFormattedTokens: typeof sucrase.getFormattedTokens = (...args) =>
  real().getFormattedTokens(...args);
