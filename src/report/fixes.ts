// Puts a fix into words.
import { ascending, groupBy, unique } from "../base/collections.js";
import { baseNameOf } from "../base/paths.js";
import { lineOf, type SourceFile, type Span } from "../base/source.js";
import { listed } from "../base/words.js";
import type { Change, NewDirectives, NewModifier } from "../explain/fixes/proposal.js";
import type { TriedFix } from "../explain/fixes/trial.js";
import { type Grammar, nameOf, showRule } from "../grammar/grammar.js";
import type { Fix } from "./report.js";

export function describeFix(grammar: Grammar, fix: TriedFix): Fix {
  const { keepsLanguage, needsChoice, conflictsLeft, reading, rejects } = fix;
  return {
    title: titleOfChange(grammar, fix.change),
    edits: fix.edits.map(({ file, ...edit }) => {
      return file === grammar.file ? edit : { file: file.name, ...edit };
    }),
    keepsLanguage,
    needsChoice,
    conflictsLeft,
    ...(reading && { reading }),
    ...(rejects !== undefined && { rejects }),
  };
}

function titleOfChange(grammar: Grammar, change: Change): string {
  switch (change.kind) {
    case "split-states":
      return `split the states: declare ${change.directive}`;
    case "remove-rule": {
      const { alternative } = grammar.rules[change.rule];
      return `remove ${showRule(grammar, change.rule)} from ${lineNumbers(grammar, [alternative])}`;
    }
    case "inline": {
      const names = change.symbols.map((symbol) => nameOf(grammar, symbol));
      return `inline ${listed(names)}: write ${names.length > 1 ? "each" : "it"} out where it is used`;
    }
    case "declare-precedence":
      return precedenceSteps(grammar, change.directives, change.modifiers).join(", and ");
    case "restrict": {
      const lines = lineNumbers(grammar, change.modifiers);
      const texts = listed(unique(change.modifiers.map(({ text }) => text)));
      return change.isInGroup
        ? `on ${lines}, write (… | ${texts}) for (…)?`
        : `end ${lines} with ${texts}`;
    }
  }
}

const MOST_DIRECTIVES = 8;

function precedenceSteps(
  grammar: Grammar,
  { file, lines }: NewDirectives,
  modifiers: readonly NewModifier[],
): string[] {
  const additions = [...groupBy(modifiers, ({ text }) => text)].map(([text, alike]) => {
    return `add ${text} to ${lineNumbers(grammar, alike)}`;
  });
  if (lines.length === 0) return additions;
  const directives = listed(lines, "then", MOST_DIRECTIVES);
  return [`declare ${directives}${fileSuffix(grammar, file, "in")}`, ...additions];
}

/** "line 8", "lines 8 and 9 of base.lalr". */
function lineNumbers(grammar: Grammar, places: readonly { readonly span: Span }[]): string {
  const byFile = groupBy(places, ({ span }) => span.file);
  const phrases = [...byFile].map(([file, own]) => {
    const lines = unique(own.map(({ span }) => lineOf(span))).sort(ascending);
    const noun = lines.length === 1 ? "line" : "lines";
    return `${noun} ${listed(lines.map(String))}${fileSuffix(grammar, file, "of")}`;
  });
  return listed(phrases);
}

/** " in base.lalr", or nothing if the grammar has only one file. */
function fileSuffix({ otherFiles }: Grammar, file: SourceFile, preposition: string): string {
  return otherFiles?.size ? ` ${preposition} ${baseNameOf(file.name)}` : "";
}
