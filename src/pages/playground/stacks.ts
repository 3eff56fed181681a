// The stacks of a parse at one of its steps.
import type { TraceEntry, TraceEvent } from "../../index.js";

export interface StackView {
  readonly top: TraceEntry | null;
  /** Its last scan, and whether that token is still to be shifted. */
  readonly scan: TraceEvent & { kind: "scan" };
  readonly isAhead: boolean;
}

const ENDINGS: readonly TraceEvent["kind"][] = ["die", "join", "merge"];

/** The stacks that are alive after a step, and the one that has just ended there, by number. */
export function stacksAt(steps: readonly TraceEvent[], index: number): Map<number, StackView> {
  const stacks = new Map<number, StackView>();
  steps.slice(0, index + 1).forEach((step, at) => {
    const { kind, stack, top } = step;
    const source = kind === "fork" || kind === "split" ? step.other : stack;
    const { scan, isAhead } = kind === "scan" ? { scan: step, isAhead: true } : stacks.get(source)!;
    if (at < index && ENDINGS.includes(kind)) stacks.delete(stack);
    else stacks.set(stack, { top, scan, isAhead: isAhead && kind !== "shift" });
  });
  return stacks;
}
