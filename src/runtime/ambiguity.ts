// Finds the smallest ambiguous stretch of a text, and the ways to read it.
import { forestsOf } from "./all-parses.js";
import { AmbiguityError } from "./ambiguity-error.js";
import {
  type Bracket,
  bracketsOf,
  describeReadings,
  insertBrackets,
  tellingSpans,
} from "./brackets.js";
import { evaluateForest, everyCombination, type Forest } from "./forest.js";
import { GROUPINGS } from "./linked.js";
import { ParseError, placeIn } from "./parse-error.js";
import { NO_SEMANTICS, type Run, type Semantics } from "./run.js";
import { extentOf, type Link } from "./stack-graph.js";

const MOST_READINGS = 4;

interface Stretch {
  readonly forest: Forest;
  readonly start: number;
  readonly end: number;
}

/** Throws a plain `ParseError` instead if the rest of the text has a syntax error. */
export function ambiguityError(run: Run): AmbiguityError {
  return smallestAmbiguity(run, forestsOf(run.text, run.settings, NO_SEMANTICS), true)!;
}

/** Rewrites are found by parsing the whole text again, so not for every error of many. */
export function smallestAmbiguity(
  run: Run,
  forests: readonly Forest[],
  withRewrites: boolean,
): AmbiguityError | undefined {
  const stretches = ambiguousStretches(forests);
  if (stretches.length === 0) return undefined;
  const stretch = stretches.reduce((least, next) => {
    return next.end - next.start < least.end - least.start ? next : least;
  });
  const { forest, start, end } = stretch;

  const readings: Bracket[][] = [];
  for (const reading of everyCombination((pick) => bracketsOf(forest, pick))) {
    if (readings.push(reading) === MOST_READINGS) break;
  }
  const spans = tellingSpans(readings, start, end);
  const described = describeReadings(run.text, start, end, readings).map((reading, index) => {
    return {
      text: reading,
      rewrite: withRewrites ? rewrite(run, stretch, spans[index]!) : undefined,
    };
  });
  return new AmbiguityError(placeIn(run, start, end), described);
}

/** The symbols that can be derived in several ways by a choice of their own. */
function ambiguousStretches(forests: readonly Forest[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const root of forests) {
    evaluateForest(root, (forest) => {
      const { options, rule } = forest;
      // A choice inside a rule is blamed on the symbol that the rule makes.
      const hasChoice = options.length > 2 || options.some((part) => part.result === true);
      if (rule >= 0 || !hasChoice) return hasChoice;
      const edge = "below" in forest ? forest : options[0];
      stretches.push({ forest, ...extentOf(edge as Link) });
      return false;
    });
  }
  return stretches;
}

/** The stretch with the grammar's own brackets put in, if parsing that shows it to be clear. */
function rewrite(run: Run, { start, end }: Stretch, spans: readonly Bracket[]): string | undefined {
  if (spans.length === 0) return undefined;
  for (const [, open, close] of GROUPINGS) {
    const marks = spans.map((span) => ({ ...span, open, close }));
    const { text: rewritten, placed } = insertBrackets(run.text, start, end, marks);

    // Brackets can also make a call, say: each pair must be read as a grouping.
    const unmatched = new Set(placed.map(([from, to]) => `${start + from} ${start + to}`));
    const reduce: Semantics["reduce"] = (rule, { starts }, at, to) => {
      if (GROUPINGS.some(([grouping]) => grouping === rule)) {
        unmatched.delete(`${starts[at]} ${to}`);
      }
    };
    try {
      const text = run.text.slice(0, start) + rewritten + run.text.slice(end);
      const isClear = ambiguousStretches(
        forestsOf(text, run.settings, { ...NO_SEMANTICS, reduce }),
      ).every((other) => other.start < start || other.end > start + rewritten.length);
      if (isClear && unmatched.size === 0) return rewritten;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
  }
  return undefined;
}
