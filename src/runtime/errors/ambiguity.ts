// Finds the smallest ambiguous stretch of a text, and the ways to read it.
import { applyPreferences, evaluateForest, type Forest } from "../glr/forest.js";
import { thoroughDecider } from "../glr/forks.js";
import { eachReading } from "../glr/order.js";
import { extentOf, isSegment, type Segment } from "../glr/stack-graph.js";
import { advance } from "../lr/driver.js";
import {
  type Checkpoint,
  isFailure,
  type Outcome,
  type ParseFailure,
  restore,
} from "../lr/parser.js";
import { NO_SEMANTICS, type Semantics, type ValueMaker } from "../lr/semantics.js";
import { GROUPINGS } from "../tables/linked.js";
import { printable } from "../text/excerpt.js";
import { endOf, type Extent, sliceOf } from "../text/input.js";
import { ParseError, placeIn } from "../text/parse-error.js";
import {
  type Bracket,
  bracketsOf,
  describeReadings,
  distinctiveSpans,
  insertBrackets,
} from "./readings.js";

/** @public The text has more than one parse. The error is about the smallest such stretch. */
export class AmbiguityError extends ParseError {
  /** The first few readings of the stretch, with brackets where they differ. */
  readonly readings: string[];
  /** For each reading, a text that selects it, if the grammar's own brackets can. */
  readonly rewrites: string[];

  constructor(
    place: { text: string; file?: string | undefined; start: number; end: number },
    readings: { text: string; rewrite?: string | undefined }[],
  ) {
    super("this can be read in more than one way", place);
    this.name = "AmbiguityError";
    this.readings = readings.map(({ text }) => text);
    this.rewrites = readings.flatMap(({ rewrite }) => rewrite ?? []);
    readings.forEach(({ text, rewrite }, index) => {
      this.message += `\n  reading ${index + 1}: ${onOneLine(text)}`;
      if (rewrite) this.message += `\n      write: ${onOneLine(rewrite)}`;
    });
  }
}

function onOneLine(text: string): string {
  const flat = text.replace(/\s+/g, " ");
  return printable(flat.length > 200 ? `${flat.slice(0, 100)} … ${flat.slice(-100)}` : flat);
}

const MOST_READINGS = 4;

interface AmbiguousStretch extends Extent {
  readonly forest: Forest;
}

/** A stretch, and its first few readings. Unlike a forest, this takes little memory. */
interface Ambiguity extends Extent {
  readonly readings: readonly Bracket[][];
}

/** The forest of each stretch with forks, after preferences. */
export function forestsAfter(origin: Checkpoint): { forests: Forest[]; outcome: Outcome } {
  const forests: Forest[] = [];
  const decide = thoroughDecider({
    keeps: true,
    onForest(forest) {
      applyPreferences(forest);
      forests.push(forest);
    },
  });
  return { forests, outcome: advance(restore(origin, decide), NO_SEMANTICS) };
}

/** Shows the ambiguous stretches of each forest, and keeps none. `semantics` sees the first parse. */
function visitAmbiguities(
  origin: Checkpoint,
  visit: (stretches: readonly AmbiguousStretch[]) => void,
  semantics: Semantics = NO_SEMANTICS,
  stopAt = Infinity,
): Outcome {
  const decide = thoroughDecider({
    onForest(forest) {
      applyPreferences(forest);
      visit(ambiguousStretches([forest]));
    },
  });
  return advance(restore(origin, decide), semantics, stopAt);
}

/** The error for the smallest ambiguous stretch of a text, unless it has a syntax error. */
export function ambiguityAfter(origin: Checkpoint): AmbiguityError | ParseFailure {
  let smallest: Ambiguity | undefined;
  const outcome = visitAmbiguities(origin, (stretches) => {
    const stretch = shortestOf(stretches);
    if (stretch && (!smallest || isShorter(stretch, smallest))) smallest = withReadings(stretch);
  });
  return isFailure(outcome) ? outcome : errorOf(origin, smallest!, true);
}

