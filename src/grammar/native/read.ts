// Reads the native notation: parse, resolve names, check, lower.
import { sumBy, unique } from "../../util/collections.js";
import { didYouMean, type Problems } from "../diagnostic.js";
import type { Draft } from "../draft.js";
import type { SourceFile } from "../source.js";
import { checkFile } from "./check.js";
import { lexiconOf } from "./lexicon.js";
import { Lowering } from "./lower.js";
import { parseFile } from "./parse.js";
import { Scope } from "./scope.js";
import type { FileSyntax, Name } from "./syntax.js";

export function readNative(file: SourceFile, problems: Problems): Draft | undefined {
  const syntax = parseFile(file, problems);
  const scope = new Scope(file, syntax, problems);
  checkFile(syntax, scope, problems);

  const plain = syntax.rules
    .filter((rule) => rule.parameters.length === 0)
    .map((rule) => rule.name);
  if (plain.length === 0) {
    const help = 'a rule looks like this: Greeting = "hello" NAME ;';
    const span = file.span(0, 0);
    if (!problems.hasErrors) problems.error("no-rules", span, "the grammar has no rules", { help });
    return undefined;
  }
  const lowering = new Lowering(scope, problems);
  for (const name of plain) lowering.named(name);
  const starts = unique(startNames(syntax, plain, problems).map((name) => lowering.named(name)));
  const rules = lowering.finish();

  const [context, secondContext] = syntax.contexts;
  if (secondContext) {
    problems.error("duplicate-definition", secondContext.type.span, "%context is given twice");
  }
  const { expects } = syntax;
  const used = new Set(rules.flatMap((rule) => rule.rhs));
  const tokens = scope.terminals.filter((token) => used.has(token) && token.spellings.length > 0);
  const firstRule = file.position(syntax.rules[0].name.span.start).line;
  return {
    rules,
    starts,
    settings: {
      file,
      notation: "native",
      lexicon: lexiconOf(syntax, scope, tokens, problems),
      lr: "ielr",
      conflicts: "glr",
      expectation: expects[0] && {
        span: expects[0].span,
        pairs: sumBy(expects, (one) => one.count),
      },
      prologue: syntax.prologue,
      context: context && { type: context.type.text, initial: context.initial },
      directivesAt: file.lineStart(firstRule),
    },
    terminals: scope.terminals,
  };
}

function startNames({ starts }: FileSyntax, rules: readonly Name[], problems: Problems): Name[] {
  const known = rules.map((rule) => rule.text);
  for (const { text, span } of starts.filter((start) => !known.includes(start.text))) {
    const message = `%start takes a rule without parameters, and ${text} is none`;
    problems.error("bad-start", span, message + didYouMean(text, known));
  }
  return starts.length > 0 ? starts : [rules[0]];
}
