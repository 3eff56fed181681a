// Packs the scanner for `unpackScanner` in the runtime.
import { NONE } from "../../grammar/ids.js";
import * as encoding from "../../runtime/tables/encoding.js";
import type { Alphabet } from "../../scanner/alphabet.js";
import { CODE_POINTS } from "../../scanner/characters.js";
import type { Scanner, ScannerDfaState } from "../../scanner/scanner.js";
import { blanksAt } from "../../scanner/shortcuts.js";
import { type Matcher, SKIPPED } from "../../scanner/vocabulary.js";
import * as bits from "../../base/bitset.js";
import { ascending, emptyLists, getOrAdd, memoize, range } from "../../base/collections.js";
import { components, reachable } from "../../base/digraph.js";
import { SequenceInterner } from "../../base/interner.js";
import { Encoder, SetPool } from "./encoder.js";

/** The runtime keeps two rows for itself. */
export const FIRST_SCANNER_ROW = 2;

/** The row at which scanning begins in each state of the parser, or 0 where it never does. */
export function entryRows({ entries }: Scanner): number[] {
  return entries.map((entry) => (entry === NONE ? 0 : FIRST_SCANNER_ROW + entry));
}

export interface PackedScanner {
  readonly data: string;
  readonly classData: string;
  readonly candidateData: string;
  readonly hasCandidates: boolean;
  readonly hasWideClasses: boolean;
}

export function packScanner(scanner: Scanner): PackedScanner {
  const { vocabulary, states, afterSkip } = scanner;
  const { alphabet, words } = vocabulary;
  const tokenOf = ({ token }: Matcher): number => (token === SKIPPED ? encoding.SKIP : token);
  const maskOf = (matchers: readonly number[]): number => {
    return matchers.reduce((mask, word) => mask | (1 << (words.indexOf(word) % 30)), 0);
  };

  // Only where a watched word matches can a keyword be vetoed, or veto a shorter one.
  const candidatesOf = ({ matches, watchedWords }: ScannerDfaState): number[] => {
    if (watchedWords.length === 0 && matches[0]?.hook === undefined) return [];
    const tokens = matches.flatMap((one) => [
      tokenOf(one),
      one.isKeyword ? maskOf(one.words) : 0,
      one.hook ?? 0,
    ]);
    return [maskOf(watchedWords), ...tokens];
  };
  const candidates = new SequenceInterner();
  candidates.intern([]);
  const sets = new SetPool();
  const { stretches, ofClass, width } = assignScannerColumns(alphabet);
  const classSets = new SequenceInterner<bits.Bitset>();
  const setOf = memoize((id: number) => {
    const classes = bits.members(classSets.sequences[id]);
    return sets.add(classes.flatMap((one) => ofClass[one]).sort(ascending));
  });
  const rows = states.map((state, id) => {
    const { matches, moves } = state;
    const resumed = afterSkip.get(id);
    const blanks = blanksAt(scanner, id);
    return {
      token:
        matches.length > 0 && matches[0].hook === undefined ? tokenOf(matches[0]) : encoding.UNSURE,
      candidates: candidates.intern(candidatesOf(state)),
      resumed: resumed === undefined ? 0 : FIRST_SCANNER_ROW + resumed,
      blanks: blanks === undefined ? 0 : FIRST_SCANNER_ROW + blanks,
      moves: moves.map(({ target, classes }) => [
        2 * (FIRST_SCANNER_ROW + target) + Number(states[target].moves.length === 0),
        setOf(classSets.intern(classes)),
      ]),
    };
  });

  const hasCandidates = candidates.sequences.length > 1;
  const hasWideClasses = width > encoding.FIRST_CLASS_COLUMN + 1;
  const [out, ofClasses, ofCandidates] = [new Encoder(), new Encoder(), new Encoder()];
  ofClasses.list(stretches, ({ column, length }) => [column, length].forEach(ofClasses.number));
  ofCandidates.list(candidates.sequences, (list) => {
    ofCandidates.numbers(list.map((one) => one - encoding.UNSURE));
  });
  out.number(width);
  sets.writeTo(out);
  out.list(rows, (row) => {
    out.number(row.token - encoding.UNSURE);
    if (hasCandidates) out.number(row.candidates);
    out.number(row.resumed);
    out.number(row.blanks);
    out.list(row.moves, (move) => move.forEach(out.number));
  });
  return {
    data: out.text,
    classData: ofClasses.text,
    candidateData: ofCandidates.text,
    hasCandidates,
    hasWideClasses,
  };
}

interface ScannerColumns {
  /** All code points past ASCII, in order. */
  readonly stretches: readonly { readonly column: number; readonly length: number }[];
  readonly ofClass: readonly (readonly number[])[];
  readonly width: number;
}

function assignScannerColumns(alphabet: Alphabet): ScannerColumns {
  const { ASCII_COLUMNS, FIRST_CLASS_COLUMN } = encoding;
  const ofClass = emptyLists<number>(alphabet.size);
  for (const code of range(ASCII_COLUMNS)) ofClass[alphabet.classOf(code)].push(code);

  const stretches: { column: number; length: number }[] = [];
  const beyondAscii = new Map<number, number>();
  alphabet.boundaries.forEach((boundary, index) => {
    const end = alphabet.boundaries[index + 1] ?? CODE_POINTS;
    const length = end - Math.max(boundary, ASCII_COLUMNS);
    if (length <= 0) return;
    const next = FIRST_CLASS_COLUMN + beyondAscii.size;
    stretches.push({ column: getOrAdd(beyondAscii, alphabet.classes[index], () => next), length });
  });
  for (const [one, column] of beyondAscii) ofClass[one].push(column);
  return { stretches, ofClass, width: FIRST_CLASS_COLUMN + beyondAscii.size };
}

/** Whether the automaton can read any distance past a match without finding a longer one. */
export function mayReadFarPastMatch({ states }: Scanner): boolean {
  const isMatch = (state: number): boolean => states[state].matches.length > 0;
  const graph = states.map(({ moves }) =>
    moves.map(({ target }) => target).filter((target) => !isMatch(target)),
  );
  const pastMatch = reachable([...states.keys()].filter(isMatch), (state) => graph[state]);
  return components(graph).some(([first, ...others]) => {
    return pastMatch.has(first) && (others.length > 0 || graph[first].includes(first));
  });
}
