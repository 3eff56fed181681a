// What has been done to the sheets, so that all of it can be undone and redone.
//
// There is one history for the page, since one step can change several sheets. An editor still
// undoes only its own steps: a step can be taken out of the middle as long as no later one has
// changed the same field. Otherwise that later one goes first.
import type { Sheet } from "../api.js";

/** The fields of a sheet that a step sets. A sheet that it adds or removes is missing on one side. */
export interface Change {
  readonly name: string;
  readonly before: Partial<Sheet> | undefined;
  readonly after: Partial<Sheet> | undefined;
}

export interface Step {
  /** What follows "Undo". */
  readonly label: string;
  readonly changes: readonly Change[];
  /** The sheet that was shown before it, and after it. */
  readonly shown: readonly [before: string, after: string];
}

/** What one editor holds. */
export interface Field {
  readonly name: string;
  readonly key: "text" | "input";
}

export type Direction = "undo" | "redo";

const MOST_STEPS = 500;

export class History {
  /** In each, the next to be taken is the last. The steps to undo are kept reversed. */
  private readonly steps: Record<Direction, Step[]> = { undo: [], redo: [] };

  /** With `continues`, it becomes part of the last step, if that did the same to the same fields. */
  record(step: Step, continues: boolean): void {
    const { undo, redo } = this.steps;
    if (!continues || !isSequel(undo.at(-1), step)) undo.push(reversed(step));
    else undo.push(continued(undo.pop()!, step));
    if (undo.length > MOST_STEPS) undo.shift();

    // What was undone elsewhere can still be redone.
    const outdated = [step];
    for (const undone of redo.toReversed()) {
      if (outdated.some((one) => overlap(one, undone))) outdated.push(undone);
    }
    this.steps.redo = redo.filter((undone) => !outdated.includes(undone));
  }

  /** The step that `take` would give. */
  next(direction: Direction, field?: Field): Step | undefined {
    const steps = this.steps[direction];
    const last = steps.findLastIndex((step) => !field || concerns(step, field));
    if (last < 0) return undefined;
    return steps.slice(last).reduce((step, later) => (overlap(step, later) ? later : step));
  }

  /** Gives the step that undoes or redoes the last one, of the page or of one editor. */
  take(direction: Direction, field?: Field): Step | undefined {
    const step = this.next(direction, field);
    if (!step) return undefined;
    this.steps[direction] = this.steps[direction].filter((other) => other !== step);
    this.steps[direction === "undo" ? "redo" : "undo"].push(reversed(step));
    return step;
  }
}

function reversed({ label, changes, shown: [from, to] }: Step): Step {
  const back = changes.map(({ name, before, after }) => ({ name, before: after, after: before }));
  return { label, changes: back, shown: [to, from] };
}

function isSequel(undoing: Step | undefined, step: Step): boolean {
  const fieldsOf = ({ label, changes }: Step): string =>
    JSON.stringify([label, changes.map(({ name, after }) => [name, after && Object.keys(after)])]);
  return undoing !== undefined && fieldsOf(undoing) === fieldsOf(step);
}

/** The step that undoes both. */
function continued(undoing: Step, { changes }: Step): Step {
  const both = undoing.changes.map((change, i) => ({ ...change, before: changes[i].after }));
  return { ...undoing, changes: both };
}

function sets({ before, after }: Change, key: string): boolean {
  return !before || !after || key in after;
}

function overlap(one: Step, other: Step): boolean {
  return one.changes.some((ours) => {
    const keys = Object.keys({ ...ours.before, ...ours.after });
    const theirs = other.changes.find(({ name }) => name === ours.name);
    return theirs !== undefined && keys.some((key) => sets(theirs, key));
  });
}

/** A fix to a linked file also belongs to the grammar from which it was applied. */
function concerns({ changes, shown }: Step, { name, key }: Field): boolean {
  const wasShown = key === "text" && shown.every((one) => one === name);
  return changes.some((change) => (wasShown || change.name === name) && sets(change, key));
}
