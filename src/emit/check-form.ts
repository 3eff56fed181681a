// Checks the grammar's code against the form of one output. `check.ts` has let pass whatever some
// form can hold: top-level `await` needs an ES module, `require` CommonJS, a decorator a compiler.
import type { AnyNode, Program } from "acorn";
import type { Problem, Problems } from "../base/diagnostic.js";
import { type CodeToken, freeVariablesOf, tokensOf } from "../grammar/code/tokens.js";
import type { Grammar } from "../grammar/grammar.js";
import { declarationsOf } from "./code/declarations/statements.js";
import { isCommonJs, type Output } from "./code/generated.js";
import { nodesOf, parseModule, type Visit } from "./code/syntax-tree.js";
import { API, isPublic } from "./exports.js";
import { checkJisonForm } from "./jison/check.js";
import { javaScriptOf } from "./own-javascript.js";

const PUBLIC_NAMES = API.filter((one) => isPublic(one) && !one.isType).map(({ local }) => local);
/** What an ES module has in place of each name of CommonJS. */
const IN_ES_MODULES: Record<string, string> = {
  require: "import … from",
  module: "export",
  exports: "export",
  __filename: "import.meta",
  __dirname: "import.meta",
};
const COMMONJS_NAMES = Object.keys(IN_ES_MODULES);

const AS_MODULE = "generate an ES module, such as a .mjs file";
const AS_TYPESCRIPT = "generate a .ts file, and compile that";

/** A problem at an offset in the stripped code. */
interface Fault extends Pick<Problem, "message" | "help"> {
  readonly at: number;
  /** Whether the module loads all the same, as long as that code is not reached. */
  readonly isLatent?: boolean;
}

export interface Destination extends Output {
  /** The functions and classes to export. The default is all. */
  readonly only?: readonly string[] | undefined;
  /** Whether a bundler may well read the module, and not Node. Most allow `require` anywhere. */
  readonly mayBeBundled?: boolean;
}

export function checkForm(grammar: Grammar, output: Destination, problems: Problems): void {
  if (grammar.jison) return checkJisonForm(grammar, grammar.jison, output, problems);
  const { code, spanAt } = javaScriptOf(grammar);
  if (code === "") return;
  for (const { at, isLatent, ...words } of faultsIn(code, output)) {
    const span = spanAt(at);
    problems.add({ severity: isLatent ? "warning" : "error", code: "wrong-form", span, ...words });
  }
}

/** Warns where a declaration file has to say `any`. */
export function checkDeclarations(grammar: Grammar, problems: Problems): void {
  const { prologue, symbols, context, jison } = grammar;
  if (jison) return;
  const types = [context?.type, ...symbols.map(({ type }) => type)].join("\n");
  for (const name of declarationsOf(prologue, types).untold) {
    const isIt = (token: CodeToken): boolean => token.declares && token.text === name;
    const [span = grammar.file.span(0, 0)] = prologue.flatMap(({ text, span }) => {
      const starts = tokensOf(text, "module")
        .filter(isIt)
        .map(({ start }) => Math.min(span.start + start, span.end));
      return starts.map((start) => span.file.span(start, start + name.length));
    });
    const message = `the type of ${name} is not written out, so the declaration file has any in it`;
    problems.warn("untold-type", span, message, {
      help: `annotate ${name}, or generate a .ts file`,
    });
  }
}

function faultsIn(code: string, output: Destination): Fault[] {
  const isCompiled = output.format === "ts";
  // CommonJS makes a property of each import, so there they cannot clash with the parser's names.
  const exported = PUBLIC_NAMES.filter((name) => output.only?.includes(name) ?? true);
  const head = output.format === "cjs" ? "" : `let ${PUBLIC_NAMES}; export { ${exported} };`;
  let program: Program;
  try {
    program = parseModule(head + code);
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    return syntaxFaults(error.message, code, Number(error.pos) - head.length, output);
  }

  const faults = [
    ...(isCompiled ? [] : newerSyntaxIn(program)),
    ...(isCommonJs(output) ? moduleSyntaxIn(program) : []),
    ...(output.format === "esm" ? commonJsNamesIn(program, head + code, output) : []),
  ];
  return faults.map((fault) => ({ ...fault, at: fault.at - head.length }));
}

