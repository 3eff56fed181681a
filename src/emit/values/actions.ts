// The grammar's actions, guards, externals and effects, each as a typed function that takes just
// the names that its code mentions.
import { isReservedWord, quote, wordsOf } from "../../base/javascript.js";
import { lineOf } from "../../base/source.js";
import { tokensOf } from "../../grammar/code/tokens.js";
import type { Alternative, Grammar, Terminal } from "../../grammar/grammar.js";
import type { ActionValue, Code } from "../../grammar/value.js";
import { alternativesOf } from "../../schema/nodes.js";
import type { Types } from "../../schema/types.js";
import { type Chunk, fileNameOf, remark, typed } from "../code/text.js";
import { IN_WINDOW, type Bounds, type TextAccess } from "./frame.js";
import { constantOf, isIdiom, withoutCopy } from "./idioms.js";
import { type OwnNames, READER_TYPE } from "./own-names.js";

interface Parameter {
  readonly name: string;
  readonly type: string;
  /** The label that it stands for; if there is none, it is one of the `$` names. */
  readonly label?: string;
}

/** A piece of the grammar's code, with the names that it is offered. */
export interface Piece {
  readonly kind: Kind;
  readonly code: Code;
  readonly labels: readonly string[];
  readonly builtIns: readonly string[];
}

interface ActionFunction extends Piece {
  readonly name: string;
  /** The rule or the token that it belongs to. */
  readonly owner: string;
  readonly parameters: readonly Parameter[];
  readonly returns: string;
}

const ABOUT_TEXT = ["$text", "$start", "$end", "$context"] as const;
const WHILE_SCANNING = [...ABOUT_TEXT, "$input", "$skipped", "$next", "$skip", "$reader"] as const;

/** The `$` names that each kind of code can see. */
export const SCOPES = {
  action: [...ABOUT_TEXT, "$fail"],
  effect: [...ABOUT_TEXT, "$input"],
  guard: WHILE_SCANNING,
  external: [...WHILE_SCANNING, "$token", "$valid"],
} as const;

type Kind = keyof typeof SCOPES;
type BuiltIn = (typeof SCOPES)[Kind][number];

/** A grammar may have its own meaning for these, in its `%code` or inside one piece. */
const YIELDING: readonly string[] = ["$reader"];

/** Makes the default of `%context`. */
export const CONTEXT_MAKER = "$defaultContext";

export class Actions {
  private readonly functions = new Map<ActionValue | Code, ActionFunction>();

  constructor(
    private readonly grammar: Grammar,
    types: Types,
    private readonly own: OwnNames,
  ) {
    const { terminals } = grammar;
    const alternatives = alternativesOf(grammar);
    for (const { action, name, type = "unknown" } of terminals) {
      if (action && !isIdiom(action)) this.define("action", name, action, type);
    }
    for (const alternative of alternatives) {
      const { groupActions, value, owner } = alternative;
      for (const action of [...groupActions.map((group) => group.action), value]) {
        if (action.kind !== "action") continue;
        const labels = [...action.labels].map(([label, labelled]) => {
          const name = isReservedWord(label) ? `${label}_` : label;
          return { name, label, type: types.ofValue(alternative, labelled) };
        });
        const returns = types.ofValue(alternative, action);
        this.define("action", owner.name, action.code, returns, labels, action);
      }
    }
    for (const { guard, external, name } of terminals) {
      if (guard) this.define("guard", name, guard, "boolean");
      if (external) this.define("external", name, external, "number | null");
    }
    for (const { effect, owner } of alternatives) {
      if (effect) this.define("effect", owner.name, effect, this.contextType);
    }
  }

  /** Those that `declarations` gives. */
  get names(): string[] {
    const functions = [...this.functions.values()].map(({ name }) => name);
    return this.grammar.context?.initial ? [CONTEXT_MAKER, ...functions] : functions;
  }

  get pieces(): Piece[] {
    return [...this.functions.values()];
  }

  callOfToken({ action }: Terminal, place: Bounds, access: TextAccess): string {
    return withoutCopy(action!, place, access) ?? this.call(action!, place, access);
  }

  callOfRule(
    action: ActionValue,
    place: Bounds,
    access: TextAccess,
    valueOfLabel: (label: string) => string,
  ): string {
    return constantOf(action.code) ?? this.call(action, place, access, { valueOfLabel });
  }

