// Tells the moves of a level as the steps of plain, numbered stacks.
//
// A stack is an edge, and below it the edges by which each node was first reached. A move belongs
// to the stack that brings the last part that it needs. If it runs along any other path, that path
// splits off as a stack of its own. So each stack's events are those of an ordinary LR parser.
import type { Level, Link, StackNode } from "./stack-graph.js";
import type { TraceEntry, TraceEvent } from "./trace-event.js";
import { admit, type Agenda, lastingNodes, type Move, release } from "./trace-moves.js";
import { entryAfter, type Holder, reduction, type Story } from "./trace-steps.js";

/** A move, and the stack that is about to make it. */
interface Task extends Holder {
  readonly move: Move;
  /** Empty phrases that the graph shares with another stack. This one must reduce them too. */
  readonly shared: readonly Link[];
}

interface Chapter extends Story {
  readonly level: Level;
  readonly agenda: Agenda;
  readonly active: Set<StackNode>;
  readonly lasting: Set<StackNode>;
  /** The next is last. Shifts wait for all reductions, which keeps the stacks abreast. */
  readonly reductions: Task[];
  readonly shifts: Task[];
}

export function* tellLevel(story: Story, level: Level, made: Move[]): Generator<TraceEvent> {
  const { nodes, edges } = story;
  const agenda: Agenda = {
    isTold: (part) => ("state" in part ? nodes.has(part) : edges.has(part)),
    waitingFor: new Map(),
  };
  const active = new Set(made.map(({ origin }) => origin));
  const lasting = lastingNodes(level, made);
  const chapter: Chapter = { ...story, level, agenda, active, lasting, reductions: [], shifts: [] };

  const ready = admit(agenda, made);
  for (const head of level.nodes.filter((node) => nodes.has(node))) {
    const own = ready.filter(({ origin }) => origin === head);
    yield* branchOut(chapter, nodes.get(head)!, head, own);
    for (let task; (task = chapter.reductions.pop());) yield* perform(chapter, task);
  }
  for (const task of chapter.shifts) yield* perform(chapter, task);
}

/** Gives a stack its moves, and a stack of its own to each but the first. */
function* branchOut(
  chapter: Chapter,
  here: Holder,
  node: StackNode,
  own: readonly Move[],
  arrival?: Link,
): Generator<TraceEvent> {
  if (!chapter.active.has(node)) return yield { kind: "die", ...here };

  // Whatever leaves the node on the stack is done once, by the first stack to reach it.
  const first = chapter.nodes.get(node)!;
  const joins = first !== here && (own.length === 0 || chapter.lasting.has(node));
  const rank = ({ move, top }: Task): number => {
    if (top !== here.top) return 3;
    return move.rule < 0 ? 0 : move.popped.length === 0 ? 1 : 2;
  };
  const tasks = own
    .map((move) => taskFor(chapter, here, move, arrival))
    .sort((a, b) => rank(a) - rank(b))
    .map((task, index) => (index > 0 || joins ? { ...task, stack: chapter.newStack() } : task));

  for (const { stack, top } of tasks.filter(({ stack }) => stack !== here.stack)) {
    yield { kind: top === here.top ? "fork" : "split", stack, top, other: here.stack };
  }
  if (joins) yield { kind: "join", ...here, other: first.stack };
  for (const task of tasks.reverse()) {
    (task.move.rule < 0 ? chapter.shifts : chapter.reductions).push(task);
  }
}

function taskFor({ nodes, edges }: Story, { stack }: Holder, move: Move, arrival?: Link): Task {
  const { popped, pushed } = move;
  const held = popped.lastIndexOf(arrival!) + 1 || popped.length;
  let { top } = nodes.get(pushed.below)!;
  for (const edge of popped.slice(0, held)) {
    const entry = edges.get(edge)!.top;
    top = entry.below === top ? entry : { ...entry, below: top };
  }
  return { stack, top, move, shared: popped.slice(held) };
}

function* perform(chapter: Chapter, task: Task): Generator<TraceEvent> {
  const { nodes, edges, agenda, level } = chapter;
  const { stack, move } = task;
  const { pushed, target } = move;
  if (!target) return yield { kind: "accept", stack, top: task.top };

  yield* retell(chapter, task, task.shared);
  const known = edges.get(pushed);
  const top = known?.top ?? entryAfter(chapter, move);
  yield move.rule < 0 ? { kind: "shift", stack, top } : reduction(chapter, stack, top, move);
  if (known) return yield { kind: "merge", stack, top, other: known.stack };

  const here = { stack, top };
  const first = nodes.get(target);
  edges.set(pushed, { ...here, move });
  if (!first) nodes.set(target, here);
  if (target.level === level) {
    const own = [...release(agenda, target), ...release(agenda, pushed)];
    yield* branchOut(chapter, here, target, own, pushed);
  } else if (first) {
    yield { kind: "join", ...here, other: first.stack };
  }
}

/** Reduces empty phrases that have been told before, this time on top of another stack. */
function* retell(story: Story, here: Holder, phrases: readonly Link[]): Generator<TraceEvent> {
  const { stack } = here;
  let below = here.top;
  for (const phrase of phrases) {
    const { move, top: original } = story.edges.get(phrase)!;
    yield* retell(story, { stack, top: below }, move.popped);
    const top: TraceEntry = { ...original, below };
    yield reduction(story, stack, top, move);
    below = top;
  }
}