function syntaxFaults(message: string, code: string, at: number, { format }: Output): Fault[] {
  const reason = message.replace(/ \(\d+:\d+\)$/, "");
  const [, name] = /'(.*)'/.exec(reason) ?? [];
  if (PUBLIC_NAMES.includes(name) && /Duplicate|already/.test(reason)) {
    const help = `give it another name, as in { ${name} as other }`;
    return [{ at, message: `the parser has its own ${name}`, help }];
  }
  // The compiler knows more syntax, and reports its own errors. An engine needs less stack than acorn.
  if (format === "ts" || reason.includes("stack space")) return [];
  // Sucrase takes such a name for that of a type, and leaves it out of CommonJS.
  if (format === "cjs" && /^Export .* is not defined/.test(reason)) return [];
  const accessor = /\baccessor\s+$/.exec(code.slice(Math.max(0, at - 80), at));
  if (code[at] !== "@" && !accessor) return [{ at, message: `this would not load: ${reason}` }];
  const feature = accessor ? "accessor fields" : "decorators";
  const start = at - (accessor?.[0].length ?? 0);
  return [{ at: start, message: `JavaScript has no ${feature}`, help: AS_TYPESCRIPT }];
}

/** What acorn knows, and this engine does not. */
function* newerSyntaxIn(program: Program): Generator<Fault> {
  for (const { node } of nodesOf(program)) {
    if (node.type === "Literal" && node.regex && node.value === null) {
      yield { at: node.start, message: "this version of JavaScript cannot read this pattern" };
    }
    if (node.type === "VariableDeclaration" && node.kind.endsWith("using") && !hasUsing()) {
      yield {
        at: node.start,
        message: "this version of JavaScript has no using",
        help: AS_TYPESCRIPT,
      };
    }
  }
}

function hasUsing(): boolean {
  return "DisposableStack" in globalThis;
}

function* moduleSyntaxIn(program: Program): Generator<Fault> {
  for (const { node, ancestors } of nodesOf(program)) {
    if (node.type === "MetaProperty" && node.meta.name === "import") {
      yield { at: node.start, message: "CommonJS has no import.meta", help: AS_MODULE };
    }
    if (awaits(node) && !ancestors.some(isFunction)) {
      yield { at: node.start, message: "CommonJS has no top-level await", help: AS_MODULE };
    }
    const name = node.type === "Identifier" ? node.name : "";
    if (COMMONJS_NAMES.includes(name) && isTopLevelLexical({ node, ancestors })) {
      const help = `give it another name, or ${AS_MODULE}`;
      yield { at: node.start, message: `CommonJS has its own ${name}`, help };
    }
  }
}

function awaits(node: AnyNode): boolean {
  if (node.type === "VariableDeclaration") return node.kind === "await using";
  return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
}

/** Whether the name is that of a `let`, a `const` or a class at the top level. */
function isTopLevelLexical({ node, ancestors }: Visit): boolean {
  const path = [...ancestors.slice(1), node].filter(({ type }) => !type.startsWith("Export"));
  const [statement] = path;
  if (statement.type === "ClassDeclaration") return statement.id === node;
  if (statement.type !== "VariableDeclaration" || statement.kind === "var") return false;
  // The way down to it leads through patterns alone.
  return path.slice(2).every((child, index) => {
    const parent = path[index + 1];
    if (parent.type === "VariableDeclarator") return parent.id === child;
    if (parent.type === "Property") return parent.value === child;
    return parent.type !== "AssignmentPattern" || parent.left === child;
  });
}

function* commonJsNamesIn(program: Program, code: string, output: Destination): Generator<Fault> {
  if (!COMMONJS_NAMES.some((name) => code.includes(name))) return;
  const imported = program.body.flatMap((statement) => {
    return statement.type === "ImportDeclaration"
      ? statement.specifiers.map((one) => one.local.name)
      : [];
  });
  const uses = freeVariablesOf(code).filter(
    ({ text }) => COMMONJS_NAMES.includes(text) && !imported.includes(text),
  );
  const starts = new Set(uses.map(({ start }) => start));
  for (const { node, ancestors } of nodesOf(program)) {
    if (node.type !== "Identifier" || !starts.has(node.start)) continue;
    yield {
      at: node.start,
      message: `an ES module has no ${node.name}`,
      help: `use ${IN_ES_MODULES[node.name]}, or generate CommonJS, such as a .cjs file`,
      isLatent: output.mayBeBundled || ancestors.some(mayNotRun),
    };
  }
}

function isFunction({ type }: AnyNode): boolean {
  return type.includes("Function");
}

function mayNotRun(node: AnyNode): boolean {
  return isFunction(node) || /^(?:If|Try|Switch|Conditional|Logical|ClassBody)/.test(node.type);
}
