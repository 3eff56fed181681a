// The hook by which Node imports a grammar file. It runs in a thread of its own.
import { writeSync } from "node:fs";
import type { LoadHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { GRAMMAR_FILE, loadGrammar } from "./load.js";

const STANDARD_ERROR = 2;

export const load: LoadHook = (url, context, nextLoad) => {
  if (!url.startsWith("file:") || !GRAMMAR_FILE.test(new URL(url).pathname)) {
    return nextLoad(url, context);
  }
  const { code, map, warning } = loadGrammar(fileURLToPath(url), {});
  // This thread's own streams lose their text if the program ends soon.
  if (warning) writeSync(STANDARD_ERROR, `${warning}\n`);

  const parsed: { sources: string[] } = JSON.parse(map);
  const located = { ...parsed, sources: parsed.sources.map((path) => pathToFileURL(path).href) };
  const inline = Buffer.from(JSON.stringify(located)).toString("base64");
  const source = `${code}//# sourceMappingURL=data:application/json;base64,${inline}\n`;
  return { format: "module", source, shortCircuit: true };
};
