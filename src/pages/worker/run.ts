// Parses the playground's input: first without actions, and then with them.
import { examine } from "../../api/analyze.js";
import type { Build } from "../../api/build.js";
import { emitWith } from "../../api/generate.js";
import { loadModule, ownParser } from "../../api/load.js";
import { ownCodeOf } from "../../emit/own-code.js";
import { nameOf } from "../../grammar/grammar.js";
import type { ConcreteNode, ParseForest, ParseOptions, Parser } from "../../index.js";
import type { RepairedError } from "../../index.js";
import { allowedParses, overruledAmong, overrulerOf, placesOfTwins } from "./hidden-readings.js";
import { argumentsFor } from "./project.js";
import {
  type Fault,
  MOST_STEPS,
  type Parsed,
  type Project,
  type Reply,
  type Request,
  type RunResult,
} from "./protocol.js";
import { areSameTree, differingParts, rowsOf } from "./rows.js";
import { textOfValue } from "./value-text.js";

interface Loaded {
  readonly built: Build;
  readonly parser: Parser;
  readonly hasCode: boolean;
}

type Trees = Omit<Parsed, "steps">;

const USED_EXPORTS = ["parse", "parseForest", "recover", "recoverTree", "trace", "ParseError"];

/** The last project. Only its input may have changed since. */
let latest: { readonly version: number; readonly loaded: Loaded | undefined } | undefined;

/** Tells whether the grammar has code, which has then run. */
export function runInput(request: Request<"run">, reply: (reply: Reply<"run">) => void): boolean {
  const { project } = request;
  if (latest?.version !== project.version) {
    reply({ stage: "building the parser" });
    latest = { version: project.version, loaded: load(project) };
  }
  if (latest.loaded) parseInput(latest.loaded, request, reply);
  else reply({ part: { lack: "grammar has errors" } });
  return latest.loaded?.hasCode ?? false;
}

function parseInput(
  { built, parser }: Loaded,
  { input, start, reading }: Request<"run">,
  reply: (reply: Reply<"run">) => void,
): void {
  const { grammar } = built.tables;

  // Its actions may steer its lexer, so it runs with Jison's interface, which has only values.
  if (grammar.jison?.lexer) {
    reply({ stage: "running the actions" });
    return reply({ part: { lack: "Jison", ...valueOf(parser, () => parser.parse(input)) } });
  }

  reply({ stage: "parsing" });
  const starts = grammar.starts.map((symbol) => nameOf(grammar, symbol));
  const initial = Math.max(0, starts.indexOf(start ?? ""));
  const options = initial > 0 ? { start: starts[initial] } : {};
  const steps = firstOf(parser.trace(input, options), MOST_STEPS + 1);
  const trees = treesOf(parser, input, options, reading);
  const parsed = { ...trees, ...hiddenReadings(built, input, initial, trees), steps };
  reply({ part: { parsed } });
  if (parsed.count > 1 || parsed.rows.length === 0) return;

  reply({ stage: "running the actions" });
  const evaluate = (): unknown =>
    parsed.errors.length === 0
      ? parser.parse(input, options)
      : parser.recover(input, options).value;
  reply({ part: valueOf(parser, evaluate) });
}

function load(project: Project): Loaded | undefined {
  const [source, options] = argumentsFor(project);
  const conflicts = options.conflicts === "error" ? "unexpected" : "none";
  const { built } = examine(source, options, { conflicts, advice: false });
  if (!built) return undefined;
  const { grammar } = built.tables;
  const { jison } = grammar;
  const parser = jison?.lexer
    ? loadModule(emitWith(built, { format: "cjs" }).code, options.modules!)
    : ownParser(built, { runsCode: !jison, only: USED_EXPORTS }).load(options.modules!);
  return { built, parser, hasCode: jison !== undefined || ownCodeOf(grammar).chunks.length > 0 };
}

function treesOf(parser: Parser, input: string, options: ParseOptions, reading: number): Trees {
  try {
    return readingOf(parser.parseForest(input, options), reading);
  } catch (error) {
    if (!(error instanceof parser.ParseError)) throw error;
  }
  try {
    const { value, errors } = parser.recoverTree(input, options);
    return { rows: rowsOf(value), errors: errors.map(faultOf), count: 0 };
  } catch (error) {
    if (!(error instanceof parser.ParseError)) throw error;
    return { rows: [], errors: [faultOf(error)], count: 0 };
  }
}

/** The first reading is set against the second, and any other against the one before it. */
function readingOf({ count, trees }: ParseForest, wanted: number): Trees {
  const pair: ConcreteNode[] = [];
  let last = -1;
  for (const tree of trees()) {
    if (pair.push(tree) > 2) pair.shift();
    if (++last >= Math.max(wanted, 1)) break;
  }
  const [one, other] = pair.map(rowsOf);
  const shown = { rows: wanted === 0 ? one : (other ?? one), errors: [], count };
  if (!other) return shown;
  if (areSameTree(one, other)) return { ...shown, twins: { reading: last - 1, places: [] } };
  const parts = differingParts(one, other);
  return { ...shown, contrast: parts?.map((tree, index) => ({ reading: last - 1 + index, tree })) };
}

function hiddenReadings(
  built: Build,
  input: string,
  initial: number,
  { rows, count, twins }: Trees,
): Pick<Parsed, "twins" | "overruled"> {
  if (twins) {
    const parses = allowedParses(built, input, initial);
    return { twins: { ...twins, places: placesOfTwins(built.tables.grammar, parses, rows) } };
  }
  const by = overrulerOf(built);
  if (!by || count > 1) return {};
  const parses = allowedParses(built, input, initial);
  return { overruled: overruledAmong(parses, by, count > 0 ? rows : undefined) };
}

function valueOf(parser: Parser, evaluate: () => unknown): RunResult {
  try {
    return { value: textOfValue(evaluate()) };
  } catch (error) {
    const isPlaced = parser.ParseError && error instanceof parser.ParseError;
    return { fault: isPlaced ? faultOf(error) : { message: String(error) } };
  }
}

function faultOf(error: Omit<RepairedError, "repair" | "edits"> & { repair?: string }): Fault {
  const { reason, offset, found, line, column, repair } = error;
  const place = { start: offset, end: offset + (found?.length ?? 0), line, column };
  return { message: reason, place, repair };
}

function firstOf<T>(items: Iterable<T>, most: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === most) break;
  return first;
}
