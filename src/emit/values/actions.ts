// The user's actions, each as a typed function that takes just the names its code mentions.
import type { Alternative, Grammar, Terminal } from "../../grammar/grammar.js";
import { lineOf } from "../../base/source.js";
import type { ActionValue, Code } from "../../grammar/value.js";
import { getOrAdd } from "../../base/collections.js";
import { withoutCopy } from "./idioms.js";
import { type Chunk, fileNameOf, isReservedWord, quote, remark, typed } from "../text.js";
import type { Types } from "../../schema/types.js";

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
  /** Such as: action of Expr. */
  readonly role: string;
  readonly parameters: readonly Parameter[];
  readonly returns: string;
  readonly code: Code;
}

const ABOUT_TEXT = ["$text", "$start", "$end", "$context"] as const;
const WHILE_SCANNING = [...ABOUT_TEXT, "$input", "$skipped", "$next", "$skip"] as const;

/** The `$` names that each kind of code can see. */
const SCOPES = {
  action: [...ABOUT_TEXT, "$fail"],
  effect: [...ABOUT_TEXT, "$input"],
  guard: WHILE_SCANNING,
  external: [...WHILE_SCANNING, "$token", "$valid"],
} as const;

type Kind = keyof typeof SCOPES;
type BuiltIn = (typeof SCOPES)[Kind][number];

export class Actions {
  private readonly functions = new Map<ActionValue | Code, ActionFunction>();

  constructor(
    private readonly grammar: Grammar,
    private readonly types: Types,
  ) {}

  callOfToken(token: Terminal, place: Place): string {
    const inPlace = withoutCopy(token.action!, place);
    if (inPlace) return inPlace;
    return call(this.define("action", token.name, token.action!, token.type ?? "unknown"), place);
  }

  callOfRule(
    alternative: Alternative,
    action: ActionValue,
    place: Place,
    valueOfLabel: (label: string) => string,
  ): string {
    const labels = [...action.labels].map(([label, value]) => {
      const name = isReservedWord(label) ? `${label}_` : label;
      return { name, label, type: this.types.ofValue(alternative, value) };
    });
    const returns = this.types.ofValue(alternative, action);
    return call(
      this.define("action", alternative.owner.name, action.code, returns, labels, action),
      place,
      {
        valueOfLabel,
      },
    );
  }

  callOfGuard({ guard, name }: Terminal, place: Place): string {
    return call(this.define("guard", name, guard!, "boolean"), place);
  }

  callOfExternal({ external, name }: Terminal, place: Place): string {
    return call(this.define("external", name, external!, "number | null"), place, { token: name });
  }

  callOfEffect({ effect, owner }: Alternative, place: Place): string {
    return call(this.define("effect", owner.name, effect!, this.contextType), place);
  }

  declarations(): Chunk[][] {
    return [...this.functions.values()].map(({ name, role, parameters, returns, code }) => {
      const list = parameters.map((parameter) => `${parameter.name}: ${parameter.type}`).join(", ");
      // This takes the reader of a type error to the grammar.
      const origin = remark(`${fileNameOf(code.span.file)}:${lineOf(code.span)}: ${role}`);
      return [`// ${origin}\nfunction ${name}(${list}): ${returns} {`, code, "}"];
    });
  }

  private get contextType(): string {
    return this.grammar.context?.type ?? "unknown";
  }

  private define(
    kind: Kind,
    owner: string,
    code: Code,
    returns: string,
    labels: readonly Parameter[] = [],
    key: ActionValue | Code = code,
  ): ActionFunction {
    return getOrAdd(this.functions, key, () => {
      const mentioned = new Set(code.text.match(/[\p{ID_Continue}$]+/gu));
      const builtIn = SCOPES[kind].filter((name) => mentioned.has(name));
      const parameters = [
        ...labels.filter(({ name }) => mentioned.has(name)),
        ...builtIn.map((name) => ({ name, type: this.typeOf(name, code) })),
      ];
      const name = `$${kind}${this.functions.size + 1}`;
      return { name, role: `${kind} of ${owner}`, parameters, returns, code };
    });
  }

  private typeOf(name: BuiltIn, code: Code): string {
    const namesOf = (tokens: readonly Terminal[]): string =>
      tokens.map((one) => quote(one.name)).join(" | ");
    const { terminals } = this.grammar;
    switch (name) {
      case "$start":
      case "$end":
        return "number";
      case "$context":
        return this.contextType;
      case "$fail":
        return "(message: string) => never";
      case "$skip":
        return "(offset: number) => number";
      case "$token":
        return namesOf(terminals.filter(({ external }) => external === code));
      case "$valid":
        return `(token: ${namesOf(terminals)}) => boolean`;
      default:
        return "string";
    }
  }
}

function call(
  { name, parameters }: ActionFunction,
  { start, end }: Place,
  { valueOfLabel, token = "" }: { valueOfLabel?: (label: string) => string; token?: string } = {},
): string {
  const builtIn: Record<BuiltIn, string> = {
    $text: `run.text.slice(${start}, ${end})`,
    $start: start,
    $end: end,
    $context: `run.situation.context${typed(" as never")}`,
    $fail: `$failure(run, ${start}, ${end})`,
    $input: "run.text",
    $skipped: `run.text.slice(run.gapStart, ${start})`,
    $next: `$characterAt(run, ${end})`,
    $skip: "$skipper(run)",
    $token: quote(token),
    $valid: "$validity(run)",
  };
  const values = parameters.map((parameter) => {
    if (parameter.label === undefined) return builtIn[parameter.name as BuiltIn];
    // The stack is untyped; the parameter's own type is the one that counts.
    return valueOfLabel!(parameter.label) + typed(" as never");
  });
  return `${name}(${values.join(", ")})`;
}
