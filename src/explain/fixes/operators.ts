// The precedence that operators usually have, for a first guess at a table.
import { groupBy } from "../../base/collections.js";
import type { Associativity, Terminal } from "../../grammar/grammar.js";

export interface UsualLevel {
  readonly associativity: Associativity;
  readonly tokens: readonly Terminal[];
}

/** Loosest first, as in C and its family. */
const USUAL_LEVELS: readonly (readonly [Associativity, string])[] = [
  ["left", "; , comma"],
  ["right", "= := += -= *= /= assign"],
  ["right", "-> => ? : implies"],
  ["left", "|| or"],
  ["left", "&& and"],
  ["right", "not"],
  ["left", "| xor"],
  ["left", "&"],
  ["left", "== != <> === !== eq ne neq"],
  ["left", "< > <= >= lt gt le ge"],
  ["left", "<< >> >>>"],
  ["left", "+ - plus minus add sub"],
  ["left", "* / % times divide star slash mul div mod"],
  ["right", "! ~"],
  ["right", "^ ** pow power"],
  ["left", "++ -- . ( [ dot"],
];

/** Tokens that are not known come last, together. */
export function usualLevels(tokens: readonly Terminal[]): UsualLevel[] {
  const levelOf = ({ spellings }: Terminal): number => {
    const names = spellings.map((spelling) =>
      spelling.toLowerCase().replace(/^(?:tok|tk|t)_|_(?:tk|op)$/g, ""),
    );
    const level = USUAL_LEVELS.findIndex(([, known]) =>
      known.split(" ").some((name) => names.includes(name)),
    );
    return level < 0 ? USUAL_LEVELS.length : level;
  };
  return [...groupBy(tokens, levelOf)]
    .sort(([a], [b]) => a - b)
    .map(([level, alike]) => ({
      associativity: USUAL_LEVELS[level]?.[0] ?? "left",
      tokens: alike,
    }));
}
