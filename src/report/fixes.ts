// Puts a fix into words.
import { ascending, groupBy, unique } from "../base/collections.js";
import { baseNameOf } from "../base/paths.js";
import { lineOf, type SourceFile, type Span, textOf } from "../base/source.js";
import { listed, shortened } from "../base/words.js";
import type { LanguageEffect } from "../explain/fixes/language.js";
import type { Change, NewModifier } from "../explain/fixes/proposal.js";
import type { TriedFix } from "../explain/fixes/trial.js";
import type { Declarations } from "../explain/operators/declare.js";
import type { ShownDecision } from "../explain/operators/table.js";
import { type Grammar, nameOf, showRule } from "../grammar/grammar.js";
import type { RuleId } from "../grammar/ids.js";
import { hunksOf } from "./changes.js";
import { showReadings } from "./readings.js";
import type { Fix } from "./report.js";

export function describeFix(grammar: Grammar, fix: TriedFix): Fix {
  const { change, edits, needsChoice, conflictsLeft, reading, isSingledOut, mends } = fix;
  const decisions = fix.decisions?.().map(showDecision) ?? [];
  return {
    title: titleOfChange(grammar, change),
    edits: edits.map(({ file, ...edit }) => {
      return file === grammar.file ? edit : { file: file.name, ...edit };
    }),
    changes: hunksOf(grammar.file, edits),
    ...describeLanguage(fix.language),
    needsChoice,
    conflictsLeft,
    ...(change.kind === "keep" && { keepsConflicts: true }),
    ...(reading && { reading }),
    ...(decisions.length > 0 && { decisions }),
    ...(isSingledOut && { isSingledOut }),
    ...(mends > 0 && { mends }),
  };
}

export function showDecision({ demonstration, reading }: ShownDecision): string {
  if (reading === undefined) return `${demonstration.text} is an error`;
  return showReadings(demonstration)[reading];
}

function describeLanguage(effect: LanguageEffect): Pick<Fix, "keepsLanguage"> & Partial<Fix> {
  switch (effect.kind) {
    case "same":
      return { keepsLanguage: true, rejectsNothing: true };
    case "no-loss":
      if (effect.keywords.length === 0) return { keepsLanguage: false, rejectsNothing: true };
      return { keepsLanguage: false, exceptAsNames: [...effect.keywords] };
    case "tried": {
      const { inputs, forbidden, skipsCode } = effect;
      const provisos = {
        ...(forbidden && { rejects: forbidden }),
        ...(skipsCode && { skipsCode }),
      };
      return { keepsLanguage: false, tried: inputs, ...provisos };
    }
    case "loss":
      return { keepsLanguage: false, rejects: effect.input };
  }
}

function titleOfChange(grammar: Grammar, change: Change): string {
  const removing = (rule: RuleId): string =>
    `remove ${showRule(grammar, rule)} from ${lineNumbers(grammar, [grammar.rules[rule].alternative])}`;
  switch (change.kind) {
    case "split-states":
      return `split the states: declare ${change.directive}`;
    case "remove-rule":
      return removing(change.rule);
    case "remove-option":
      return `remove the last ? of ${textOf(change.span)}, which can be empty without it`;
    case "move-emptiness":
      return `${removing(change.rule)}, and write * for the + of ${textOf(change.list)}`;
    case "inline": {
      const names = change.symbols.map((symbol) => nameOf(grammar, symbol));
      const title = `inline ${listed(names)}: write ${names.length > 1 ? "each" : "it"} out where it is used`;
      return change.then ? `${title}, and ${titleOfChange(grammar, change.then)}` : title;
    }
    case "declare-precedence":
      return precedenceSteps(grammar, change).join(", and ");
    case "restrict": {
      const lines = lineNumbers(grammar, change.modifiers);
      const texts = listed(unique(change.modifiers.map(({ text }) => text)));
      return change.isInGroup
        ? `on ${lines}, write (… | ${texts}) for (…)?`
        : `add ${texts} to ${alternativesAt(grammar, change.modifiers)}`;
    }
    case "keep":
      return `keep the conflict: ${additions(grammar, change.modifiers).join(", and ")}`;
    case "remedy":
      return change.title;
  }
}

const MOST_DIRECTIVES = 4;
const LONGEST_QUOTED = 40;

function precedenceSteps(grammar: Grammar, declarations: Omit<Declarations, "edits">): string[] {
  const { file, lines, place, modifiers } = declarations;
  if (lines.length === 0) return additions(grammar, modifiers);
  const beside = place ? ` ${place.side} the line of ${nameOf(grammar, place.token)}` : "";
  const where = beside + fileSuffix(grammar, file, "in");
  if (lines.length > MOST_DIRECTIVES) {
    return [`declare ${lines.length} levels of precedence${where}`];
  }
  return [`declare ${listed(lines, "then")}${where}`, ...additions(grammar, modifiers)];
}

function additions(grammar: Grammar, modifiers: readonly NewModifier[]): string[] {
  return [...groupBy(modifiers, ({ text }) => text)].map(([text, alike]) => {
    return `add ${text} to ${alternativesAt(grammar, alike)}`;
  });
}

/** A line may have several alternatives, so a single one is quoted. */
function alternativesAt(grammar: Grammar, places: readonly { readonly span: Span }[]): string {
  const lines = lineNumbers(grammar, places);
  if (places.length > 1) return `${places.length} alternatives on ${lines}`;
  const text = firstWords(textOf(places[0].span));
  return `${text || "the empty alternative"} on ${lines}`;
}

function firstWords(text: string): string {
  const whole = text.replace(/\s+/g, " ");
  const cut = whole.length > LONGEST_QUOTED ? whole.lastIndexOf(" ", LONGEST_QUOTED - 2) : -1;
  return cut > 0 ? `${whole.slice(0, cut)} …` : shortened(whole, LONGEST_QUOTED);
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
