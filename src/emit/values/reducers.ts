// One small function for each way to make a value. However large the grammar, none grows past the
// size at which an engine stops optimising.
import { effectOf, type Grammar, showRule } from "../../grammar/grammar.js";
import type { ActionValue, Value } from "../../grammar/value.js";
import { getOrAdd } from "../../base/collections.js";
import type { RuleId } from "../../grammar/ids.js";
import { dispatcher, namesIn, PARAMETERS } from "./dispatch.js";
import type { Actions } from "./actions.js";
import { Frame, slot } from "./frame.js";
import type { NodeShapes } from "../../schema/nodes.js";
import { block, objectKey, quote, remark, typed } from "../text.js";

/** How a value is made from the stack. */
export interface Reducer {
  /** Statements to run first. */
  readonly steps: readonly string[];
  readonly value: string;
}

export interface Reducers {
  /** They declare `$semantics`, and all the functions behind it. */
  readonly declarations: readonly string[];
  /** Nothing for a rule whose value is that of its first symbol. */
  readonly ofRules: readonly (Reducer | undefined)[];
  /** The rules that only hand on the value of their one symbol, where they form chains. */
  readonly chainedRules: readonly RuleId[];
}

export function emitReducers(grammar: Grammar, shapes: NodeShapes, actions: Actions): Reducers {
  const declarations: string[] = [];
  const calls = new Map<string, string>();

  function callOf(about: string, { steps, value }: Reducer): string {
    // A value that needs nothing from the stack is not worth a function.
    if (steps.length === 0 && /^(null|\[\]|\$action\d+\(\))$/.test(value)) return value;

    const statements = [...steps, `return ${value};`];
    const body = statements.join("\n");
    return getOrAdd(calls, body, () => {
      const name = `$reduce${calls.size + 1}`;
      const names = namesIn(body);
      const used = PARAMETERS.filter(([parameter]) => names.has(parameter));
      const parameters = used.map(([parameter, type]) => parameter + typed(`: ${type}`)).join(", ");
      const head = `function ${name}(${parameters})${typed(": unknown")}`;
      declarations.push([`// ${remark(about)}`, ...block(head, statements)].join("\n"));
      return `${name}(${used.map(([parameter]) => parameter).join(", ")})`;
    });
  }

  const tokenCalls = grammar.terminals.map((token) => {
    if (!token.action) return undefined;
    const value = actions.callOfToken(token, { start: slot("starts", 0), end: "end" });
    return callOf(token.name, { steps: [], value });
  });
  const ofRules = grammar.rules.map((rule, id) => {
    if (id < grammar.starts.length) return undefined;
    const reducer = reducerOf(new Frame(grammar, rule), grammar, shapes, actions);
    const passesFirst = reducer.steps.length === 0 && reducer.value === slot("values", 0);
    return passesFirst ? undefined : reducer;
  });
  const ruleCalls = ofRules.map((reducer, id) => reducer && callOf(showRule(grammar, id), reducer));
  const unitRules = [...ofRules.keys()].filter(
    (id) => !ofRules[id] && grammar.rules[id].rhs.length === 1 && !effectOf(grammar, id),
  );
  return {
    declarations: [
      ...declarations,
      ...dispatcher("$onShift", "token", tokenCalls, "null"),
      ...dispatcher("$onReduce", "rule", ruleCalls, slot("values", 0)),
      "const $semantics = { shift: $onShift, reduce: $onReduce, skipsUnitRules: true };",
    ],
    ofRules,
    chainedRules: chained(grammar, unitRules),
  };
}

/** A rule that no other unit rule comes before or after is quicker to reduce than to look up. */
function chained({ rules }: Grammar, unitRules: readonly RuleId[]): RuleId[] {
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

  const results = new Map<Value, string>();
  const takes = (choice: number, branch: number): string => `tail["c${choice}"] === ${branch}`;
  const run = (action: ActionValue): string => {
    const valueOf = (label: string): string => expression(action.labels.get(label)!);
    return actions.callOfRule(alternative, action, frame.placeOf(action), valueOf);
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
        return value === alternative.value ? run(value) : (results.get(value) ?? "null");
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
      namesIn(all).has(name) ? `const ${name} = ${code};` : `void (${code});`,
    ),
  ];
  return { steps: statements, value: result };
}
