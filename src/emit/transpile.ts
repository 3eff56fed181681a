// Strips the types from the grammar's TypeScript, keeping every line where it is.
import { transform } from "sucrase";
import type { Problems } from "../grammar/diagnostic.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Span } from "../grammar/source.js";
import type { Code } from "../grammar/value.js";
import { uniqueBy } from "../util/collections.js";
import { alternativesOf, valuesIn } from "./nodes.js";

export function stripTypes(code: string, modules: "esm" | "cjs"): string {
  const transforms =
    modules === "cjs" ? (["typescript", "imports"] as const) : (["typescript"] as const);
  return transform(code, { transforms: [...transforms], disableESTransforms: true }).code;
}

/** Reports syntax errors at their place in the grammar. It runs none of the code. */
export function checkCode(grammar: Grammar, problems: Problems): void {
  const check = (
    before: string,
    text: string,
    after: string,
    at: (offset: number) => Span,
  ): void => {
    try {
      stripTypes(before + text + after, "esm");
    } catch (error) {
      const { message, pos = 0 } = error as Error & { pos?: number };
      const offset = Math.min(Math.max(0, pos - before.length), text.length);
      const reason =
        error instanceof SyntaxError ? message.replace(/ \(\d+:\d+\)$/, "") : "Too deeply nested";
      problems.error(
        "bad-code",
        at(offset),
        `bad TypeScript: ${reason[0].toLowerCase()}${reason.slice(1)}`,
      );
    }
  };
  const checkIn = (before: string, { text, span }: Code, after: string): void => {
    check(before, text, after, (offset) =>
      span.file.span(span.start + offset, span.start + offset + 1),
    );
  };

  const ofRules = alternativesOf(grammar).flatMap((alternative) => {
    return [...valuesIn(alternative)].flatMap((value) =>
      value.kind === "action" ? [value.code] : [],
    );
  });
  const ofTokens = grammar.terminals.flatMap((token) => token.action ?? []);
  for (const code of uniqueBy([...ofTokens, ...ofRules], ({ span }) => span.start)) {
    checkIn("function action() {", code, "}");
  }
  for (const code of grammar.prologue) checkIn("", code, "");
  if (grammar.context?.initial) checkIn("(", grammar.context.initial, ")");
  for (const { type, span } of grammar.symbols) {
    if (type) check("type T = (", type, ");", () => span);
  }
  const { context, file } = grammar;
  if (context) {
    const start = Math.max(0, file.text.indexOf("%context"));
    check("type T = (", context.type, ");", () => file.span(start, start + "%context".length));
  }
}
