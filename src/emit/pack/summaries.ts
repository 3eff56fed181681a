// Packs what lets a syntax error say "an expression" or "an operator" in place of many tokens.
//
// A state's kernel tells why each token can come. After `"(" • Expr ")"` and `"(" • NAME ":"`, a
// number can only begin an Expr, so the label of Expr stands for it. A name has another reason too,
// and stays. The search stops at the first rule with a label, so the outermost label wins.
import { dotOf } from "../../automaton/items.js";
import type { Tables } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { unique } from "../../base/collections.js";
import { SequenceInterner } from "../../base/interner.js";
import { beginningsOf, leadingSymbols } from "../../grammar/beginnings.js";
import { type Grammar, isTerminal } from "../../grammar/grammar.js";
import type { ItemId, RuleId, SymbolId } from "../../grammar/ids.js";
import { FEWEST_OPERATORS, OPERATORS } from "../../runtime/tables/encoding.js";
import { operatorRules } from "../../schema/operators.js";
import { Encoder, SetPool } from "./encoder.js";

export interface PackedSummaries {
  /** Their words, by their numbers. The first is that of `OPERATORS`. */
  readonly names: readonly string[];
  readonly data: string;
}

/** Gives nothing for a grammar without labels and with few operators. */
export function packSummaries({ grammar, items, states }: Tables): PackedSummaries | undefined {
  const { symbols, rules } = grammar;
  const labelOf = (symbol: SymbolId): string | undefined =>
    isTerminal(grammar, symbol) ? undefined : symbols[symbol].label;
  const labels = unique([...symbols.keys()].flatMap((symbol) => labelOf(symbol) ?? []));
  const literals = grammar.terminals.filter(({ pattern }) => pattern?.kind === "literal");
  if (labels.length === 0 && literals.length < FEWEST_OPERATORS) return undefined;
  const first = beginningsOf(grammar);
  const operators = manyOperatorsOf(grammar, first);
  if (labels.length === 0 && operators.size === 0) return undefined;

  const names = ["an operator", ...labels];
  const upToLabels = beginningsOf(grammar, (symbol) => labelOf(symbol) !== undefined);
  const sets = new SetPool();

  /** Pairs of a summary and the set of tokens that it stands for. */
  function summariesOf(kernel: readonly ItemId[]): number[] {
    const listed = new Set<SymbolId>();
    const covered = new Map<number, bits.Bitset>();
    const cover = (summary: number, tokens: bits.Bitset): void => {
      covered.set(summary, bits.union(covered.get(summary) ?? bits.create(symbols.length), tokens));
    };
    for (const item of kernel) {
      const [rule, dot] = [items.ruleOf[item], dotOf(items, item)];
      const ownOperators = (dot === 1 && operators.get(rule)) || [];
      const ahead = leadingSymbols(grammar, rules[rule].rhs.slice(dot));
      for (const symbol of ahead.flatMap((one) => bits.members(upToLabels[one]))) {
        const label = labelOf(symbol);
        if (label !== undefined) cover(names.lastIndexOf(label), first[symbol]);
        else if (ownOperators.includes(symbol)) cover(OPERATORS, first[symbol]);
        else listed.add(symbol);
      }
    }
    return [...covered].flatMap(([summary, tokens]) => {
      const replaced = bits.members(tokens).filter((token) => !listed.has(token));
      return replaced.length > 0 ? [summary, sets.add(replaced)] : [];
    });
  }

  const rows = new SequenceInterner();
  const rowOfState = states.map(({ kernel }) => rows.intern(summariesOf(kernel)));
  const out = new Encoder();
  sets.writeTo(out);
  out.list(rows.sequences, (pairs) => {
    out.number(pairs.length / 2);
    pairs.forEach(out.number);
  });
  out.numbers(rowOfState);
  return { names, data: out.text };
}

function manyOperatorsOf(
  grammar: Grammar,
  first: readonly bits.Bitset[],
): ReadonlyMap<RuleId, readonly SymbolId[]> {
  const operators = operatorRules(grammar, first);
  return unique([...operators.values()].flat()).length < FEWEST_OPERATORS ? new Map() : operators;
}
