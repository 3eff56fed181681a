// Packs the scanner for `unpackScanner` in the runtime.
import * as encoding from "../runtime/encoding.js";
import { CODE_POINTS } from "../scanner/characters.js";
import type { Scanner, ScannerState } from "../scanner/scanner.js";
import { type Matcher, SKIP } from "../scanner/vocabulary.js";
import { SequenceInterner } from "../util/interner.js";
import { Encoder, SetPool } from "./encoder.js";

/** The runtime keeps two rows for itself. */
export const FIRST_SCANNER_ROW = 2;

export function packScanner({ vocabulary, states }: Scanner): string {
  const { alphabet, words } = vocabulary;
  const tokenOf = ({ token }: Matcher): number => (token === SKIP ? encoding.SKIP : token);
  const maskOf = (matchers: readonly number[]): number => {
    return matchers.reduce((mask, word) => mask | (1 << (words.indexOf(word) % 30)), 0);
  };

  // Only where a watched word matches can a keyword be vetoed, or veto a shorter one.
  const candidatesOf = ({ matches, watchedWords }: ScannerState): number[] => {
    if (watchedWords.length === 0) return [];
    const tokens = matches.flatMap((one) => [tokenOf(one), one.isKeyword ? maskOf(one.words) : 0]);
    return [maskOf(watchedWords), ...tokens];
  };
  const candidates = new SequenceInterner();
  candidates.intern([]);
  const sets = new SetPool();
  const rows = states.map((state) => {
    const { matches, moves } = state;
    return {
      token: matches.length > 0 ? tokenOf(matches[0]) : encoding.UNSURE,
      candidates: candidates.intern(candidatesOf(state)),
      moves: moves.map(({ target, classes }) => [
        FIRST_SCANNER_ROW + target,
        sets.addBits(classes),
      ]),
    };
  });

  const out = new Encoder();
  out.number(alphabet.size);
  out.list(alphabet.boundaries, (boundary, index) => {
    out.number(alphabet.classes[index]);
    out.number((alphabet.boundaries[index + 1] ?? CODE_POINTS) - boundary);
  });
  out.list(candidates.sequences, (list) => out.numbers(list.map((one) => one - encoding.UNSURE)));
  sets.writeTo(out);
  out.list(rows, (row) => {
    out.number(row.token - encoding.UNSURE);
    out.number(row.candidates);
    out.list(row.moves, (move) => move.forEach(out.number));
  });
  return out.text;
}
