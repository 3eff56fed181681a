// Writes the loop of `runtime/lr/driver.ts` out for one grammar, with its reducers and its simplest
// tokens in line. It takes the same steps on the same tables, and spares each of them a call.
//
// It comes in two forms. One parses a whole text, and never pauses. The other serves a stream: it has
// the reducers in line only inside a record, and calls the stream's semantics for the other steps.
import type { Tables } from "../../automaton/tables.js";
import { emptyLists, unique } from "../../base/collections.js";
import { hasScannerControl } from "../../grammar/grammar.js";
import type { RuleId, StateId, SymbolId } from "../../grammar/ids.js";
import type { Scanner } from "../../scanner/scanner.js";
import { findShortcuts } from "../../scanner/shortcuts.js";
import { hasComments } from "../../scanner/vocabulary.js";
import type { NodeShapes } from "../../schema/nodes.js";
import { block, ifChain, SURE, switchOn, typed } from "../code/text.js";
import type { EmittedDeclaration } from "../link/linker.js";
import type { PackedParser } from "../pack/parser.js";
import type { Actions } from "../values/actions.js";
import { unpacking, variablesIn } from "../values/dispatch.js";
import { IN_STRING, IN_WINDOW, type TextAccess } from "../values/frame.js";
import { chainedRules, type Reducers, reducersOf } from "../values/reducers.js";
import { type DirectScan, directScan } from "./direct-scan.js";

export interface DriverParts {
  readonly tables: Tables;
  readonly scanner: Scanner;
  readonly parser: PackedParser;
  readonly shapes: NodeShapes;
  readonly actions: Actions;
}

/**
 * An engine compiles the whole driver again when a rare case first runs. The larger it is, the
 * longer that takes, and the less of the time it saves.
 */
const MOST_RULES = 64;
const MOST_TOKENS = 150;
/** In characters. This keeps it far below the size at which V8 stops optimising. */
const LONGEST_DRIVER = 40_000;

const NEXT_ACTION = `action = $actions[state + token]${SURE};`;

/** What sets the two forms apart. */
interface Form {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly returns: string;
  readonly access: TextAccess;
  /** The top of the stack when it is called. */
  readonly top: string;
  readonly scan: readonly string[];
  /** Its own variables. */
  readonly declarations: readonly string[];
  readonly beforePopping: (count: number) => string[];
  /** For an action that is no reduction. */
  readonly otherwise: readonly string[];
  /** These get the statements that reduce, or make a token's value, in line. */
  readonly reduction: (inLine: string[]) => string[];
  readonly tokenValue: (inLine: string[]) => string[];
}

/** Declares both forms, unless the grammar is large or its code has a say in scanning. */
export function directDriver(parts: DriverParts): EmittedDeclaration[] | undefined {
  const { tables, scanner, parser } = parts;
  const { grammar } = tables;
  const isLarge = grammar.rules.length > MOST_RULES || grammar.terminals.length > MOST_TOKENS;
  if (isLarge || hasScannerControl(grammar)) return undefined;

  const scan = directScan(findShortcuts(tables, scanner), grammar.terminals.length);
  const whole = driverIn(forWholeText(scan, parser.hasForks), parts);
  if (whole.code.length > LONGEST_DRIVER) return undefined;
  return [scan.table, whole, driverIn(forStream(scan, parser.hasForks), parts)];
}

function forWholeText(scan: DirectScan, hasForks: boolean): Form {
  const stop = "return action === $ACCEPT ? $ACCEPTED : { position: end, token, start };";
  const fork = [
    `if (action >= $ACCEPT) ${stop}`,
    "parser.stack.top = at;",
    "const decision = $decideFork(parser, token, start, next);",
    'if (typeof decision !== "number") return decision;',
    "action = decision;",
    "continue;",
  ];
  return {
    name: "$driveDirectly",
    parameters: [],
    returns: "$Outcome",
    access: IN_STRING,
    top: "0",
    scan: scan.inString,
    declarations: [],
    beforePopping: () => [],
    otherwise: hasForks ? fork : [stop],
    reduction: (inLine) => inLine,
    tokenValue: (inLine) => inLine,
  };
}

