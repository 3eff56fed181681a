// The steps of a parse. The whole text is parsed on the graph of stacks, so every branch is followed
// to its end, and no action runs.
import { beginStretch, budgetFrom } from "../glr/budget.js";
import { dropForestsIfDue, newCondenser } from "../glr/condense.js";
import { branchesAt, frontOf, loneHead, readFront } from "../glr/fronts.js";
import type { StackNode } from "../glr/stack-graph.js";
import { type Checkpoint, restore } from "../lr/parser.js";
import type { TraceEvent } from "./event.js";
import { movesIn } from "./moves.js";
import { eventsOfLevel } from "./stacks.js";
import { keepOnly, newTracer, type NumberedStack, scanEvent } from "./tracer.js";

export function* traceFrom(origin: Checkpoint): Generator<TraceEvent> {
  const parser = restore(origin);
  const tracer = newTracer();
  const first = frontOf(parser);
  const budget = budgetFrom(0);
  const branches = branchesAt([first], budget);
  const condenser = newCondenser(branches);
  tracer.nodes.set(first.heads[0]!, { stack: tracer.newStack(), top: null });

  for (let front; (front = readFront(parser, branches));) {
    const { levels } = branches;
    for (const head of front.heads) {
      const level = levels.find(({ nodes }) => nodes.includes(head))!;
      yield scanEvent(tracer, parser.scanner, head, level);
    }
    // A stack forks at a soft keyword before it takes a step, and its copy scans the word.
    const copies = new Map<StackNode, NumberedStack>();
    for (const head of levels.flatMap(({ rereaders = [] }) => rereaders)) {
      const { stack: other, top } = tracer.nodes.get(head)!;
      copies.set(head, { stack: tracer.newStack(), top });
      yield { kind: "fork", ...copies.get(head)!, other };
    }
    for (const level of levels) {
      for (const head of level.rereaders ?? []) {
        tracer.nodes.set(head, copies.get(head)!);
        yield scanEvent(tracer, parser.scanner, head, level);
      }
      yield* eventsOfLevel(tracer, level, movesIn(level, branches));
    }
    // As in a parse, a stretch of competing readings ends where one stack is left.
    if (loneHead(branches)) beginStretch(budget, branches.fronts[0]!.position);
    const alive = dropForestsIfDue(condenser);
    if (alive) keepOnly(tracer, alive);
  }
}
