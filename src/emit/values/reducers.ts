// The code that makes each rule's value from the stack. For the general driver there is one small
// function for each way to make a value, so none grows past the size at which engines stop optimising.
import { getOrAdd } from "../../base/collections.js";
import { objectKey, quote } from "../../base/javascript.js";
import { effectOf, type Grammar, showRule } from "../../grammar/grammar.js";
import type { RuleId } from "../../grammar/ids.js";
import type { ActionValue, Value } from "../../grammar/value.js";
import type { NodeShapes } from "../../schema/nodes.js";
import { block, remark, typed } from "../code/text.js";
import type { EmittedDeclaration } from "../link/linker.js";
import type { Actions } from "./actions.js";
import { dispatcher, variablesIn, VARIABLES } from "./dispatch.js";
import { Frame, IN_WINDOW, slot, type TextAccess } from "./frame.js";

/** How a value is made from the stack. */
export interface Reducer {
  /** Statements to run first. */
  readonly steps: readonly string[];
  readonly value: string;
}

/** Nothing for a rule whose value is that of its first symbol. */
export type Reducers = readonly (Reducer | undefined)[];

export function reducersOf(
  grammar: Grammar,
  shapes: NodeShapes,
  actions: Actions,
  access: TextAccess,
): Reducers {
  return grammar.rules.map((rule, id) => {
    if (id < grammar.starts.length) return undefined;
    const reducer = reducerOf(new Frame(grammar, rule, access), grammar, shapes, actions);
    const passesFirst = reducer.steps.length === 0 && reducer.value === slot("values", 0);
    return passesFirst ? undefined : reducer;
  });
}

/** Declares `$onShift` and `$onReduce`, and all the functions behind them. */
export function reducerFunctions(
  grammar: Grammar,
  reducers: Reducers,
  actions: Actions,
): EmittedDeclaration[] {
  const pieces: EmittedDeclaration[] = [];
  const calls = new Map<string, string>();

  function callOf(about: string, { steps, value }: Reducer): string {
    const statements = [...steps, `return ${value};`];
    const body = statements.join("\n");
    return getOrAdd(calls, body, () => {
      const used = variablesIn(body);
      // A value that needs nothing from the stack is not worth a function.
      if (steps.length === 0 && used.length === 0) return value;
      const name = `$reduce${pieces.length + 1}`;
      const parameters = used.map((variable) => variable + typed(`: ${VARIABLES[variable]}`));
      const head = `function ${name}(${parameters.join(", ")})${typed(": unknown")}`;
      pieces.push({ name, code: [`// ${remark(about)}`, ...block(head, statements)].join("\n") });
      return `${name}(${used.join(", ")})`;
    });
  }

  const tokenCalls = grammar.terminals.map((token) => {
    if (!token.action) return undefined;
    const value = actions.callOfToken(token, { start: slot("starts", 0), end: "end" }, IN_WINDOW);
    return callOf(token.name, { steps: [], value });
  });
  const ruleCalls = reducers.map(
    (reducer, id) => reducer && callOf(showRule(grammar, id), reducer),
  );
  return [
    ...pieces,
    ...dispatcher({ name: "$onShift", key: "token", from: "parser" }, tokenCalls, "null"),
    ...dispatcher({ name: "$onReduce", key: "rule", from: "parser" }, ruleCalls, slot("values", 0)),
  ];
}

/**
 * The rules that only hand on the value of their one symbol, where they form chains. One that no
 * other comes before or after is quicker to reduce than to look up.
 */
export function chainedRules(grammar: Grammar, reducers: Reducers): RuleId[] {
  const { rules, lexicon } = grammar;
  // The state after an effect may fork at a soft keyword, and a chain would pass over that.
  if (lexicon.soft.length > 0 && rules.some(({ alternative }) => alternative.effect)) return [];
  const unitRules = [...rules.keys()].filter(
    (id) => !reducers[id] && rules[id].rhs.length === 1 && !effectOf(grammar, id),
  );
  const made = new Set(unitRules.map((rule) => rules[rule].lhs));
  const taken = new Set(unitRules.map((rule) => rules[rule].rhs[0]));
  return unitRules.filter((rule) => taken.has(rules[rule].lhs) || made.has(rules[rule].rhs[0]));
}

function reducerOf(frame: Frame, grammar: Grammar, shapes: NodeShapes, actions: Actions): Reducer {
  const { alternative, choices, lhs } = frame.rule;
  if (grammar.symbols[lhs].kind === "tail") {
    const fields = [...frame.fields(), ...(frame.hasTail ? ["...tail"] : [])];
    return {
      steps: frame.hasTail ? [frame.tailDeclaration] : [],
      value: `{ ${fields.join(", ")} }`,
    };
  }

  /** The variable of each group's action, and those of them that some value uses. */
  const results = new Map<Value, string>();
  const used = new Set<string>();
  const takes = (choice: number, branch: number): string => `tail["c${choice}"] === ${branch}`;
  const run = (action: ActionValue): string => {
    const valueOf = (label: string): string => expression(action.labels.get(label)!);
    return actions.callOfRule(action, frame.placeOf(action), frame.access, valueOf);
  };

  function expression(value: Value): string {
    switch (value.kind) {
      case "null":
        return "null";
      case "emptyList":
        return "[]";
      case "symbol":
        return frame.valueAt(value.position);
      case "tuple":
        return `[${value.items.map(expression).join(", ")}]`;
      case "append":
        if (value.list.kind === "emptyList") return `[${expression(value.item)}]`;
        return `$append(${expression(value.list)}, ${expression(value.item)})`;
      case "choice": {
        const branch = choices.get(value.choice);
        if (branch !== undefined) return expression(value.branches[branch]);
        const chain = value.branches.map(expression).reduceRight((otherwise, taken, index) => {
          return `${takes(value.choice, index)} ? ${taken} : ${otherwise}`;
        });
        return `(${chain})`;
      }
      case "node": {
        const { start, end } = frame.placeOf(value);
        const fields = shapes.get(value.name)!.labels.map((label) => {
          const field = value.labels.get(label);
          return `${objectKey(label)}: ${field ? expression(field) : "null"}`;
        });
        const all = [
          `type: ${quote(value.name)}`,
          `start: ${start}`,
          end === "end" ? end : `end: ${end}`,
          ...fields,
        ];
        if (value !== alternative.value) return `{ ${all.join(", ")} }`;
        return `{\n${all.map((field) => `  ${field},\n`).join("")}}`;
      }
      case "action":
        if (value === alternative.value) return run(value);
        if (results.has(value)) used.add(results.get(value)!);
        return results.get(value) ?? "null";
    }
  }

  const steps: { name: string; code: string }[] = [];
  for (const { choice, branch, action } of alternative.groupActions) {
    const taken = choices.get(choice);
    if (taken === undefined ? !frame.hasTail : taken !== branch) continue;
    const code =
      taken === branch ? run(action) : `${takes(choice, branch)} ? ${run(action)} : null`;
    const name = `group${steps.length + 1}`;
    results.set(action, name);
    steps.push({ name, code });
  }
  const result = expression(alternative.value);

  const all = [...steps.map(({ code }) => code), result].join(" ");
  const statements = [
    ...(frame.hasTail && all.includes('tail["') ? [frame.tailDeclaration] : []),
    ...steps.map(({ name, code }) =>
      used.has(name) ? `const ${name} = ${code};` : `void (${code});`,
    ),
  ];
  return { steps: statements, value: result };
}
