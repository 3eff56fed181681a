// Asks the engine whether the grammar's code will load as the module has it. Only an engine knows
// every early error, such as a `const` with the name of a label. The code is compiled, never run.
import { attempt, type Problems } from "../base/diagnostic.js";
import type { Grammar } from "../grammar/grammar.js";
import type { JisonExtras } from "../grammar/jison.js";
import { checkNesting, isStackOverflow } from "../base/limits.js";
import { adviceOnLookalikes } from "../base/lookalikes.js";
import { depthOfCode } from "../grammar/code/extent.js";
import type { Code } from "../grammar/value.js";
import { tokensOf } from "../grammar/code/tokens.js";
import { API, GLOBALS, isPublic } from "./exports.js";
import { ownCodeOf } from "./own-code.js";
import { codeOfJison, warnOfMissingSymbols } from "./jison/check.js";
import { type Chunk, textOfChunks } from "./code/text.js";
import { stripTypes } from "./code/transpile.js";
import { warnOfUndeclaredNames } from "./undeclared.js";

/** Declares what a module does without a `$`. A function may be declared twice, but no class. */
const PUBLIC_NAMES = API.filter((one) => isPublic(one) && !one.isType)
  .map(({ local }) => `${/^[A-Z]/.test(local) ? "let" : "var"} ${local};`)
  .join(" ");
/** Decorators, `using` and new kinds of groups may be meant for a compiler or a later engine. */
const MAY_BE_NEWER = /@[\w$(]|\b(?:using|accessor)\s+[\w$#]|\(\?[-ims<]/;

interface Fault {
  readonly error: unknown;
  readonly code: Code | undefined;
}

export function checkOwnCode(grammar: Grammar, problems: Problems): void {
  warnOfHiddenGlobals(grammar, problems);
  const fault = grammar.jison
    ? faultInJison(grammar, grammar.jison, problems)
    : faultIn(grammar, problems);
  if (!fault) return;
  const { text = "", span = grammar.file.span(0, 0) } = fault.code ?? {};
  if (isStackOverflow(fault.error)) {
    problems.error("limit", span, "this code is too long or too deeply nested for the call stack");
    return;
  }
  const reason = (fault.error as Error).message.replace(/ \(\d+:\d+\)$/, "");
  problems.add({
    severity: !grammar.jison && MAY_BE_NEWER.test(text) ? "warning" : "error",
    code: "bad-code",
    span,
    message: `this code would not load: ${reason}`,
    help: /invalid|illegal/i.test(reason) ? adviceOnLookalikes(text) : undefined,
  });
}

/**
 * `%code` shares the top level with the runtime, so it can hide a global from that. This is only a
 * warning, since the parts of the runtime that a program calls may not need the global.
 */
function warnOfHiddenGlobals({ prologue }: Grammar, problems: Problems): void {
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

function faultIn(grammar: Grammar, problems: Problems): Fault | undefined {
  if (!hasCode(grammar)) return undefined;
  const { chunks, actions } = ownCodeOf(grammar);
  warnOfUndeclaredNames(grammar, actions.pieces, problems);
  return firstFault(chunks, (text) => {
    // Like a module, a static block allows no `return`; but it allows no `await` either.
    const [before, after] = /\bawait\b/.test(text)
      ? ["async () => {", "}"]
      : ["(class { static {", "} })"];
    compileOnly(`"use strict"; ${before} ${PUBLIC_NAMES}\n${stripTypes(text, "cjs")}\n${after}`);
  });
}

function hasCode({ prologue, context, terminals, rules }: Grammar): boolean {
  const inTokens = terminals.some(({ action, guard, external }) => action ?? guard ?? external);
  const inRules = rules.some(({ alternative: { value, groupActions, effect } }) => {
    return value.kind === "action" || groupActions.length > 0 || effect;
  });
  return prologue.length > 0 || context !== undefined || inTokens || inRules;
}

function faultInJison(grammar: Grammar, jison: JisonExtras, problems: Problems): Fault | undefined {
  warnOfMissingSymbols(jison, problems);
  const chunks = codeOfJison(grammar, jison);
  for (const code of chunks.filter(isCode)) {
    const depth = depthOfCode(code.text, "action");
    attempt(problems, () => checkNesting(depth, grammar.limits, code.span, "these brackets"));
    if (depth > grammar.limits.nesting) return undefined;
    // What closes a frame and opens it again does not fit the module's. An action may `break`.
    const inAFunction = errorOf(() => compileOnly(code.text));
    const error = inAFunction && errorOf(() => compileOnly(`do {${code.text}\n} while (false);`));
    if (error) return { error, code };
  }
  return firstFault(chunks, compileOnly);
}

/** An engine does not tell where an error is, so bisect on how many pieces are put in. */
function firstFault(chunks: readonly Chunk[], compile: (text: string) => void): Fault | undefined {
  const pieces = chunks.filter(isCode);
  const errorWith = (count: number): unknown => {
    let seen = 0;
    const some = chunks.map((chunk) => (isCode(chunk) && seen++ >= count ? "0" : chunk));
    return errorOf(() => compile(textOfChunks(some)));
  };
  let [good, bad] = [-1, pieces.length];
  if (!errorWith(bad)) return undefined;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (errorWith(middle)) bad = middle;
    else good = middle;
  }
  return { error: errorWith(bad), code: pieces[bad - 1] };
}

function compileOnly(text: string): void {
  new Function(text.replaceAll("import.meta", "import_meta"));
}

/** An `EvalError` tells only that a policy forbids compiling text. */
function errorOf(work: () => void): unknown {
  try {
    work();
    return undefined;
  } catch (error) {
    return error instanceof EvalError ? undefined : error;
  }
}

function isCode(chunk: Chunk): chunk is Code {
  return typeof chunk !== "string";
}