/** The slots above `floor` are inside a record. It leaves a fork, an error or the end to `advance`. */
function forStream(scan: DirectScan, hasForks: boolean): Form {
  const isNoReduction = `action >= $ACCEPT${hasForks ? " || $isFork(action)" : ""}`;
  const reduceBySemantics = [
    "ends[at] = end;",
    `if (${isNoReduction}) return $stopBefore(parser, at, token, start, next);`,
    "parser.stack.top = at;",
    "$reduceBy(parser, ~action, start, semantics);",
    "at = parser.stack.top;",
    `state = states[at]${SURE};`,
    NEXT_ACTION,
    // Only a shift by the semantics looks for a pause.
    "floor = end < parser.stopAt ? semantics.skipsUnitRulesAbove : $NO_SLOT;",
  ];
  const shiftBySemantics = [
    "starts[at] = start;",
    "ends[at] = end;",
    "values[at] = semantics.shift(token, parser, at, end);",
    "parser.stack.top = at;",
    "if (end >= parser.stopAt) return;",
    "floor = semantics.skipsUnitRulesAbove;",
  ];
  return {
    name: "$driveStreamDirectly",
    parameters: [`semantics${typed(": $Semantics")}`],
    returns: "void",
    access: IN_WINDOW,
    top: "parser.stack.top",
    scan: scan.inWindow,
    declarations: ["let floor = semantics.skipsUnitRulesAbove;"],
    beforePopping: (count) => [`if (at - ${count} < floor) break inLine;`],
    otherwise: ["break inLine;"],
    reduction: (inLine) => [...block("inLine:", [...inLine, "continue;"]), ...reduceBySemantics],
    tokenValue: (inLine) =>
      ifChain([
        ["at <= floor", shiftBySemantics],
        [undefined, inLine],
      ]),
  };
}

function driverIn(form: Form, parts: DriverParts): EmittedDeclaration {
  const { tables, scanner, parser, shapes, actions } = parts;
  const reducers = reducersOf(tables.grammar, shapes, actions, form.access);
  const read = variablesIn(
    reducers.flatMap((one) => (one ? [...one.steps, one.value] : [])).join(),
  );
  // Apart from the reducers, only the decider of a fork reads the places on the stack.
  const ifKept = (array: "starts" | "ends", value: string): string[] =>
    parser.hasForks || read.includes(array) ? [`${array}[at] = ${value};`] : [];

  const reduction = [
    ...reductions(form, parts, reducers, ifKept("starts", "start")),
    "states[at] = state;",
    ...ifKept("ends", "end"),
    NEXT_ACTION,
  ];

  const collects = hasComments(scanner.vocabulary);
  const statements = [
    `const { text${form.access === IN_WINDOW ? ", base" : ""} } = input;`,
    "const { length } = text;",
    `let at = ${form.top};`,
    `let state = states[at]${SURE};`,
    `let end = ends[at]${SURE};`,
    ...form.declarations,
    ...block("for (;;)", [
      ...form.scan,
      "",
      ...block("while (action <= 0)", form.reduction(reduction)),
      "",
      "states[++at] = state = action;",
      "end = next;",
      ...ifKept("starts", "start"),
      ...ifKept("ends", "end"),
      ...(collects ? ["onToken?.(start, end);"] : []),
      ...form.tokenValue(tokenValues(form, parts)),
    ]),
  ];
  const parameters = [
    `parser${typed(": $Parser")}`,
    ...form.parameters,
    ...(collects ? [`onToken${typed("?: $TokenListener")}`] : []),
  ];
  const head = `function ${form.name}(${parameters.join(", ")})${typed(`: ${form.returns}`)}`;
  const code = block(head, [...unpacking(statements, "parser"), ...statements]).join("\n");
  return { name: form.name, code };
}

function reductions(
  form: Form,
  { tables, parser }: DriverParts,
  reducers: Reducers,
  placeEmpty: readonly string[],
): string[] {
  const { grammar } = tables;
  const chained = chainedRules(grammar, reducers);
  const targets = targetsBySymbol(tables);
  const goto = (symbol: SymbolId): string =>
    targets[symbol].length === 1
      ? `${targets[symbol][0] * parser.width}`
      : `$actions[states[at - 1]${SURE} + ${parser.columns[symbol]}]${SURE}`;

  const reduce = (rule: RuleId): string[] => {
    const { lhs, rhs } = grammar.rules[rule];
    const reducer = reducers[rule];
    const state = chained.includes(rule)
      ? `$endOfChain(states[at - 1]${SURE}, ${goto(lhs)}, token)`
      : goto(lhs);
    return [
      ...form.beforePopping(rhs.length),
      ...(rhs.length === 0 ? ["at++;", ...placeEmpty] : []),
      ...(rhs.length > 1 ? [`at -= ${rhs.length - 1};`] : []),
      ...(reducer ? [...reducer.steps, `values[at] = ${reducer.value};`] : []),
      `state = ${state};`,
    ];
  };
  const rules = [...grammar.rules.keys()].slice(grammar.starts.length);
  const cases = rules.map((rule) => [rule, reduce(rule)] as const);
  return switchOn("~action", cases, form.otherwise);
}

function tokenValues({ access }: Form, { tables, actions }: DriverParts): string[] {
  const cases = tables.grammar.terminals.map((token, id) => {
    const value =
      token.action && actions.callOfToken(token, { start: "start", end: "end" }, access);
    return [id, value ? [`values[at] = ${value};`] : []] as const;
  });
  return switchOn("token", cases, ["values[at] = null;"]);
}

function targetsBySymbol({ grammar, states }: Tables): StateId[][] {
  const all = emptyLists<StateId>(grammar.symbols.length);
  for (const { symbols, targets } of states) {
    symbols.forEach((symbol, index) => all[symbol].push(targets[index]));
  }
  return all.map(unique);
}
