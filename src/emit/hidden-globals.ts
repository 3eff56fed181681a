// `%code` shares the top level of a module with the runtime, so it can hide a global from that.
import { tokensOf } from "../grammar/code/tokens.js";
import type { Problems } from "../base/diagnostic.js";
import type { Grammar } from "../grammar/grammar.js";
import { GLOBALS } from "./runtime.generated.js";

/** Only a warning, since the parts of the runtime that a program calls may not need the global. */
export function warnOfHiddenGlobals({ prologue }: Grammar, problems: Problems): void {
  const values = GLOBALS.filter((name) => name in globalThis);
  for (const { text, span } of prologue) {
    if (!values.some((name) => text.includes(name))) continue;
    for (const token of tokensOf(text, "module")) {
      if (!token.declares || !values.includes(token.text)) continue;
      const start = Math.min(span.start + token.start, span.end);
      const place = span.file.span(start, start + token.text.length);
      const message = `this hides the global ${token.text}, which the parser may need`;
      problems.warn("hidden-global", place, message, { help: "give it another name" });
    }
  }
}
