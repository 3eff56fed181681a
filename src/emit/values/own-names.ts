// The names that the grammar's own code uses. They come first: the module's names give way to them.
import { wordsOf } from "../../base/javascript.js";
import { tokensOf } from "../../grammar/code/tokens.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { Code } from "../../grammar/value.js";
import { alternativesOf } from "../../schema/nodes.js";

export interface OwnNames {
  /** Every word of the grammar's code and types, in comments and strings too. */
  readonly words: ReadonlySet<string>;
  /** Whether `%code` declares or imports a name. */
  declares(name: string): boolean;
  /** The name that one of the module's own has, in place of one that the grammar has taken. */
  rename(name: string): string;
}

/** The one private name that the grammar's code may mean: the type of `$reader`. */
export const READER_TYPE = "$Reader";

export function ownNamesOf(grammar: Grammar): OwnNames {
  const { prologue, context, terminals, symbols } = grammar;
  const pieces: (Code | undefined)[] = [
    ...prologue,
    context?.initial,
    ...terminals.flatMap(({ action, guard, external }) => [action, guard, external]),
    ...alternativesOf(grammar).flatMap(({ value, groupActions, effect }) => [
      value.kind === "action" ? value.code : undefined,
      ...groupActions.map(({ action }) => action.code),
      effect,
    ]),
  ];
  const types = [context?.type, ...symbols.map(({ type }) => type)];
  const words = wordsOf([...pieces.map((code) => code?.text), ...types].join("\n"));

  const declares = (name: string): boolean =>
    prologue.some(({ text }) => text.includes(name) && declaredIn(text).includes(name));
  const isTaken = (name: string): boolean =>
    words.has(name) && (name !== READER_TYPE || declares(name));
  const rename = (name: string): string => {
    while (name.startsWith("$") && isTaken(name)) name += "_";
    return name;
  };
  return { words, declares, rename };
}

export function declaredIn(code: string): string[] {
  const types = code.matchAll(/\b(?:type|interface|class|enum|namespace)\s+([\w$]+)/g);
  const values = tokensOf(code, "module").filter((token) => token.declares);
  return [...[...types].map(([, name]) => name), ...values.map(({ text }) => text)];
}
