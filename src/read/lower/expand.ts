// Writes the options and groups of an alternative out as plain rules, one for each way through it:
//
//   S = "f" A? ("!" | "?")    becomes    "f" A "!"  |  "f" A "?"  |  "f" "!"  |  "f" "?"
//
// A helper rule for `A?` would have to be reduced in the middle of the alternative, and so could
// cause a conflict. Writing every combination out cannot, but there may be 2^n. Past a few dozen,
// the rest of the alternative becomes a *tail*: a helper that ends where the alternative ends. It
// is reduced at the same point and on the same tokens as the written-out rule, and takes over that
// rule's precedence, so it causes no conflict either.
import { getOrAdd, sumBy } from "../../base/collections.js";
import type { DraftRule } from "../../grammar/draft.js";
import type { Alternative, Nonterminal } from "../../grammar/grammar.js";
import type { Piece } from "./shape.js";

const MOST_WRITTEN_OUT = 64;

/** The pieces that are still to come, and the number of ways through them. */
interface Rest {
  readonly piece: Piece;
  readonly next?: Rest;
  readonly ways: number;
}

/** A rule that is written out up to `rest`. */
interface PartialRule {
  readonly rule: DraftRule;
  readonly rest?: Rest;
  /** The product of the sizes of the choices that this rule has passed. */
  readonly width: number;
}

export function expand(alternative: Alternative, pieces: readonly Piece[]): DraftRule[] {
  const rules: DraftRule[] = [];
  const tails = new Map<string, Nonterminal>();
  // Every field is there from the start, since adding one to a copy takes V8 many times as long.
  const begin = (lhs: Nonterminal): DraftRule => ({
    lhs,
    rhs: [],
    spans: [],
    precedenceOf: undefined,
    precedenceSpan: undefined,
    notBefore: [],
    preference: 0,
    isExpected: false,
    alternative,
    positions: [],
    choices: new Map(),
  });
  const partials: PartialRule[] = [
    { rule: begin(alternative.owner), rest: prepend(pieces), width: 1 },
  ];

  /** Ends a rule with the tail for the rest of its alternative, which is made on first use. */
  function cut(rule: DraftRule, rest: Rest, choice: number): DraftRule {
    const { precedenceOf, precedenceSpan } = rule;
    const isExpected = rule.isExpected || alwaysMeetsExpect(rest);
    // Tokens without precedence are alike here, so they can share a tail.
    const rank = precedenceOf?.precedence ? precedenceOf.name : "";
    const tail = getOrAdd(tails, `${choice} ${rank} ${precedenceSpan?.start} ${isExpected}`, () => {
      const { owner, span, extension } = alternative;
      const lhs: Nonterminal = { kind: "tail", name: `${owner.name}…`, span, extension };
      const inherited = { precedenceOf, precedenceSpan, isExpected };
      partials.unshift({ rule: { ...begin(lhs), ...inherited }, rest, width: 1 });
      return lhs;
    });
    const spans = [...rule.spans, alternative.span];
    return { ...rule, rhs: [...rule.rhs, tail], spans, precedenceOf: undefined, isExpected };
  }

  for (let partial; (partial = partials.pop());) {
    const { rule, rest, width } = partial;
    if (!rest) {
      rules.push(rule);
    } else if (rest.piece.kind !== "choice") {
      partials.push(advance(partial));
    } else if (width > 1 && width * rest.ways > MOST_WRITTEN_OUT) {
      rules.push(cut(rule, rest, rest.piece.choice));
    } else {
      const { choice, branches } = rest.piece;
      for (let branch = branches.length - 1; branch >= 0; branch--) {
        partials.push({
          rule: { ...rule, choices: new Map(rule.choices).set(choice, branch) },
          rest: prepend(branches[branch], rest.next),
          width: width * branches.length,
        });
      }
    }
  }
  return rules;
}

/** Takes all the pieces up to the next choice. */
function advance({ rule: from, rest, width }: PartialRule): PartialRule {
  const rule = {
    ...from,
    rhs: [...from.rhs],
    spans: [...from.spans],
    positions: [...from.positions],
  };
  for (; rest && rest.piece.kind !== "choice"; rest = rest.next) {
    const { piece } = rest;
    if (piece.kind === "symbol") {
      const symbol = rule.alternative.symbols[piece.position];
      rule.rhs.push(symbol);
      rule.spans.push(piece.span);
      rule.positions.push(piece.position);
      if (symbol.kind === "terminal" && !rule.precedenceSpan) rule.precedenceOf = symbol;
      continue;
    }
    rule.notBefore = [...rule.notBefore, ...piece.notBefore];
    rule.preference += piece.preference;
    rule.isExpected ||= piece.isExpected;
    if (piece.precedence && !rule.precedenceSpan) {
      rule.precedenceOf = piece.precedence.token;
      rule.precedenceSpan = piece.precedence.span;
    }
  }
  return { rule, rest, width };
}

function alwaysMeetsExpect(rest: Rest | undefined): boolean {
  for (; rest; rest = rest.next) {
    if (rest.piece.kind === "modifiers" && rest.piece.isExpected) return true;
  }
  return false;
}

function prepend(pieces: readonly Piece[], rest?: Rest): Rest | undefined {
  return pieces.reduceRight<Rest | undefined>((next, piece) => {
    return { piece, next, ways: waysThrough(piece) * (next?.ways ?? 1) };
  }, rest);
}

function waysThrough(piece: Piece): number {
  if (piece.kind !== "choice") return 1;
  return sumBy(piece.branches, (branch) => prepend(branch)?.ways ?? 1);
}
