// Writes the driver of `runtime/drive.ts` out for one grammar, with its reducers and its simplest
// tokens in line. It takes the same steps on the same tables, and spares each of them a call.
import type { Tables } from "../../automaton/tables.js";
import { hasScannerControl } from "../../grammar/grammar.js";
import type { RuleId, StateId, SymbolId } from "../../grammar/ids.js";
import { findShortcuts } from "../../scanner/shortcuts.js";
import { hasComments } from "../../scanner/vocabulary.js";
import { emptyLists, unique } from "../../base/collections.js";
import { directScan } from "./direct-scan.js";
import type { Parts } from "../parts.js";
import { block, SURE, switchOn, typed } from "../text.js";

/**
 * An engine compiles the whole driver again when a rare case first runs. The larger it is, the
 * longer that takes, and the less of the time it saves.
 */
const MOST_RULES = 64;
const MOST_TOKENS = 150;
/** In characters. This keeps it far below the size at which V8 stops optimising. */
const LONGEST_DRIVER = 40_000;

/** Declares `$driveDirectly`, unless the grammar is large or its code has a say in scanning. */
export function directDriver(parts: Parts): string[] | undefined {
  const { tables, scanner, parser, reducers } = parts;
  const { grammar } = tables;
  const isLarge = grammar.rules.length > MOST_RULES || grammar.terminals.length > MOST_TOKENS;
  if (isLarge || hasScannerControl(grammar)) return undefined;

  // GLR reads the places on the stack. Otherwise only the reducers do.
  const code = reducers.ofRules.flatMap((one) => (one ? [...one.steps, one.value] : [])).join();
  const keeps = (stack: string): boolean => parser.hasForks || code.includes(`run.${stack}[`);
  const ifKept = (stack: string, value: string): string[] =>
    keeps(stack) ? [`${stack}[at] = ${value};`] : [];

  const scan = directScan(findShortcuts(tables, scanner), grammar.terminals.length);
  const stacks = ["states", ...(keeps("starts") ? ["starts"] : []), "ends", "values"];
  const collects = hasComments(scanner.vocabulary);
  const passOver = collects ? `, passOver${typed("?: $PassOver")}` : "";
  const driver = block(
    `function $driveDirectly(run${typed(": $Run")}${passOver})${typed(": $Impasse | undefined")}`,
    [
      `const { text, ${stacks.join(", ")} } = run;`,
      "const { length } = text;",
      "let at = 0;",
      `let state = states[0]${SURE};`,
      `let end = ends[0]${SURE};`,
      ...block("for (;;)", [
        ...scan.statements,
        "",
        ...block("while (action <= 0)", [
          ...reductions(parts, ifKept("starts", "start")),
          "states[at] = state;",
          ...ifKept("ends", "end"),
          `action = $actions[state + token]${SURE};`,
        ]),
        "",
        "states[++at] = state = action;",
        "end = next;",
        ...ifKept("starts", "start"),
        ...ifKept("ends", "end"),
        ...(collects ? ["passOver?.(start, end);"] : []),
        ...tokenValues(parts),
      ]),
    ],
  ).join("\n");
  return driver.length > LONGEST_DRIVER ? undefined : [scan.declaration, driver];
}

function reductions({ tables, parser, reducers }: Parts, placeEmpty: readonly string[]): string[] {
  const { grammar } = tables;
  const targets = targetsBySymbol(tables);
  const goto = (symbol: SymbolId): string =>
    targets[symbol].length === 1
      ? `${targets[symbol][0] * parser.width}`
      : `$actions[states[at - 1]${SURE} + ${parser.columns[symbol]}]${SURE}`;

  const reduce = (rule: RuleId): string[] => {
    const { lhs, rhs } = grammar.rules[rule];
    const reducer = reducers.ofRules[rule];
    const state = reducers.chainedRules.includes(rule)
      ? `$endOfChain(states[at - 1]${SURE}, ${goto(lhs)}, token)`
      : goto(lhs);
    return [
      ...(rhs.length === 0 ? ["at++;", ...placeEmpty] : []),
      ...(rhs.length > 1 ? [`at -= ${rhs.length - 1};`] : []),
      ...(reducer ? [...reducer.steps, `values[at] = ${reducer.value};`] : []),
      `state = ${state};`,
    ];
  };
  const stop = "return action === $ACCEPT ? undefined : { position: end, token, start };";
  const fork = [
    `if (action >= $ACCEPT) ${stop}`,
    "const decision = run.decisions.pop() ?? $glr.decide(run, at, token, start, next);",
    'if (typeof decision !== "number") return decision;',
    "action = decision;",
    "continue;",
  ];
  const rules = [...grammar.rules.keys()].slice(grammar.starts.length);
  const cases = rules.map((rule) => [rule, reduce(rule)] as const);
  return switchOn("~action", cases, parser.hasForks ? fork : [stop]);
}

function tokenValues({ tables, actions }: Parts): string[] {
  const cases = tables.grammar.terminals.map((token, id) => {
    const value = token.action && actions.callOfToken(token, { start: "start", end: "end" });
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
