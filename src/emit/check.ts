// Asks the engine whether the grammar's code will load as the module has it. Only an engine knows
// every early error, such as a `const` with the name of a label. The code is compiled, never run.
import { attempt, type Problems } from "../base/diagnostic.js";
import type { Grammar } from "../grammar/grammar.js";
import type { JisonExtras } from "../grammar/jison.js";
import { checkNesting, isStackOverflow } from "../base/limits.js";
import { adviceOnLookalikes } from "../base/lookalikes.js";
import { depthOfCode } from "../grammar/code/extent.js";
import type { Code } from "../grammar/value.js";
import { Actions } from "./values/actions.js";
import { warnOfHiddenGlobals } from "./hidden-globals.js";
import { emitHooks } from "./values/hooks.js";
import { parserActions } from "./jison/actions.js";
import { emitLexer } from "./jison/lexer.js";
import { ownCode } from "./module.js";
import { nodeShapes } from "../schema/nodes.js";
import { emitReducers } from "./values/reducers.js";
import { type Chunk, textOfChunks } from "./text.js";
import { stripTypes } from "./transpile.js";
import { Types } from "../schema/types.js";

/** What a module declares without a `$`. */
const PUBLIC_NAMES = "var parse, parseTree, parseForest; let ParseError, AmbiguityError;";
/** Decorators, `using` and new kinds of groups may be meant for a compiler or a later engine. */
const MAY_BE_NEWER = /@[\w$(]|\b(?:using|accessor)\s+[\w$#]|\(\?[-ims<]/;

interface Fault {
  readonly error: unknown;
  readonly code: Code | undefined;
}

export function checkOwnCode(grammar: Grammar, problems: Problems): void {
  warnOfHiddenGlobals(grammar, problems);
  const fault = grammar.jison ? faultInJison(grammar, grammar.jison, problems) : faultIn(grammar);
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

function faultIn(grammar: Grammar): Fault | undefined {
  if (!hasCode(grammar)) return undefined;
  const shapes = nodeShapes(grammar);
  const actions = new Actions(grammar, new Types(grammar, shapes));
  emitReducers(grammar, shapes, actions);
  emitHooks(grammar, actions);
  return firstFault(ownCode(grammar, actions), (text) => {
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
  const chunks = [
    "var parser = ",
    ...parserActions(grammar, jison).code,
    ";\nfunction Parser() {}\n",
    ...jison.includes.flatMap((include) => [include, "\n"]),
    ...(jison.lexer ? emitLexer(jison.lexer, new Map(), grammar.file.span(0, 0)) : []),
  ];
  for (const code of chunks.filter(isCode)) {
    const depth = depthOfCode(code.text, "action");
    attempt(problems, () => checkNesting(depth, grammar.limits, code.span, "these brackets"));
    if (depth > grammar.limits.nesting) return undefined;
    // What closes this frame and opens it again does not fit the module's.
    const error = errorOf(() => compileOnly(`do {${code.text}\n} while (false);`));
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
