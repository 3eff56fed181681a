// Makes up for the `\b` that ends a Jison pattern, which a native one cannot have.
//
// A pattern takes the first alternative that matches. In `(\d|[1-9]\d+)\b` that is the first for
// "7" only: on "10" the `\b` fails, and sends the engine back for the second. Without it, the
// second must stand first.
import type { AST } from "@eslint-community/regexpp";
import { unique } from "../base/collections.js";
import { attempt, Problems } from "../base/diagnostic.js";
import type { Limits } from "../base/limits.js";
import { SourceFile } from "../base/source.js";
import { applyEdits } from "../grammar/edits.js";
import type { Regex } from "../grammar/grammar.js";
import { parseRegex } from "../grammar/pattern.js";
import { Alternation } from "../lint/traps/alternation.js";
import { Automata } from "../lint/traps/automata.js";
import { sequencesOf } from "../lint/traps/regexes.js";
import { readGrammar } from "../read/read.js";
import { buildVocabulary } from "../scanner/vocabulary.js";
import type { Losses } from "./losses.js";

const LOST = "the \\b at the end of a pattern, without which it may stop inside a word";
const ENDS_LAZILY = /(?<!\\)[*+}]\?\)*$/;

export function longerFirst(written: Regex, limits: Limits, losses: Losses): Regex {
  if (ENDS_LAZILY.test(written.source)) losses.add(LOST, written.span);
  const automata = written.source.includes("|") && automataFor(written, limits);
  if (!automata) return written;

  let regex = written;
  // A new order moves only the groups inside, so those go first.
  const starts = alternationsOf(regex, limits).map(([{ start }]) => start);
  for (const start of starts.sort((a, b) => b - a)) {
    const alternatives = alternationsOf(regex, limits).find(([first]) => first.start === start)!;
    const { flags } = parseRegex(regex, limits);
    const order = new Alternation(automata, regex, flags, alternatives).orderThatWorks();
    if (!order) {
      losses.add(LOST, regex.span);
      continue;
    }
    const texts = alternatives.map(({ start, end }) => regex.source.slice(start, end));
    const text = order.map((index) => texts[index]).join("|");
    const source = applyEdits(regex.source, [{ start, end: alternatives.at(-1)!.end, text }]);
    regex = { ...regex, source };
  }
  return regex;
}

function alternationsOf(regex: Regex, limits: Limits): AST.Alternative[][] {
  const groups = unique(sequencesOf(parseRegex(regex, limits).tree).map(({ parent }) => parent));
  return groups.map(({ alternatives }) => alternatives).filter(({ length }) => length > 1);
}

/** Gives nothing past a limit, which the check of the result then reports. */
function automataFor({ source, flags }: Regex, limits: Limits): Automata | undefined {
  const problems = new Problems();
  const file = new SourceFile("pattern.lalr", `S = /${source}/${flags} ;`);
  const grammar = readGrammar(file, problems, undefined, { limits });
  return grammar && attempt(problems, () => new Automata(buildVocabulary(grammar)));
}
