// Looks for *traps*: places where a grammar builds without complaint, but its parser rejects or
// misreads a text in a way that the author hardly means.
//
// Each lint first finds suspects, by a cheap look at the patterns or the tables. Only for those does
// it make up inputs and parse them, so a grammar with no suspect pays next to nothing.
import type { Problems } from "../base/diagnostic.js";
import type { Build } from "../scanner/scanner.js";
import { warnOfBorrowedPrecedence } from "./traps/borrowed-precedence.js";
import { warnOfGreedyTokens } from "./traps/greedy-token.js";
import { warnOfPatternOrder } from "./traps/pattern-order.js";
import { Probe } from "./traps/probe.js";
import { warnOfSwallowedTokens } from "./traps/swallowed-token.js";
import { warnOfUnreservedKeywords } from "./traps/unreserved-keyword.js";

const SCANNER_LINTS = [
  warnOfPatternOrder,
  warnOfSwallowedTokens,
  warnOfGreedyTokens,
  warnOfUnreservedKeywords,
];

/** The steps that each lint may spend on its inputs. */
const BUDGET = 40_000;

export function lintTraps(built: Build, problems: Problems, effort: number): void {
  if (effort === 0) return;
  const { readsNames } = built.tables.grammar.lexicon;
  const probe = new Probe(built);
  for (const lint of [...(readsNames ? [] : SCANNER_LINTS), warnOfBorrowedPrecedence]) {
    probe.budget = effort * BUDGET;
    lint(probe, problems);
  }
}
