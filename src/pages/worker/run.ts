// Parses the playground's input: first without actions, and then with them.
import {
  compile,
  type ConcreteNode,
  GrammarError,
  type ParseForest,
  type ParseOptions,
  type Parser,
  type RepairedError,
} from "../../index.js";
import { asJson } from "../../report/json.js";
import { argumentsFor } from "./project.js";
import {
  type Fault,
  LONGEST_VALUE,
  MOST_STEPS,
  type Parsed,
  type Project,
  type Reply,
  type Request,
  type RunResult,
} from "./protocol.js";
import { differingParts, rowsOf } from "./rows.js";

/** A worker only ever sees one version of one grammar. */
let loaded: Parser | undefined;

export function runInput(request: Request<"run">, reply: (reply: Reply<"run">) => void): void {
  const { project, input, start, reading } = request;
  if (!loaded) reply({ stage: "building the parser" });
  const parser = (loaded ??= parserOf(project));
  if (!parser) return reply({ part: { lack: "grammar has errors" } });

  // A Jison grammar becomes a module with Jison's interface, which has values and nothing else.
  if (!parser.parseTree) {
    reply({ stage: "running the actions" });
    return reply({ part: { lack: "Jison", ...valueOf(parser, () => parser.parse(input)) } });
  }

  reply({ stage: "parsing" });
  const steps = firstOf(generated(parser, "trace")(input, { start }), MOST_STEPS + 1);
  const parsed = { ...treeOf(parser, input, { start }, reading), steps };
  reply({ part: { parsed } });
  if (parsed.count > 1 || parsed.rows.length === 0) return;

  reply({ stage: "running the actions" });
  const evaluate = (): unknown => {
    if (parsed.errors.length === 0) return parser.parse(input, { start });
    return generated(parser, "recover")(input, { start }).value;
  };
  reply({ part: valueOf(parser, evaluate) });
}

function parserOf(project: Project): Parser | undefined {
  try {
    return compile(...argumentsFor(project));
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}

/** These exports give way to those of the grammar's own code. */
function generated<Name extends "trace" | "recover" | "recoverTree">(
  parser: Parser,
  name: Name,
): Parser[Name] {
  if (parser[name]?.name === `$${name}`) return parser[name];
  throw new Error(
    `the grammar's %code exports its own ${name}, but the playground needs that name`,
  );
}

function treeOf(
  parser: Parser,
  input: string,
  options: ParseOptions,
  reading: number,
): Omit<Parsed, "steps"> {
  try {
    return readingOf(parser.parseForest(input, options), reading);
  } catch (error) {
    if (!(error instanceof parser.ParseError)) throw error;
  }
  try {
    const { value, errors } = generated(parser, "recoverTree")(input, options);
    return { rows: rowsOf(value), errors: errors.map(faultOf), count: 0 };
  } catch (error) {
    if (!(error instanceof parser.ParseError)) throw error;
    return { rows: [], errors: [faultOf(error)], count: 0 };
  }
}

/** The first reading is set against the second, and any other against the one before it. */
function readingOf({ count, trees }: ParseForest, wanted: number): Omit<Parsed, "steps"> {
  const pair: ConcreteNode[] = [];
  let last = -1;
  for (const tree of trees()) {
    if (pair.push(tree) > 2) pair.shift();
    if (++last >= Math.max(wanted, 1)) break;
  }
  const both = pair.map(rowsOf);
  const parts = both.length > 1 ? differingParts(both[0], both[1]) : undefined;
  const contrast = parts?.map((tree, index) => ({ reading: last - 1 + index, tree }));
  return { rows: both.at(wanted === 0 ? 0 : -1)!, errors: [], count, contrast };
}

function valueOf(parser: Parser, evaluate: () => unknown): RunResult {
  try {
    let value = "";
    for (const piece of asJson(evaluate(), () => '"(a value that contains itself)"')) {
      if ((value += piece).length > LONGEST_VALUE) break;
    }
    return { value: value.slice(0, LONGEST_VALUE + 1) };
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
