// The precedence that operators usually have, for a first guess at a table. It is that of C and its
// family, but `^` raises to a power, which binds tighter than a sign, as in mathematics.
import type { Terminal } from "../../grammar/grammar.js";

export type Fixity = "prefix" | "infix" | "postfix" | "adjacent";

export interface UsualPlace {
  /** Higher binds tighter. */
  readonly rank: number;
  readonly associativity: "left" | "right";
  /** False if this is only a guess. */
  readonly isKnown: boolean;
}

/** Rows for operators that are known by their shape. */
const [OPEN_ENDED, UNKNOWN, PREFIX, ADJACENT, POSTFIX] = ["1", "2", "3", "4", "5"];

/** Loosest first. Each has the texts of its tokens, and the names that Yacc grammars give them. */
const LEVELS: readonly (readonly ["left" | "right", string])[] = [
  ["left", "; semicolon"],
  ["left", ", comma"],
  ["right", `${OPEN_ENDED} return yield throw lambda`],
  ["right", "= := += -= *= /= %= &= |= ^= <<= >>= **= <- assign ? question"],
  ["right", "-> => arrow implies"],
  ["left", "|>"],
  ["left", "??"],
  ["left", "|| or oror"],
  ["left", "&& and andand"],
  ["right", "not"],
  ["left", "| xor pipe"],
  ["left", "& amp"],
  ["left", "== != <> ~= === !== eq ne neq"],
  ["left", "< > <= >= lt gt le ge leq geq in is like instanceof"],
  ["left", ".. ..."],
  ["left", "<< >> >>> shl shr lshift rshift"],
  ["left", "+ - plus minus add sub"],
  ["left", "* / // % times divide star slash mul mult div mod rem"],
  ["left", UNKNOWN],
  ["right", PREFIX],
  ["right", "^ ** pow power caret"],
  ["left", ADJACENT],
  ["left", `${POSTFIX} . ?. dot`],
];

const RANKS = new Map(
  LEVELS.flatMap(([, names], rank) => names.split(" ").map((name) => [name, rank] as const)),
);

/**
 * `isLong` tells that a prefix is more than one token, as `"if" E "then"` or `NAME "=>"` is. Such a
 * construct reaches as far to the right as it can.
 */
export function usualPlaceOf(fixity: Fixity, token?: Terminal, isLong = false): UsualPlace {
  const names = (token?.spellings ?? []).map((spelling) =>
    spelling.toLowerCase().replace(/^(?:tok|tk|t|op)_|_(?:tk|op)$/g, ""),
  );
  const named = names.map((name) => (/^\d$/.test(name) ? undefined : RANKS.get(name)));
  const own = named.find((rank) => rank !== undefined);
  const isWord = names.some((name) => /^(?:not|return|yield|throw|lambda)$/.test(name));
  // A cast, as in `"(" Type ")" E`, is long, but binds like a sign.
  const isOpenEnded = isLong && !names.includes(")");
  const rank = {
    infix: own ?? RANKS.get(UNKNOWN)!,
    prefix: isWord ? own! : RANKS.get(isOpenEnded ? OPEN_ENDED : PREFIX)!,
    adjacent: RANKS.get(ADJACENT)!,
    postfix: RANKS.get(POSTFIX)!,
  }[fixity];
  return { rank, associativity: LEVELS[rank][0], isKnown: rank !== RANKS.get(UNKNOWN) };
}

/** The place of a level that the grammar has declared, if one of its tokens tells. */
export function usualRankOf(tokens: readonly Terminal[]): number | undefined {
  return tokens.map((token) => usualPlaceOf("infix", token)).find(({ isKnown }) => isKnown)?.rank;
}
