// The inputs on which to compare a grammar with another, the most promising first. Three sources
// take turns: sentences aimed at what has changed, all short sentences, and sentences aimed at every
// cell. The last matter where the two grammars have few names in common. Long sentences come at the end.
import { actionsOf } from "../automaton/tables.js";
import * as bits from "../base/bitset.js";
import { groupBy, lazy, unique } from "../base/collections.js";
import { Dice } from "../base/random.js";
import type { SentenceBuilder } from "../explain/search/sentences.js";
import type { TableIndex } from "../explain/search/table-index.js";
import { ERROR, type StateId, type SymbolId } from "../grammar/ids.js";
import { type Build, textScanner } from "../scanner/scanner.js";
import { AimedSentences } from "./aimed-sentences.js";
import { type Aim, ruleKeys } from "./lockstep.js";
import { shortSentences } from "./short-sentences.js";
import { lexemesOf, Speller } from "./spelling.js";

export interface Input {
  readonly initial: StateId;
  /** What it was made from. */
  readonly tokens: readonly SymbolId[];
  /** Missing if a token has no text. */
  readonly text: string | undefined;
  /** Whether that is the plainest of the texts for those tokens. */
  readonly isPlain: boolean;
}

export interface InputPlan {
  readonly aims: readonly Aim[];
  /** How many sentences to try from each source, at most. */
  readonly aimed: number;
  readonly short: number;
  readonly anywhere: number;
  readonly long: number;
}

interface Made {
  readonly initial: StateId;
  readonly tokens: readonly SymbolId[];
  readonly aim?: Aim;
  /** The index of the aim's token. */
  readonly at?: number;
}

const STEPS_PER_SHORT_SENTENCE = 30;
/** The sizes of the random parts, by the round. */
const SIZES = [0, 1, 2, 2, 3, 3, 4, 5, 6, 8];
const LONG_SIZES = [16, 24, 48];
const RANDOM_VARIANTS = 2;

/** No input comes twice. `lookup` is that of `own`, and so is `builder`, which remembers phrases. */
export function* inputsOf(
  lookup: TableIndex,
  own: Build,
  other: Build,
  plan: InputPlan,
  builder?: SentenceBuilder,
): Generator<Input> {
  const dice = new Dice();
  const aimed = new AimedSentences(lookup, dice, builder);
  const lexemes = unique(
    [own, other].flatMap((built) => textScanner(built) ?? []).flatMap(lexemesOf),
  );
  const speller = new Speller(own.scanner, lexemes, dice);
  const suspects = lazy(() => suspectTexts(lookup, other, speller));

  function* through(
    aims: () => readonly Aim[],
    count: number,
    sizes = SIZES,
  ): Generator<Made | undefined> {
    const order = count > 0 ? inTurns(dice.shuffled(aims())) : [];
    // With more aims than sentences, later ones must not all be the shortest.
    const roundLength = Math.min(order.length, Math.ceil(count / 3));
    for (let index = 0; index < count && order.length > 0; index++) {
      const aim = order[index % order.length];
      const sentence = aimed.through(aim, sizes[Math.floor(index / roundLength) % sizes.length]);
      yield sentence && { ...sentence, tokens: sentence.tokens.map(({ token }) => token), aim };
    }
  }

  const budget = { left: STEPS_PER_SHORT_SENTENCE * plan.short };
  const sources: Generator<Made | undefined>[] = [
    through(() => plan.aims, plan.aimed),
    first(plan.short, shortSentences(lookup.grammar, budget)),
    through(() => everyCell(lookup), plan.anywhere),
  ];
  const seen = new Set<string>();
  function* spelled(made: Made, mostTexts: number): Generator<Input> {
    const { initial, tokens } = made;
    let isPlain = true;
    for (const text of first(mostTexts, textsOf(made, speller, suspects))) {
      const key = `${initial} ${text ?? tokens}`;
      if (!seen.has(key)) yield { initial, tokens, text, isPlain };
      seen.add(key);
      isPlain = false;
    }
  }
  for (const made of interleaved(sources)) if (made) yield* spelled(made, Infinity);
  for (const made of through(() => plan.aims, plan.long, LONG_SIZES)) {
    if (made) yield* spelled(made, 1);
  }
}

function* textsOf(
  { tokens, aim, at = 0 }: Made,
  speller: Speller,
  suspects: () => readonly string[],
): Generator<string | undefined> {
  const plain = speller.plainly(tokens);
  if (!plain) return yield undefined;
  if (aim?.lexeme !== undefined) plain.words[at] = aim.lexeme;
  if (aim?.gap !== undefined) plain.gaps[at] = aim.gap;
  yield speller.textOf(plain);
  if (!speller.hasVariants) return;
  for (const variant of speller.variants(plain, suspects(), RANDOM_VARIANTS)) {
    yield speller.textOf(variant);
  }
}

/**
 * The texts that a changed rule can begin a part with. A change may offer them to the scanner in new
 * places, where they take the text of a name.
 */
function suspectTexts({ grammar, lengths }: TableIndex, other: Build, speller: Speller): string[] {
  const kept = new Set(ruleKeys(other.tables.grammar));
  const changed = ruleKeys(grammar).flatMap((key, rule) => (kept.has(key) ? [] : [rule]));
  const symbols = changed.flatMap((rule) => grammar.rules[rule].rhs);
  const tokens = unique(symbols).flatMap((symbol) => bits.members(lengths.first[symbol]));
  const literals = [grammar, other.tables.grammar].flatMap(({ terminals }) =>
    terminals.flatMap(({ pattern }) => (pattern?.kind === "literal" ? [pattern.text] : [])),
  );
  const texts = unique(tokens).flatMap((token) => speller.textsOf(token).slice(0, 1));
  return unique(
    texts.length > 0 && literals.length > FEW_LITERALS ? texts : [...texts, ...literals],
  );
}

const FEW_LITERALS = 20;

function everyCell({ tables }: TableIndex): Aim[] {
  return tables.states.flatMap((row, state) =>
    bits
      .members(row.offered)
      .filter((token) => token !== ERROR)
      .flatMap((token) => actionsOf(row, token).map((action) => ({ state, token, action }))),
  );
}

/** One aim of each action and state comes before a second of any, and so does one of each token. */
function inTurns(aims: readonly Aim[]): Aim[] {
  const turnsBy = (keyOf: (aim: Aim) => unknown): Map<Aim, number> => {
    const groups = [...groupBy(aims, keyOf).values()];
    return new Map(groups.flatMap((group) => group.map((aim, turn) => [aim, turn] as const)));
  };
  const ofAction = turnsBy(({ state, action }) => (action < 0 ? -1 - state : action));
  const ofToken = turnsBy(({ token, lexeme, gap }) => lexeme ?? gap ?? token);
  const turnOf = (aim: Aim): number => Math.min(ofAction.get(aim)!, ofToken.get(aim)!);
  return aims.toSorted((a, b) => turnOf(a) - turnOf(b));
}

function* first<T>(count: number, items: Iterable<T>): Generator<T> {
  for (const item of count > 0 ? items : []) {
    yield item;
    if (--count <= 0) return;
  }
}

export function* interleaved<T>(sources: readonly Iterator<T>[]): Generator<T> {
  const open = new Set(sources);
  while (open.size > 0) {
    for (const source of open) {
      const next = source.next();
      if (next.done) open.delete(source);
      else yield next.value;
    }
  }
}
