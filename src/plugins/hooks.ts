// The hook by which Node imports a grammar file. It may run in a thread of its own.
import { writeSync } from "node:fs";
import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { GRAMMAR_FILE, loadGrammar, withInlineMap } from "./load.js";

const STANDARD_ERROR = 2;

export const load: LoadHook = (url, context, nextLoad) => {
  const isGrammar = url.startsWith("file:") && GRAMMAR_FILE.test(new URL(url).pathname);
  // With a type, as in `with { type: "text" }`, an import does not ask for the parser.
  if (!isGrammar || context.importAttributes?.type) return nextLoad(url, context);
  return { format: "module", source: moduleOf(fileURLToPath(url), "esm"), shortCircuit: true };
};

export function moduleOf(file: string, format: "esm" | "cjs"): string {
  const loaded = loadGrammar(file, {}, { runs: format });
  // The streams of a hook's thread lose their text if the program ends soon.
  if (loaded.warning) writeSync(STANDARD_ERROR, `${loaded.warning}\n`);
  return withInlineMap(loaded);
}
