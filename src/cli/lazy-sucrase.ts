// Stands in for sucrase in the command's bundle. It is half of the code, and checking a Yacc file
// never needs it.
import { createRequire } from "node:module";
import type * as sucrase from "sucrase";

const load = createRequire(import.meta.url);

export const transform: typeof sucrase.transform = (code, options) => {
  return (load("./sucrase.cjs") as typeof sucrase).transform(code, options);
};
