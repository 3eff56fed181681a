// Writes the loop of `runtime/lr/driver.ts` out for one grammar, with its reducers and its simplest
// tokens in line. It takes the same steps on the same tables, and spares each of them a call. It
// cannot pause, so only `parse` and `parsePrefix` use it.
import type { Tables } from "../../automaton/tables.js";
import { emptyLists, unique } from "../../base/collections.js";
import { hasScannerControl } from "../../grammar/grammar.js";
import type { RuleId, StateId, SymbolId } from "../../grammar/ids.js";
import type { Scanner } from "../../scanner/scanner.js";
import { findShortcuts } from "../../scanner/shortcuts.js";
import { hasComments } from "../../scanner/vocabulary.js";
import type { NodeShapes } from "../../schema/nodes.js";
import { block, SURE, switchOn, typed } from "../code/text.js";
import type { EmittedDeclaration } from "../link/linker.js";
import type { PackedParser } from "../pack/parser.js";
import type { Actions } from "../values/actions.js";
import { unpacking, variablesIn } from "../values/dispatch.js";
import { IN_STRING } from "../values/frame.js";
import { chainedRules, type Reducers, reducersOf } from "../values/reducers.js";
import { directScan } from "./direct-scan.js";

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

/** Declares `$driveDirectly`, unless the grammar is large or its code has a say in scanning. */
export function directDriver(parts: DriverParts): EmittedDeclaration[] | undefined {
  const { tables, scanner, parser, shapes, actions } = parts;
  const { grammar } = tables;
  const isLarge = grammar.rules.length > MOST_RULES || grammar.terminals.length > MOST_TOKENS;
  if (isLarge || hasScannerControl(grammar)) return undefined;

  // GLR reads the places on the stack. Otherwise only the reducers do.
  const reducers = reducersOf(grammar, shapes, actions, IN_STRING);
  const read = variablesIn(
    reducers.flatMap((one) => (one ? [...one.steps, one.value] : [])).join(),
  );
  const ifKept = (array: "starts" | "ends", value: string): string[] =>
    parser.hasForks || read.includes(array) ? [`${array}[at] = ${value};`] : [];

  const scan = directScan(findShortcuts(tables, scanner), grammar.terminals.length);
  const collects = hasComments(scanner.vocabulary);
  const statements = [
    "const { text } = input;",
    "const { length } = text;",
    "let at = 0;",
    `let state = states[0]${SURE};`,
    `let end = ends[0]${SURE};`,
    ...block("for (;;)", [
      ...scan.statements,
      "",
      ...block("while (action <= 0)", [
        ...reductions(parts, reducers, ifKept("starts", "start")),
        "states[at] = state;",
        ...ifKept("ends", "end"),
        `action = $actions[state + token]${SURE};`,
      ]),
      "",
      "states[++at] = state = action;",
      "end = next;",
      ...ifKept("starts", "start"),
      ...ifKept("ends", "end"),
      ...(collects ? ["onToken?.(start, end);"] : []),
      ...tokenValues(parts),
    ]),
  ];
  const onToken = collects ? `, onToken${typed("?: $TokenListener")}` : "";
  const head = `function $driveDirectly(parser${typed(": $Parser")}${onToken})${typed(": $Outcome")}`;
  const code = block(head, [...unpacking(statements, "parser"), ...statements]).join("\n");
  return code.length > LONGEST_DRIVER ? undefined : [scan.table, { name: "$driveDirectly", code }];
}

function reductions(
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
      ...(rhs.length === 0 ? ["at++;", ...placeEmpty] : []),
      ...(rhs.length > 1 ? [`at -= ${rhs.length - 1};`] : []),
      ...(reducer ? [...reducer.steps, `values[at] = ${reducer.value};`] : []),
      `state = ${state};`,
    ];
  };
  const stop = "return action === $ACCEPT ? $ACCEPTED : { position: end, token, start };";
  const fork = [
    `if (action >= $ACCEPT) ${stop}`,
    "parser.stack.top = at;",
    "const decision = $decideFork(parser, token, start, next);",
    'if (typeof decision !== "number") return decision;',
    "action = decision;",
    "continue;",
  ];
  const rules = [...grammar.rules.keys()].slice(grammar.starts.length);
  const cases = rules.map((rule) => [rule, reduce(rule)] as const);
  return switchOn("~action", cases, parser.hasForks ? fork : [stop]);
}

function tokenValues({ tables, actions }: DriverParts): string[] {
  const cases = tables.grammar.terminals.map((token, id) => {
    const value =
      token.action && actions.callOfToken(token, { start: "start", end: "end" }, IN_STRING);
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
