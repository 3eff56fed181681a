// How an alternative's value is made. One tree serves all the rules that the alternative
// expands to: the emitter settles its choices for each rule, and infers types from the whole.
import type { Span } from "../base/source.js";

/** The user's TypeScript. */
export interface Code {
  readonly text: string;
  readonly span: Span;
}

export type Labels = ReadonlyMap<string, Value>;

/** The positions from `from` up to, but without, `to`. */
export interface PositionRange {
  readonly from: number;
  readonly to: number;
}

export interface NodeValue extends PositionRange {
  readonly kind: "node";
  readonly name: string;
  readonly labels: Labels;
}

export interface ActionValue extends PositionRange {
  readonly kind: "action";
  readonly code: Code;
  readonly labels: Labels;
}

export type Value =
  | { readonly kind: "null" }
  | { readonly kind: "symbol"; readonly position: number }
  | { readonly kind: "tuple"; readonly items: readonly Value[] }
  | { readonly kind: "emptyList" }
  | { readonly kind: "append"; readonly list: Value; readonly item: Value }
  | { readonly kind: "choice"; readonly choice: number; readonly branches: readonly Value[] }
  | NodeValue
  | ActionValue;

/** An action inside a group. It runs if its branch was taken, whether or not its value is used. */
export interface GroupAction {
  readonly choice: number;
  readonly branch: number;
  readonly action: ActionValue;
}

export const NULL: Value = { kind: "null" };
export const EMPTY_LIST: Value = { kind: "emptyList" };

/** The value of a sequence that says nothing about it. */
export function defaultValue(items: readonly Value[]): Value {
  if (items.length === 0) return NULL;
  return items.length === 1 ? items[0] : { kind: "tuple", items };
}

export function subvaluesOf(value: Value): readonly Value[] {
  switch (value.kind) {
    case "tuple":
      return value.items;
    case "append":
      return [value.list, value.item];
    case "choice":
      return value.branches;
    case "node":
    case "action":
      return [...value.labels.values()];
    default:
      return [];
  }
}
