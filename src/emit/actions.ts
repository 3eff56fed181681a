// The user's actions, each as a typed function that takes just the names its code mentions.
import type { Alternative, Grammar, Terminal } from "../grammar/grammar.js";
import type { ActionValue, Code } from "../grammar/value.js";
import { getOrAdd } from "../util/collections.js";
import { withoutCopy } from "./idioms.js";
import { type Chunk, isReservedWord, typed } from "./text.js";
import type { Types } from "./types.js";

/** Expressions for the place of the text that an action is about. */
export interface Place {
  readonly start: string;
  readonly end: string;
}

interface Parameter {
  readonly name: string;
  readonly type: string;
  /** The label that it stands for; if there is none, it is one of the `$` names. */
  readonly label?: string;
}

interface ActionFunction {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly returns: string;
  readonly code: Code;
}

export class Actions {
  private readonly functions = new Map<ActionValue | Terminal, ActionFunction>();

  constructor(
    private readonly grammar: Grammar,
    private readonly types: Types,
  ) {}

  callOfToken(token: Terminal, place: Place): string {
    const inPlace = withoutCopy(token.action!, place);
    if (inPlace) return inPlace;
    return call(this.define(token, token.action!, [], token.type ?? "unknown"), place, () => "");
  }

  callOfRule(
    alternative: Alternative,
    action: ActionValue,
    place: Place,
    valueOf: (label: string) => string,
  ): string {
    const labels = [...action.labels].map(([label, value]) => {
      const name = isReservedWord(label) ? `${label}_` : label;
      return { name, label, type: this.types.ofValue(alternative, value) };
    });
    const returns = this.types.ofValue(alternative, action);
    return call(this.define(action, action.code, labels, returns), place, valueOf);
  }

  declarations(): Chunk[][] {
    return [...this.functions.values()].map(({ name, parameters, returns, code }) => {
      const list = parameters.map((parameter) => `${parameter.name}: ${parameter.type}`).join(", ");
      return [`function ${name}(${list}): ${returns} {`, code, "}"];
    });
  }

  private define(
    key: ActionValue | Terminal,
    code: Code,
    labels: readonly Parameter[],
    returns: string,
  ): ActionFunction {
    return getOrAdd(this.functions, key, () => {
      const offered: Parameter[] = [
        ...labels,
        { name: "$text", type: "string" },
        { name: "$start", type: "number" },
        { name: "$end", type: "number" },
        { name: "$context", type: this.grammar.context?.type ?? "unknown" },
        { name: "$fail", type: "(message: string) => never" },
      ];
      const mentioned = new Set(code.text.match(/[\p{ID_Continue}$]+/gu));
      const parameters = offered.filter(({ name }) => mentioned.has(name));
      return { name: `$action${this.functions.size + 1}`, parameters, returns, code };
    });
  }
}

function call(
  { name, parameters }: ActionFunction,
  { start, end }: Place,
  valueOf: (label: string) => string,
): string {
  const builtIn: Record<string, string> = {
    $text: `run.text.slice(${start}, ${end})`,
    $start: start,
    $end: end,
    $context: `run.context${typed(" as never")}`,
    $fail: `$failure(run, ${start}, ${end})`,
  };
  const values = parameters.map((parameter) => {
    if (parameter.label === undefined) return builtIn[parameter.name];
    // The stack is untyped; the parameter's own type is the one that counts.
    return valueOf(parameter.label) + typed(" as never");
  });
  return `${name}(${values.join(", ")})`;
}
