// All the parses of a text, and the trees among them that `%soft`, `%prefer` and `%avoid` leave.
import { range, sumBy } from "../base/collections.js";
import type { Grammar } from "../grammar/grammar.js";
import { NONE, type RuleId, type SymbolId } from "../grammar/ids.js";

/** A symbol over a stretch of text. A token has no derivations. The first one has no cycle. */
export interface Phrase {
  readonly symbol: SymbolId;
  readonly start: number;
  readonly end: number;
  readonly derivations: Derivation[];
}

export interface Derivation {
  readonly rule: RuleId;
  readonly children: readonly Phrase[];
}

/** One parse of a phrase. Helpers have nodes in it, like any rule. */
export interface ParseTree {
  readonly symbol: SymbolId;
  readonly start: number;
  readonly end: number;
  /** `NONE` for a token. */
  readonly rule: RuleId;
  readonly children: readonly ParseTree[];
}

/** Up to `most` of the parses. */
export function treesOf(forest: Phrase, most: number): ParseTree[] {
  const trees: ParseTree[] = [];
  // The derivations are picked like the digits of a counter, the last one changing fastest. A
  // phrase that has no digit yet takes its first derivation, so even a cycle gives finite trees.
  const picks: { index: number; count: number }[] = [];
  do {
    let next = 0;
    trees.push(treeOf(forest, (count) => (picks[next++] ??= { index: 0, count }).index));
    for (let last; (last = picks.at(-1)) && ++last.index === last.count;) picks.pop();
  } while (picks.length > 0 && trees.length < most);
  return trees;
}

/**
 * The first parse, and up to `most` that each take another derivation for just one phrase. Among
 * very many parses, those of `treesOf` all differ in the same corner.
 */
export function variantsOf(forest: Phrase, most: number): ParseTree[] {
  const counts: number[] = [];
  const first = treeOf(forest, (count) => {
    counts.push(count);
    return 0;
  });
  const changes = counts.flatMap((count, at) => range(count - 1).map((one) => [at, one + 1]));
  const variants = changes.slice(0, most).map(([at, index]) => {
    let next = 0;
    return treeOf(forest, () => (next++ === at ? index : 0));
  });
  return [first, ...variants];
}

/** One parse. Where a phrase has several derivations, `pick` gives the index of one. */
export function treeOf(forest: Phrase, pick: (count: number) => number): ParseTree {
  const roots: ParseTree[] = [];
  const pending = [{ phrase: forest, into: roots }];
  for (const { phrase, into } of pending) {
    const { symbol, start, end, derivations } = phrase;
    const derivation = derivations.at(derivations.length > 1 ? pick(derivations.length) : 0);
    const children: ParseTree[] = [];
    into.push({ symbol, start, end, rule: derivation?.rule ?? NONE, children });
    for (const child of derivation?.children ?? []) pending.push({ phrase: child, into: children });
  }
  return roots[0];
}

/** The tree and all below it, each node after its children. So they come as the parser makes them. */
export function inPostorder(root: ParseTree): ParseTree[] {
  const nodes: ParseTree[] = [];
  for (let pending = [root], node; (node = pending.pop());) {
    nodes.push(node);
    for (const child of node.children) pending.push(child);
  }
  return nodes.reverse();
}

export function isSoft({ lexicon, terminals }: Grammar, symbol: SymbolId): boolean {
  return lexicon.soft.includes(terminals[symbol]);
}

/** Whether anything picks among the parses of a text. */
export function hasPreferences({ rules, lexicon }: Grammar): boolean {
  return lexicon.soft.length > 0 || rules.some(({ preference }) => preference !== 0);
}

interface Merit {
  /** The offsets at which a parse reads a soft keyword as such. */
  readonly keywords: readonly number[];
  /** The weight of its top rule, and of all its rules. */
  readonly own: number;
  readonly sum: number;
}

/** Negative if the first is better. */
function compareMerits(first: Merit, second: Merit): number {
  const [ours, theirs] = [first.keywords, second.keywords];
  let index = 0;
  while (index < ours.length && ours[index] === theirs[index]) index++;
  if (ours[index] !== theirs[index]) return (ours[index] ?? Infinity) - (theirs[index] ?? Infinity);
  return second.own - first.own || second.sum - first.sum;
}

/** Bison's `%dprec` decides only between two rules at the top, which must both have one. */
function compareDprecs({ own: first }: Merit, { own: second }: Merit): number {
  return first && second && second - first;
}

/** A copy with only the best derivations of each phrase. Gives nothing if preferences meet a cycle. */
export function preferred(grammar: Grammar, forest: Phrase): Phrase | undefined {
  if (!hasPreferences(grammar)) return forest;
  const compare = grammar.notation === "yacc" ? compareDprecs : compareMerits;
  const best = new Map<Phrase, Merit & { phrase: Phrase }>();
  const open = new Set<Phrase>();
  for (let path = [forest], phrase; (phrase = path.at(-1));) {
    open.add(phrase);
    const parts = phrase.derivations.flatMap(({ children }) => children);
    const part = parts.find((one) => !best.has(one));
    if (part && open.has(part)) return undefined;
    if (part) {
      path.push(part);
      continue;
    }

    const rated = phrase.derivations.map(({ rule, children }) => {
      const own = grammar.rules[rule].preference;
      const kept = children.map((child) => best.get(child)!);
      const derivation = { rule, children: kept.map((one) => one.phrase) };
      const keywords = kept.flatMap((one) => one.keywords);
      return { derivation, keywords, own, sum: own + sumBy(kept, ({ sum }) => sum) };
    });
    const ofToken = {
      keywords: isSoft(grammar, phrase.symbol) ? [phrase.start] : [],
      own: 0,
      sum: 0,
    };
    const merit = rated.toSorted(compare).at(0) ?? ofToken;
    const leaders = rated.filter((one) => compare(one, merit) === 0);
    const derivations = leaders.map(({ derivation }) => derivation);
    best.set(phrase, { ...merit, phrase: { ...phrase, derivations } });
    path.pop();
  }
  return best.get(forest)!.phrase;
}
