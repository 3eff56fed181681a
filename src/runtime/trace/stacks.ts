// Reports the moves of a level as the steps of plain, numbered stacks, so that each stack's events
// are those of an ordinary LR parser.
//
// A stack is an edge, and below it the edges by which each node was first reached. A move belongs
// to the stack that brings the last part that it needs. If it runs along any other path, that path
// splits off as a stack of its own.
//
// On `n+n+n` with `E = E "+" E | "n"`, stack 2 forks from stack 1 to reduce `n+n`. Both shift the
// second "+" into one state, so 2 joins 1. The last reduction has two paths, so stack 3 splits off.
import type { Level, Segment, StackNode } from "../glr/stack-graph.js";
import type { TraceEntry, TraceEvent } from "./event.js";
import { admit, type Agenda, lastingNodes, type Move, release } from "./moves.js";
import { entryAfter, type NumberedStack, reduceEvent, type Tracer } from "./tracer.js";

/** A move, and the stack that is about to make it. */
interface Task extends NumberedStack {
  readonly move: Move;
  /** Empty phrases that the graph shares with another stack. This one must reduce them too. */
  readonly shared: readonly Segment[];
}

interface LevelTracer extends Tracer {
  readonly level: Level;
  readonly agenda: Agenda;
  readonly active: Set<StackNode>;
  readonly lasting: Set<StackNode>;
  /** The next is last. Shifts wait for all reductions, which keeps the stacks abreast. */
  readonly reductions: Task[];
  readonly shifts: Task[];
}

export function* eventsOfLevel(tracer: Tracer, level: Level, made: Move[]): Generator<TraceEvent> {
  const { nodes, edges } = tracer;
  const agenda: Agenda = {
    isReported: (part) => ("state" in part ? nodes.has(part) : edges.has(part)),
    waitingFor: new Map(),
  };
  const active = new Set(made.map(({ origin }) => origin));
  const lasting = lastingNodes(level, made);
  const tracing: LevelTracer = {
    ...tracer,
    level,
    agenda,
    active,
    lasting,
    reductions: [],
    shifts: [],
  };

  const ready = admit(agenda, made);
  for (const head of level.nodes.filter((node) => nodes.has(node))) {
    const own = ready.filter(({ origin }) => origin === head);
    yield* assignMoves(tracing, nodes.get(head)!, head, own);
    for (let task; (task = tracing.reductions.pop());) yield* perform(tracing, task);
  }
  for (const task of tracing.shifts) yield* perform(tracing, task);
}

/** Gives a stack its moves, and a stack of its own to each but the first. */
function* assignMoves(
  tracing: LevelTracer,
  here: NumberedStack,
  node: StackNode,
  own: readonly Move[],
  arrival?: Segment,
): Generator<TraceEvent> {
  if (!tracing.active.has(node)) return yield { kind: "die", ...here };

  // Whatever leaves the node on the stack is done once, by the first stack to reach it.
  const first = tracing.nodes.get(node)!;
  const joins = first !== here && (own.length === 0 || tracing.lasting.has(node));
  const rank = ({ move, top }: Task): number => {
    if (top !== here.top) return 3;
    return move.rule < 0 ? 0 : move.popped.length === 0 ? 1 : 2;
  };
  const tasks = own
    .map((move) => taskFor(tracing, here, move, arrival))
    .sort((a, b) => rank(a) - rank(b))
    .map((task, index) => (index > 0 || joins ? { ...task, stack: tracing.newStack() } : task));

  for (const { stack, top } of tasks.filter(({ stack }) => stack !== here.stack)) {
    yield { kind: top === here.top ? "fork" : "split", stack, top, other: here.stack };
  }
  if (joins) yield { kind: "join", ...here, other: first.stack };
  for (const task of tasks.reverse()) {
    (task.move.rule < 0 ? tracing.shifts : tracing.reductions).push(task);
  }
}

function taskFor(
  { nodes, edges }: Tracer,
  { stack }: NumberedStack,
  move: Move,
  arrival?: Segment,
): Task {
  const { popped, pushed } = move;
  const held = popped.lastIndexOf(arrival!) + 1 || popped.length;
  let { top } = nodes.get(pushed.below)!;
  for (const edge of popped.slice(0, held)) {
    const entry = edges.get(edge)!.top;
    top = entry.below === top ? entry : { ...entry, below: top };
  }
  return { stack, top, move, shared: popped.slice(held) };
}

function* perform(tracing: LevelTracer, task: Task): Generator<TraceEvent> {
  const { nodes, edges, agenda, level } = tracing;
  const { stack, move } = task;
  const { pushed, target } = move;
  if (!target) return yield { kind: "accept", stack, top: task.top };

  yield* reduceAgain(tracing, task, task.shared);
  const known = edges.get(pushed);
  const top = known?.top ?? entryAfter(tracing, move);
  yield move.rule < 0 ? { kind: "shift", stack, top } : reduceEvent(tracing, stack, top, move);
  if (known) return yield { kind: "merge", stack, top, other: known.stack };

  const here = { stack, top };
  const first = nodes.get(target);
  edges.set(pushed, { ...here, move });
  if (!first) nodes.set(target, here);
  if (target.level === level) {
    const own = [...release(agenda, target), ...release(agenda, pushed)];
    yield* assignMoves(tracing, here, target, own, pushed);
  } else if (first) {
    yield { kind: "join", ...here, other: first.stack };
  }
}

/** Reduces empty phrases that have been reported before, this time on top of another stack. */
function* reduceAgain(
  tracer: Tracer,
  here: NumberedStack,
  phrases: readonly Segment[],
): Generator<TraceEvent> {
  const { stack } = here;
  let below = here.top;
  for (const phrase of phrases) {
    const { move, top: original } = tracer.edges.get(phrase)!;
    yield* reduceAgain(tracer, { stack, top: below }, move.popped);
    const top: TraceEntry = { ...original, below };
    yield reduceEvent(tracer, stack, top, move);
    below = top;
  }
}
