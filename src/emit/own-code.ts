// The grammar's own code as a module holds it, with the types and the names that it goes by.
import type { Grammar } from "../grammar/grammar.js";
import { type NodeShapes, nodeShapes } from "../schema/nodes.js";
import { Types } from "../schema/types.js";
import type { Chunk } from "./code/text.js";
import { API, GLOBALS, isPublic } from "./exports.js";
import { Actions } from "./values/actions.js";
import { type OwnNames, ownNamesOf } from "./values/own-names.js";

export interface OwnCode {
  readonly names: OwnNames;
  readonly shapes: NodeShapes;
  readonly types: Types;
  readonly actions: Actions;
  /** The end of the module: its `%code`, and a function for each other piece. */
  readonly chunks: readonly Chunk[];
}

export function ownCodeOf(grammar: Grammar): OwnCode {
  const names = ownNamesOf(grammar);
  const shapes = nodeShapes(grammar);
  const exports = API.filter(isPublic).map(({ exported }) => exported);
  const types = new Types(grammar, shapes, { exports, globals: GLOBALS });
  const actions = new Actions(grammar, types, names);

  const parts = [...grammar.prologue.map((code) => [code]), ...actions.declarations()];
  const chunks = parts.flatMap((part, index) => [
    ...part,
    index < parts.length - 1 ? "\n\n" : "\n",
  ]);
  return { names, shapes, types, actions, chunks };
}
