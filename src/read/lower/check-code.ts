// Checks one piece of a grammar's TypeScript on its own.
import { transform } from "sucrase";
import { Refusal } from "../../base/diagnostic.js";
import { checkNesting, isStackOverflow, type Limits, withinStack } from "../../base/limits.js";
import type { Code } from "../../grammar/value.js";
import { type CodeKind, depthOfCode, FRAMES } from "../../grammar/code/extent.js";

type Frame = readonly [before: string, after: string];

/** Code that closes its usual frame and opens another, as `} function g() {` does, fits only one. */
const SECOND_FRAMES: Record<CodeKind, Frame | undefined> = {
  module: undefined,
  action: ["({ f() {", "} });"],
  type: ["type T = [(", ")];"],
  value: ["[", "];"],
};

/** `owner` is the rule, token or directive that has the code. */
export function checkCode(code: Code, kind: CodeKind, owner: string, limits: Limits): void {
  const what = `the code of ${owner}`;
  checkNesting(depthOfCode(code.text, kind), limits, code.span, `the brackets in ${what}`);
  for (const frame of [FRAMES[kind], SECOND_FRAMES[kind]]) {
    if (frame) withinStack(code.span, what, () => parseIn(frame, code));
  }
}

function parseIn([before, after]: Frame, code: Code): void {
  try {
    transform(before + code.text + after, { transforms: ["typescript"] });
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    const { message, pos = 0 } = error as Error & { pos?: number };
    const { file, start, end } = code.span;
    const at = Math.min(start + Math.max(0, pos - before.length), end);
    const reason = message.replace(/ \(\d+:\d+\)$/, "");
    throw new Refusal("bad-code", file.span(at, at + 1), `this is not TypeScript: ${reason}`);
  }
}
