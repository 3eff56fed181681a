// Looks for *lost sentences*: inputs that the rules derive, but that precedence makes the parser
// reject.
//
// Each action that precedence removed is put into a few short sentences, on tables without
// precedence. Those are then run on the real tables, and as text on the real scanner, which may find
// other tokens in it. So a warning is always true, but silence is no proof.
//
// With `%left "a" "x"`, `S = A "x" "y" | "a" "x" "z"` and `A = "a"`, the parser reduces to A before
// every "x". A sentence through the removed shift is `"a" "x" "z"`, and it is lost.
import { type Ruling, SHIFT } from "../automaton/precedence.js";
import { recognize } from "../automaton/simulate.js";
import { buildTables, type Tables } from "../automaton/tables.js";
import { groupBy, lazy, uniqueBy } from "../base/collections.js";
import { Rotations } from "../explain/prove/rotations.js";
import { sentencesThrough } from "../explain/search/endings.js";
import { type Sentence, SentenceBuilder, textsOf } from "../explain/search/sentences.js";
import { TableIndex } from "../explain/search/table-index.js";
import { type Alternative, isHooked, type Terminal } from "../grammar/grammar.js";
import { ERROR } from "../grammar/ids.js";
import { Interpreter } from "../interpret/interpreter.js";
import { Sampler } from "../scanner/samples.js";
import { buildScanner } from "../scanner/scanner.js";
import type { Vocabulary } from "../scanner/vocabulary.js";
import { isAcceptedWhenSplit } from "./merging.js";

export interface LostSentence {
  readonly ruling: Ruling;
  /** As text if there is any, else by the names of its tokens. */
  readonly input: string;
  /** False if it is known only that the tokens are lost, since code decides what text they have. */
  readonly isText: boolean;
  /** Whether tables with split states accept it. */
  readonly isDueToMerging: boolean;
}

const BUDGET = 120_000;
const BUDGET_PER_RULING = 1_500;
/** What building and parsing a sentence costs, in steps of the search. */
const SENTENCE_COST = 500;

/** At most one for each alternative. */
export function findLostSentences(
  tables: Tables,
  vocabulary: Vocabulary,
  effort: number,
): LostSentence[] {
  const { grammar, states } = tables;
  let budget = effort * BUDGET;
  if (budget === 0) return [];
  const rotations = lazy(() => new Rotations(new TableIndex(tables)));
  const rulings = states.flatMap(({ rulings, kernel }) => {
    // One that only regroups its operands loses nothing by itself.
    const decided = rulings.filter(
      (one) => one.winner !== "error" && !rotations().past(one, kernel),
    );
    return decided.map((ruling) => ({ ruling, kernel: kernel.join() }));
  });
  const alike = groupBy(
    uniqueBy(rulings, ({ ruling, kernel }) => `${ruling.rule} ${ruling.token} ${kernel}`),
    ({ ruling, kernel }) => `${ruling.rule} ${ruling.winner} ${kernel}`,
  );
  // One token of each kind of ruling is tried before a second of any.
  const distinct = [...alike.values()]
    .flatMap((group) => group.map((one, turn) => ({ ...one, turn })))
    .sort((a, b) => a.turn - b.turn);
  if (distinct.length === 0) return [];

  const unrestricted = new TableIndex(withoutPrecedence(tables));
  const builder = new SentenceBuilder(unrestricted);
  const sampler = lazy(() => new Sampler(buildScanner(vocabulary, unrestricted.tables)));
  const interpreter = lazy(() => {
    return new Interpreter({ tables, scanner: buildScanner(vocabulary, tables) }, true);
  });

  /** Gives nothing if the tokens have no text, or if their text parses after all. */
  function shown(sentence: Sentence): Pick<LostSentence, "input" | "isText"> | undefined {
    const tokens = sentence.tokens.map(({ token }) => grammar.terminals[token]);
    const names = { input: tokens.map(({ name }) => name).join(" "), isText: false };
    const text = textsOf(sampler(), sentence)?.join("");
    if (text === undefined) {
      const hasNoText = (token: Terminal): boolean =>
        isHooked(token) || token === grammar.terminals[ERROR];
      return grammar.lexicon.readsNames || tokens.some(hasNoText) ? names : undefined;
    }
    if (grammar.lexicon.readsNames) return { input: text, isText: true };
    const outcome = interpreter().parse(text, sentence.initial);
    if (outcome.kind === "unknown") return names;
    const isLost = outcome.kind === "rejected" && !outcome.isForbidden;
    return isLost ? { input: text, isText: true } : undefined;
  }

  const stateWith = new Map(
    unrestricted.tables.states.map(({ kernel }, state) => [kernel.join(), state]),
  );
  const lost = new Map<Alternative, LostSentence>();
  for (const { ruling, kernel } of distinct) {
    const { rule, token, winner } = ruling;
    const { alternative } = grammar.rules[rule];
    if (budget < 0) break;
    if (lost.has(alternative)) continue;
    const allowance = { left: BUDGET_PER_RULING };
    const removed = {
      state: stateWith.get(kernel)!,
      token,
      action: winner === "shift" ? rule : SHIFT,
    };
    for (const sentence of sentencesThrough(unrestricted, builder, removed, allowance)) {
      allowance.left -= SENTENCE_COST;
      const tokens = sentence.tokens.map(({ token }) => token);
      // What `%nonassoc` forbids is no loss: it is there to reject.
      if (recognize(tables, sentence.initial, tokens) !== "rejected") continue;
      const input = shown(sentence);
      if (!input) continue;
      const isDueToMerging =
        grammar.lr === "lalr" &&
        isAcceptedWhenSplit(grammar, unrestricted.tables, sentence.initial, tokens);
      lost.set(alternative, { ruling, ...input, isDueToMerging });
      break;
    }
    budget -= BUDGET_PER_RULING - allowance.left;
  }
  return [...lost.values()];
}

function withoutPrecedence({ grammar }: Tables): Tables {
  const rules = grammar.rules.map((rule) => ({ ...rule, precedenceOf: undefined }));
  return buildTables({ ...grammar, rules, lr: "lalr" });
}