  callOfGuard({ guard }: Terminal, place: Bounds): string {
    return this.call(guard!, place, IN_WINDOW);
  }

  callOfExternal({ external, name }: Terminal, place: Bounds): string {
    return this.call(external!, place, IN_WINDOW, { token: name });
  }

  callOfEffect({ effect }: Alternative, place: Bounds): string {
    return this.call(effect!, place, IN_WINDOW);
  }

  readsText(code: Code): boolean {
    return takes(this.functions.get(code)!, "$text");
  }

  /** Such as: lang.lalr:7: guard of NAME. Nothing if no code reads `$input`. */
  get inputUser(): string | undefined {
    const user = [...this.functions.values()].find((one) => {
      const isUse = ({ text }: { text: string }): boolean => text === "$input";
      return takes(one, "$input") && tokensOf(one.code.text, "action").some(isUse);
    });
    return user && originOf(user);
  }

  declarations(): Chunk[][] {
    const { context } = this.grammar;
    const maker = context?.initial && [
      `function ${CONTEXT_MAKER}(): ${context.type} {\n  return (`,
      context.initial,
      ");\n}",
    ];
    return [...(maker ? [maker] : []), ...[...this.functions.values()].map(declarationOf)];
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
  ): void {
    if (this.functions.has(key)) return;
    const mentioned = wordsOf(code.text);
    const builtIn = SCOPES[kind].filter((name) => {
      return mentioned.has(name) && !(YIELDING.includes(name) && this.own.declares(name));
    });
    const parameters = [
      ...labels.filter(({ name }) => mentioned.has(name)),
      ...builtIn.map((name) => ({ name, type: this.typeOf(name, code) })),
    ];
    const name = `$${kind}${this.functions.size + 1}`;
    const piece = { kind, code, labels: labels.map((label) => label.name), builtIns: SCOPES[kind] };
    this.functions.set(key, { ...piece, name, owner, parameters, returns });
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
      case "$reader":
        return this.own.rename(READER_TYPE);
      case "$token":
        return namesOf(terminals.filter(({ external }) => external === code));
      case "$valid":
        return `(token: ${namesOf(terminals)}) => boolean`;
      default:
        return "string";
    }
  }

  private call(
    key: ActionValue | Code,
    { start, end }: Bounds,
    access: TextAccess,
    { valueOfLabel, token = "" }: { valueOfLabel?: (label: string) => string; token?: string } = {},
  ): string {
    const { name, parameters } = this.functions.get(key)!;
    const builtIn: Record<BuiltIn, string> = {
      $text: access.text(start, end),
      $start: start,
      $end: end,
      $context: `scanner.state.context${typed(" as never")}`,
      $fail: `$failer(input, ${start}, ${end})`,
      $input: "input.text",
      $skipped: access.text("scanner.gapStart", start),
      $next: `$characterAt(scanner, ${end})`,
      $skip: "$skipperOf(scanner)",
      $reader: "$readerOf(scanner)",
      $token: quote(token),
      $valid: "$validityIn(scanner)",
    };
    const values = parameters.map((parameter) => {
      if (parameter.label === undefined) return builtIn[parameter.name as BuiltIn];
      // The stack is untyped; the parameter's own type is the one that counts.
      return valueOfLabel!(parameter.label) + typed(" as never");
    });
    return `${name}(${values.join(", ")})`;
  }
}

function takes({ parameters }: ActionFunction, name: string): boolean {
  return parameters.some((parameter) => parameter.name === name);
}

function originOf({ code, kind, owner }: ActionFunction): string {
  return `${fileNameOf(code.span.file)}:${lineOf(code.span)}: ${kind} of ${owner}`;
}

function declarationOf(action: ActionFunction): Chunk[] {
  const { name, parameters, returns, code } = action;
  const list = parameters.map((parameter) => `${parameter.name}: ${parameter.type}`).join(", ");
  // The comment takes the reader of a type error to the grammar.
  const head = `// ${remark(originOf(action))}\nfunction ${name}(${list}): ${returns} {`;
  const yielding = YIELDING.filter((builtIn) => takes(action, builtIn));
  if (yielding.length === 0) return [head, code, "}"];
  // In a block of its own, the code may declare such a name again.
  return [`${head} void [${yielding.join(", ")}]; {`, code, "}}"];
}
