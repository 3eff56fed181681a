// Takes the driver through a text with errors: by itself between them, and step by step through the
// stretches around them, which have been parsed on the graph of stacks.
import type { Forest } from "../glr/forest.js";
import { isFromStack, isSegment, type Level } from "../glr/stack-graph.js";
import { advance, reduceBy } from "../lr/driver.js";
import { ACCEPTED, type Parser, PAUSED, positionOf } from "../lr/parser.js";
import type { Semantics } from "../lr/semantics.js";
import { CONTROL } from "../scan/scanner.js";
import { ACCEPT } from "../tables/encoding.js";
import { hasEffect } from "../tables/parse-table.js";
import type { Edit } from "./edits.js";

/** A reduction by `rule`, or if that is negative, a shift to `state`. */
interface Step {
  readonly rule: number;
  readonly state: number;
  /** The token that is shifted, or that comes next. */
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly insertion: Edit | undefined;
}

/** What the driver does from `start` on. */
export interface Detour {
  readonly start: number;
  /** The top of its stack before the steps. Recovery may have dropped what lay above. */
  readonly top: number;
  readonly steps: readonly Step[];
  /** Whether the steps end the text. */
  readonly accepts: boolean;
}

/** Semantics that want to know of repairs. */
export interface RepairSemantics extends Semantics {
  /** The next token to be shifted is not in the text. */
  onInsertion?(edit: Edit): void;
  /** The slots above `top` are given up. */
  onDrop?(top: number): void;
}

/** The leaves of a forest's first reading, from left to right, are the shifts and the reductions. */
export function detourOf(start: number, root: Forest, inserted: ReadonlyMap<Level, Edit>): Detour {
  const steps: Step[] = [];
  let top: number | undefined;
  let accepts = false;
  const pending = [root];
  for (let forest; (forest = pending.pop());) {
    const { options } = forest;
    if (options.length > 0) pending.push(options[1]!, options[0]!);
    if (!isSegment(forest) || (options.length > 0 && !isFromStack(forest))) continue;

    const { rule, key: state, level } = forest;
    top ??= forest.below.slot;
    if (isFromStack(forest)) top++;
    else if (rule < 0 && state === ACCEPT) accepts = true;
    else {
      const { token, start, end } = level;
      steps.push({ rule, state, token, start, end, insertion: inserted.get(level) });
    }
  }
  return { start, top: top!, steps, accepts };
}

/** Parses the whole text. Its value is then in slot 1. */
export function parseWithDetours(
  parser: Parser,
  detours: readonly Detour[],
  semantics: RepairSemantics,
): void {
  for (const detour of detours) {
    const outcome = advance(parser, semantics, detour.start);
    if (outcome !== PAUSED || positionOf(parser) !== detour.start) throw changedScanning();
    takeDetour(parser, detour, semantics);
    if (detour.accepts) return;
  }
  if (advance(parser, semantics) !== ACCEPTED) throw changedScanning();
}

function changedScanning(): Error {
  return new Error("an action has changed what a guard or an external gives");
}

export function takeDetour(parser: Parser, detour: Detour, semantics: RepairSemantics): void {
  const { stack, scanner } = parser;
  if (detour.top < stack.top) semantics.onDrop?.(detour.top);
  stack.top = detour.top;
  for (const { rule, state, token, start, end, insertion } of detour.steps) {
    if (rule >= 0) {
      reduceBy(parser, rule, start, semantics);
      if (CONTROL && hasEffect[rule] === 1) {
        CONTROL.runEffect(scanner, rule, stack.starts[stack.top]!, positionOf(parser));
      }
      continue;
    }
    if (CONTROL && start === end) {
      scanner.control.emptyCount = 0;
      CONTROL.shiftEmpty(scanner, token, end);
    }
    if (insertion) semantics.onInsertion?.(insertion);
    const top = ++stack.top;
    stack.states[top] = state;
    stack.starts[top] = start;
    stack.ends[top] = end;
    stack.values[top] = semantics.shift(token, parser, top, end);
  }
}
