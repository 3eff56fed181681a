// Steps through a parse, forward and back.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { withCommas } from "../../base/words.js";
import type { TraceEvent } from "../../index.js";
import { harmless } from "../../report/style.js";
import { detailOf } from "../../report/trace.js";
import { MOST_STEPS } from "../worker/protocol.js";
import { type Subject, subjectOf } from "./spotlights.js";
import { Offered, Stacks } from "./stack-views.js";
import { stacksAt } from "./stacks.js";

interface StepsPanelProps {
  readonly steps: readonly TraceEvent[];
  readonly index: number;
  readonly onMove: (index: number) => void;
  readonly onPoint: (subject: Subject | undefined) => void;
}

const STEPS_AROUND = 5;

export function StepsPanel({ steps, index: wanted, onMove, onPoint }: StepsPanelProps): VNode {
  const last = Math.min(steps.length, MOST_STEPS) - 1;
  const index = Math.min(wanted, last);
  const step = steps[index];
  const stacks = useMemo(() => stacksAt(steps, index), [steps, index]);
  const { scan } = stacks.get(step.stack)!;
  useLayoutEffect(() => {
    onPoint(subjectOf(step, scan));
    return () => onPoint(undefined);
  }, [step]);

  // A disabled button would lose the focus.
  const button = (name: string, target: number): VNode => {
    const isIdle = target < 0 || target > last || target === index;
    return (
      <button aria-disabled={isIdle} onClick={() => isIdle || onMove(target)}>
        {name}
      </button>
    );
  };
  const nextFork = steps.findIndex(({ kind }, at) => at > index && kind === "fork");
  const from = Math.max(0, Math.min(index - STEPS_AROUND, last - 2 * STEPS_AROUND));
  const nearby = steps.slice(from, Math.min(last, from + 2 * STEPS_AROUND) + 1);
  return (
    <div class="steps">
      <div class="controls">
        {button("First", 0)}
        {button("Back", index - 1)}
        {button("Forward", index + 1)}
        {button("Next fork", nextFork)}
        {button("Last", last)}
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={last}
          value={index}
          onInput={({ currentTarget }) => onMove(currentTarget.valueAsNumber)}
        />
      </div>
      <p role="status" class="step">
        <small>
          Step {withCommas(index + 1)} of {steps.length > MOST_STEPS && "the first "}
          {withCommas(last + 1)}, on stack {step.stack}
        </small>{" "}
        <b>{step.kind}</b> <code>{harmless(detailOf(step))}</code>
      </p>
      <Stacks stacks={stacks} step={step} />
      <Offered scan={scan} />
      <h2>Steps nearby</h2>
      <ol class="log">
        {nearby.map((one, at) => (
          <li aria-current={from + at === index && "step"} onClick={() => onMove(from + at)}>
            <span>{from + at + 1}</span> <span>stack {one.stack}</span> <b>{one.kind}</b>{" "}
            <span>{harmless(detailOf(one))}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}
