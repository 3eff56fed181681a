// Explains the broken conditions: one error for each use of a host phrase that is to blame.
import * as bits from "../base/bitset.js";
import { ascending, groupBy, minBy, unique } from "../base/collections.js";
import type { Problem, Problems } from "../base/diagnostic.js";
import { listed, withArticle } from "../base/words.js";
import { type Grammar, nameOf, showRule, type Terminal } from "../grammar/grammar.js";
import { END, type SymbolId } from "../grammar/ids.js";
import { PhraseLengths } from "../grammar/shortest.js";
import { Conditions, type Spill } from "./conditions.js";
import type { Comparison } from "./placeholders.js";
import { type SpillPath, spillPathsBefore } from "./spill-paths.js";

type Traced = Spill & SpillPath;

/** Each token takes a search of its own. */
const MOST_TOKENS = 40;
const MOST_CLOSERS = 4;
const CLOSERS = [")", "]", "}", ";", ":", ","];

export function checkSpills(comparison: Comparison, problems: Problems): void {
  const conditions = new Conditions(comparison);
  const { grammar } = comparison.both;
  const { first } = new PhraseLengths(grammar);
  const byToken = [...groupBy(conditions.spills(), ({ token }) => token)].sort(([a], [b]) => a - b);
  const traced = byToken.slice(0, MOST_TOKENS).flatMap(([token, spills]) => {
    const pathTo = spillPathsBefore(comparison, first, token, (one) =>
      conditions.allows(conditions.follow[one], token),
    );
    return spills.map((spill): Traced => ({
      ...spill,
      path: [],
      ...pathTo(spill.state, spill.rule),
    }));
  });

  // Options make several rules of one alternative, so a use is known by its place.
  const byUse = groupBy(
    traced,
    ({ embedding }) => embedding && grammar.rules[embedding.rule].spans[embedding.position],
  );
  for (const [span = comparison.candidate.extension.span, spills] of byUse) {
    const allowed = unique(spills.map((spill) => spill.allowed));
    const byCondition = groupBy(spills, ({ condition }) => condition);
    // A token that is new after the phrase is new in its states too, which says nothing more.
    if (byCondition.has("follow-spill")) byCondition.delete("lookahead-spill");
    for (const [code, alike] of byCondition) {
      problems.add({
        severity: "error",
        code,
        span,
        ...describe(comparison, alike, allowed, conditions),
      });
    }
  }
}

function describe(
  comparison: Comparison,
  spills: readonly Traced[],
  allowed: readonly bits.Bitset[],
  { follow }: Conditions,
): Pick<Problem, "message" | "example" | "help" | "notes"> {
  const { grammar } = comparison.both;
  const count = grammar.terminals.length;
  // A placeholder would need explaining, so it is shown only if no real token spills.
  const real = spills.filter(
    ({ token }) => token % count < comparison.candidate.draft.terminals.length,
  );
  const shown = real.length > 0 ? real : spills;
  const ids = unique(shown.map(({ token }) => token % count)).sort(ascending);
  const tokens = listed(
    ids.map((token) => spoken(grammar, token)),
    "and",
    4,
  );

  const best = minBy(
    shown,
    ({ path, token }) => path.length + (grammar.terminals[token]?.isMarker ? 0.5 : 0),
  )!;
  const { condition, rule, embedding } = best;
  const symbol = embedding
    ? grammar.rules[embedding.rule].rhs[embedding.position]
    : grammar.rules[rule].lhs;
  const phrase = nameOf(grammar, symbol);
  const example = exampleOf(grammar, best, symbol);
  const closers = closersIn(grammar, allowed.reduce(bits.intersection, follow[symbol]));
  const help =
    closers.length > 0
      ? `close the ${phrase} with a token that can already follow it, such as ${listed(closers, "or")}`
      : `no token can close the ${phrase} here: use a host rule that holds it, or a rule of your own`;

  if (condition === "follow-spill") {
    const message = `this lets ${tokens} follow ${withArticle(phrase)}, which the host never does`;
    return { message, example, help };
  }
  const ending = `${showRule(grammar, rule)} end before ${tokens}`;
  const notes = [{ span: grammar.rules[rule].alternative.span, message: "ends at the •" }];
  const message =
    condition === "lookahead-spill"
      ? `this ${phrase} lets ${ending} in a state of the host, where the host never does`
      : `this ${phrase} makes a state that other extensions may share, and it is no subset of the host's states: it lets ${ending}`;
  return { message, example, notes, help };
}

/** The example begins at the marker, since what comes before that is the host's. */
function exampleOf(grammar: Grammar, spill: Traced, phrase: SymbolId): string {
  const { condition, path, embedding, token } = spill;
  const lead = path.slice(0, embedding?.depth ?? 0);
  const symbols = condition === "follow-spill" && embedding ? [...lead, phrase] : path;
  const start = Math.max(
    0,
    lead.findLastIndex((symbol) => grammar.terminals[symbol]?.isMarker),
  );
  const names = symbols.slice(start).map((symbol) => nameOf(grammar, symbol));
  const next = spoken(grammar, token % grammar.terminals.length);
  return [...(start > 0 ? ["…"] : []), ...names, "•", next].join(" ");
}

/** A few of the tokens that could close a phrase, brackets and separators first. */
function closersIn({ terminals }: Grammar, tokens: bits.Bitset): string[] {
  const rankOf = ({ pattern }: Terminal): number => {
    if (pattern?.kind !== "literal") return 2;
    return CLOSERS.includes(pattern.text) ? 0 : 1;
  };
  const writable = bits
    .members(tokens)
    .flatMap((token) => terminals[token] ?? [])
    .filter(({ spellings }) => spellings.length > 0);
  return writable
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, MOST_CLOSERS)
    .map(({ name }) => name);
}

function spoken(grammar: Grammar, token: SymbolId): string {
  return token === END ? "the end of input" : nameOf(grammar, token);
}
