// The site of an error: what a repair can know of the parse that has led there.
import type { Front } from "../glr/fronts.js";
import type { StackNode } from "../glr/stack-graph.js";
import type { Parser, Token } from "../lr/parser.js";
import type { ScannerState } from "../scan/scanner.js";
import { endOf, type Input } from "../text/input.js";
import { HORIZON } from "./bounds.js";
import { type Beginning, beginningsOfContinuation } from "./continuation.js";
import { afterRepair, type Edit, goesOn, type Repair } from "./edits.js";
import { type Outlines, stackNumbering, vicinityOf } from "./vicinity.js";

/** A token of the text that the parser has taken, and all that it takes to scan it again. */
export interface PastScan extends Token {
  readonly position: number;
  readonly state: number;
  readonly scannerState: ScannerState;
}

/** What the sites of a text are made from. */
export interface Surveyor {
  readonly parser: Parser;
  readonly outlines: Outlines;
  /** The last few, but none from before a repair. */
  readonly scans: readonly PastScan[];
}

export interface Site extends Surveyor {
  /** The places that may be edited, on the graph of stacks. The error is at the last. */
  readonly originals: readonly Front[];
  /** The same in the vicinity. */
  readonly trail: readonly Front[];
  readonly numberOf: (node: StackNode) => number;
  /** The end of the last token before the error. */
  readonly errorAt: number;
  /** The input up to the horizon. A parser that gets there needs input. */
  readonly visible: Input;
  /** Those of the continuation at the error, worked out when they are first asked for. */
  readonly beginnings: () => readonly Beginning[];
}

export function siteAt({ parser, outlines, scans }: Surveyor, originals: readonly Front[]): Site {
  const { input } = parser.scanner;
  const errorAt = originals[originals.length - 1]!.position;
  const horizon = errorAt + HORIZON;
  const trail = vicinityOf(parser.stack, originals, outlines);
  let beginnings: Beginning[] | undefined;
  return {
    parser,
    outlines,
    scans,
    originals,
    trail,
    beginnings: () => (beginnings ??= beginningsOfContinuation(parser, trail[trail.length - 1]!)),
    numberOf: stackNumbering(),
    errorAt,
    visible:
      horizon < endOf(input)
        ? { ...input, text: input.text.slice(0, horizon), rest: "pending" }
        : input,
  };
}

/** Takes edits from a front of the vicinity to the graph, if they get past the error there too. */
export function onGraph(site: Site, from: Front, edits: readonly Edit[]): Repair | undefined {
  const { parser, originals, trail, errorAt } = site;
  const repair = { front: originals[trail.indexOf(from)]!, edits };
  return goesOn(parser, afterRepair(parser, repair), errorAt, 1) ? repair : undefined;
}