/** Each rewrite costs a parse from `origin`, so a caller with many errors can do without them. */
export function smallestAmbiguity(
  origin: Checkpoint,
  forests: readonly Forest[],
  withRewrites: boolean,
): AmbiguityError | undefined {
  const smallest = shortestOf(ambiguousStretches(forests));
  return smallest && errorOf(origin, withReadings(smallest), withRewrites);
}

function shortestOf(stretches: readonly AmbiguousStretch[]): AmbiguousStretch | undefined {
  if (stretches.length === 0) return undefined;
  return stretches.reduce((least, next) => (isShorter(next, least) ? next : least));
}

function isShorter(one: Extent, other: Extent): boolean {
  return one.end - one.start < other.end - other.start;
}

function withReadings({ forest, start, end }: AmbiguousStretch): Ambiguity {
  const readings: Bracket[][] = [];
  for (const reading of eachReading(forest, bracketsOf)) {
    if (readings.push(reading) === MOST_READINGS) break;
  }
  return { start, end, readings };
}

function errorOf(
  origin: Checkpoint,
  { start, end, readings }: Ambiguity,
  withRewrites: boolean,
): AmbiguityError {
  const spans = distinctiveSpans(readings, start, end);
  const described = describeReadings(origin.input, start, end, readings).map((text, index) => {
    const rewrite = withRewrites ? rewritten(origin, { start, end }, spans[index]!) : undefined;
    return { text, rewrite };
  });
  // A stream may have dropped the beginning of a stretch that is no record.
  const { input } = origin;
  return new AmbiguityError(placeIn(input, Math.max(start, input.base), end), described);
}

/** The symbols that can be derived in several ways by a choice of their own. */
function ambiguousStretches(forests: readonly Forest[]): AmbiguousStretch[] {
  const stretches: AmbiguousStretch[] = [];
  for (const root of forests) {
    evaluateForest(root, (forest) => {
      const { options, rule } = forest;
      // A choice inside a rule is blamed on the symbol that the rule makes.
      const hasChoice = options.length > 2 || options.some((part) => part.result === true);
      if (rule >= 0 || !hasChoice) return hasChoice;
      const edge = isSegment(forest) ? forest : (options[0] as Segment);
      stretches.push({ forest, ...extentOf(edge) });
      return false;
    });
  }
  return stretches;
}

/** The stretch with the grammar's own brackets put in, if parsing that shows it to be clear. */
function rewritten(
  origin: Checkpoint,
  { start, end }: Extent,
  spans: readonly Bracket[],
): string | undefined {
  const { input, ends } = origin;
  if (spans.length === 0 || start < ends[ends.length - 1]!) return undefined;
  for (const [, open, close] of GROUPINGS) {
    const marks = spans.map((span) => ({ ...span, name: "", open, close }));
    const { text: stretch, placed } = insertBrackets(input, start, end, marks);
    const stretchEnd = start + stretch.length;
    const text = sliceOf(input, 0, start) + stretch + sliceOf(input, end, endOf(input));

    // Brackets can also make a call, say: each pair must be read as a grouping.
    const unmatched = new Set(placed.map(([from, to]) => `${start + from} ${start + to}`));
    const reduce: ValueMaker = (rule, { stack }, at, to) => {
      const isGrouping = GROUPINGS.some(([grouping]) => grouping === rule);
      if (isGrouping) unmatched.delete(`${stack.starts[at]} ${to}`);
    };
    const changed = { ...origin, input: { ...input, text, lineStarts: undefined } };
    const stopAt = input.rest === "none" ? Infinity : stretchEnd + 1;
    try {
      let isClear = true;
      const visit = (others: readonly Extent[]): void => {
        isClear &&= others.every((other) => other.start < start || other.end > stretchEnd);
      };
      const outcome = visitAmbiguities(changed, visit, { ...NO_SEMANTICS, reduce }, stopAt);
      if (!isFailure(outcome) && isClear && unmatched.size === 0) return stretch;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
  }
  return undefined;
}
