// The two kinds of recursion on which a parser can reduce for ever without reading a token. If N
// can be empty, `A = A N` is a *cycle*, since A derives just itself, and `A = N A "x"` is *hidden
// left recursion*.
import { emptyLists } from "../base/collections.js";
import { cycles } from "../base/digraph.js";
import type { Grammar } from "./grammar.js";
import type { RuleId, SymbolId } from "./ids.js";

/** A use of the symbol at `index` in a rule. */
export interface Use {
  readonly rule: RuleId;
  readonly index: number;
}

/** For each group of nonterminals that derive just one another, the uses by which they do. */
export function derivationCycles(grammar: Grammar): Use[][] {
  const { rules, nullable } = grammar;
  const alone = leadingUses(grammar).filter(({ rule, index }) => {
    return rules[rule].rhs.slice(index + 1).every((symbol) => nullable[symbol]);
  });
  return cyclesOf(grammar, alone);
}

/** Whether some rule begins with itself after symbols that may be empty. */
export function hasHiddenLeftRecursion(grammar: Grammar): boolean {
  const recursions = cyclesOf(grammar, leadingUses(grammar));
  return recursions.some((uses) => uses.some((use) => use.index > 0));
}

/** The symbols, like N above, that match nothing while the parser goes round such a recursion. */
export function emptyPartsOfLoops(grammar: Grammar): SymbolId[] {
  const { rules } = grammar;
  const recursions = cyclesOf(grammar, leadingUses(grammar)).flat();
  return [
    ...recursions.flatMap(({ rule, index }) => rules[rule].rhs.slice(0, index)),
    ...derivationCycles(grammar)
      .flat()
      .flatMap(({ rule, index }) => rules[rule].rhs.slice(index + 1)),
  ];
}

/** The uses of nonterminals before which all of the rule can be empty. */
function leadingUses({ rules, nullable, terminals }: Grammar): Use[] {
  const uses: Use[] = [];
  rules.forEach(({ rhs }, rule) => {
    for (let index = 0; index < rhs.length && rhs[index] >= terminals.length; index++) {
      uses.push({ rule, index });
      if (!nullable[rhs[index]]) break;
    }
  });
  return uses;
}

function cyclesOf({ rules, symbols }: Grammar, uses: readonly Use[]): Use[][] {
  const graph = emptyLists<SymbolId>(symbols.length);
  for (const { rule, index } of uses) graph[rules[rule].lhs].push(rules[rule].rhs[index]);

  const found = cycles(graph);
  const cycleOf = new Map(found.flatMap((members, id) => members.map((member) => [member, id])));
  const result = emptyLists<Use>(found.length);
  for (const use of uses) {
    const { lhs, rhs } = rules[use.rule];
    const cycle = cycleOf.get(lhs);
    if (cycle !== undefined && cycle === cycleOf.get(rhs[use.index])) result[cycle].push(use);
  }
  return result;
}
