// Reads the native notation: parse each file, merge them, resolve names, check, lower.
import { unique } from "../../base/collections.js";
import { didYouMean, type Problems } from "../../base/diagnostic.js";
import type { SourceFile } from "../../base/source.js";
import type { Draft } from "../../grammar/draft.js";
import { flagMarkers } from "../compose/markers.js";
import { mergeFiles } from "../compose/merge.js";
import { loadModules, type Module, type ReadOptions } from "../compose/modules.js";
import { inWrittenOrder } from "../compose/order.js";
import { type Part, sortIntoParts } from "../compose/parts.js";
import type { Name } from "../native/syntax.js";
import { checkTokensOf } from "./census.js";
import { checkFile } from "./check.js";
import { examplesOf } from "./examples.js";
import { lexiconOf } from "./lexicon.js";
import { Lowering } from "./lower.js";
import { Scope } from "./scope.js";
import { addYaccSpellings } from "./spellings.js";

export function readNative(
  file: SourceFile,
  options: ReadOptions,
  problems: Problems,
): Draft | undefined {
  const main = loadModules(file, options, problems);
  return main && draftOf(main, sortIntoParts(main, problems), problems);
}

export function draftOf(
  main: Module,
  parts: readonly Part[],
  problems: Problems,
): Draft | undefined {
  const { file, limits } = main;
  // Merging copies all the syntax, so the commonest case is looked at before that.
  if (parts.length === 1) checkTokensOf(main.syntax, limits);
  const syntax = mergeFiles(
    parts.find(({ module }) => module === main)!,
    parts,
    problems,
  );
  if (parts.length > 1) checkTokensOf(syntax, limits);
  const scope = new Scope(file, syntax, problems);
  checkFile(syntax, scope, limits, problems);

  if (syntax.starts.length === 0 || syntax.rules.length === 0) {
    const help = 'a rule looks like this: Greeting = "hello" NAME ;';
    const span = file.span(0, 0);
    if (!problems.hasErrors) problems.error("no-rules", span, "the grammar has no rules", { help });
    return undefined;
  }
  const plain = syntax.rules
    .filter((rule) => rule.parameters.length === 0)
    .map((rule) => rule.name);
  const startable = plain.filter(({ text }) => !scope.rules.get(text)?.isMidrule);
  checkStarts(syntax.starts, startable, problems);
  const lowering = new Lowering(scope, limits, problems);
  const plainRules = new Map(plain.map((name) => [name.text, lowering.named(name)]));
  const starts = unique(syntax.starts.map((name) => lowering.named(name)));
  const modules = parts.map(({ module }) => module);
  const rules = inWrittenOrder(lowering.finish(), modules);
  flagMarkers(rules);

  const [context, secondContext] = syntax.contexts;
  if (secondContext) {
    const notes = [{ span: context.type.span, message: "also given here" }];
    const { span } = secondContext.type;
    problems.error("duplicate-definition", span, "%context is given twice", { notes });
  }
  const used = new Set(rules.flatMap((rule) => rule.rhs));
  const tokens = scope.terminals.filter((token) => used.has(token) && token.spellings.length > 0);
  const lexicon = lexiconOf(syntax, scope, tokens, problems);
  if (lexicon.readsNames) addYaccSpellings(scope.terminals);
  return {
    rules,
    starts,
    settings: {
      file,
      limits,
      notation: "native",
      lexicon,
      lr: "ielr",
      conflicts: "glr",
      ...syntax.tables,
      expectation: syntax.expectation,
      examples: examplesOf(syntax, scope, plainRules, problems),
      prologue: syntax.prologue,
      context: context && { type: context.type.text, initial: context.initial },
      directivesAt: directivesAt(main),
      otherFiles: new Map(
        parts
          .filter(({ module }) => module !== main)
          .map(({ module }) => [module.file, directivesAt(module)]),
      ),
    },
    terminals: scope.terminals,
  };
}

/** Above the first rule, its comment, and the blank lines that set them apart. */
function directivesAt({ file, syntax: { rules } }: Module): number {
  if (rules.length === 0) return file.text.length;
  let { line } = file.position(rules[0].name.span.start);
  const above = (): string => file.text.slice(file.lineStart(line - 1), file.lineStart(line));
  while (line > 1 && LINE_OF_COMMENT.test(above())) line--;
  while (line > 1 && above().trim() === "") line--;
  return file.lineStart(line);
}

const LINE_OF_COMMENT = /^\s*(?:\/\/(?!.*\*\/)|\/\*(?:(?!\*\/).)*\*\/\s*$)/;

function checkStarts(starts: readonly Name[], rules: readonly Name[], problems: Problems): void {
  const known = rules.map((rule) => rule.text);
  for (const { text, span } of starts.filter((start) => !known.includes(start.text))) {
    const message = `%start takes a rule without parameters, and ${text} is none`;
    problems.error("bad-start", span, message + didYouMean(text, known));
  }
}
