// What the pieces of a module are written from.
import type { Tables } from "../automaton/tables.js";
import { NONE } from "../grammar/ids.js";
import type { Scanner } from "../scanner/scanner.js";
import { Actions } from "./values/actions.js";
import { type NodeShapes, nodeShapes } from "../schema/nodes.js";
import { type PackedParser, packParser } from "./pack/parser.js";
import { FIRST_SCANNER_ROW } from "./pack/scanner.js";
import { emitReducers, type Reducers } from "./values/reducers.js";
import { Types } from "../schema/types.js";

export interface Parts {
  readonly tables: Tables;
  readonly scanner: Scanner;
  readonly parser: PackedParser;
  readonly shapes: NodeShapes;
  readonly types: Types;
  readonly actions: Actions;
  readonly reducers: Reducers;
}

export function partsOf(tables: Tables, scanner: Scanner): Parts {
  const { grammar } = tables;
  const entries = scanner.entries.map((entry) => (entry === NONE ? 0 : FIRST_SCANNER_ROW + entry));
  const parser = packParser(tables, entries);
  const shapes = nodeShapes(grammar);
  const types = new Types(grammar, shapes);
  const actions = new Actions(grammar, types);
  const reducers = emitReducers(grammar, shapes, actions);
  return { tables, scanner, parser, shapes, types, actions, reducers };
}
