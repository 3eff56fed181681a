// Parses a whole text, and turns any outcome but success into the error to throw.
import { countParses } from "../glr/count.js";
import { decisionsOf, type Forest, newForest, NOTHING } from "../glr/forest.js";
import { eachReading } from "../glr/order.js";
import { advance } from "../lr/driver.js";
import {
  ACCEPTED,
  type Checkpoint,
  type Decider,
  isFailure,
  type Outcome,
  type ParseFailure,
  type Parser,
  restore,
} from "../lr/parser.js";
import { ACTIONS, type Semantics, withListener } from "../lr/semantics.js";
import { commentCollector, type SkippedText, type TokenListener } from "../scan/comments.js";
import { HAS_COMMENTS } from "../tables/linked.js";
import { endOf } from "../text/input.js";
import type { ParseError } from "../text/parse-error.js";
import { ambiguityAfter, AmbiguityError, forestsAfter } from "./ambiguity.js";
import { explainFailure } from "./syntax-error.js";

/** Takes a parser from the start of a text to its end. */
export type Driver = (parser: Parser, onToken?: TokenListener) => Outcome;

/** These are `null` for tables without forks, so that `parse` holds no GLR then. */
export declare const DECIDE_QUICKLY: Decider | null;
export declare const EXPLAIN_AMBIGUITY: ((origin: Checkpoint) => ParseError) | null;

export function parseFrom(origin: Checkpoint, driver: Driver, comments?: SkippedText[]): unknown {
  const parser = restore(origin, DECIDE_QUICKLY);
  const onToken = HAS_COMMENTS && comments ? commentCollector(parser.scanner, comments) : undefined;
  const outcome = driver(parser, onToken);
  if (outcome !== ACCEPTED) {
    if (EXPLAIN_AMBIGUITY && !isFailure(outcome)) throw EXPLAIN_AMBIGUITY(origin);
    throw explainFailure(origin, outcome as ParseFailure);
  }
  if (HAS_COMMENTS) onToken?.(endOf(origin.input), endOf(origin.input));
  return parser.stack.values[1];
}

export function driverWith(semantics: Semantics): Driver {
  return (parser, onToken) => advance(parser, withListener(semantics, onToken));
}

export function driveWithActions(parser: Parser, onToken?: TokenListener): Outcome {
  return driverWith(ACTIONS)(parser, onToken);
}

/** If the rest of the text has a syntax error, this throws that instead. */
export function explainAmbiguity(origin: Checkpoint): ParseError {
  const found = ambiguityAfter(origin);
  if (found instanceof AmbiguityError) return found;
  throw explainFailure(origin, found);
}

/**
 * Every parse of a text. Between forks there is only one way, so a parse is a choice from the
 * forest of each stretch with forks.
 */
export function everyParse(
  origin: Checkpoint,
  semantics: Semantics,
): { count: bigint | number; trees(): IterableIterator<unknown> } {
  const { forests, outcome } = forestsAfter(origin);
  if (isFailure(outcome)) throw explainFailure(origin, outcome);
  const whole = forests.reduceRight((rest, forest) => newForest([forest, rest]), NOTHING);
  const parseBy = (forest: Forest, pick: (count: number) => number): unknown => {
    const parser = restore(origin);
    parser.decisions = decisionsOf(forest, pick)!;
    advance(parser, semantics);
    return parser.stack.values[1];
  };
  return { count: countParses(forests), trees: () => eachReading(whole, parseBy) };
}
