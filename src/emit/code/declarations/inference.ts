// The types of values and functions, as far as their own text shows them. That is about what
// TypeScript's `isolatedDeclarations` asks for: annotations and literals.
import {
  flattened,
  listOf,
  type Term,
  textOfTerms,
  withoutDecorators,
} from "../../../grammar/code/outline.js";

/** Stands in a type for a part that only the compiler could tell. No source text can hold it. */
export const UNTOLD = "\0";

/** `let a = 1` widens to a number, `const a = 1` keeps the 1, and `as const` keeps it at any depth. */
export type Literals = "widened" | "kept" | "frozen";

const LITERALS: Partial<Record<string, string>> = {
  string: "string",
  num: "number",
  bigint: "bigint",
  true: "boolean",
  false: "boolean",
};
const OF_PARAMETERS = ["public", "protected", "private", "readonly", "override"];

/** A variable, a field or a parameter, after its name: `?: Type = value`. */
export interface Binding {
  readonly isOptional: boolean;
  readonly type: string;
  readonly hasValue: boolean;
}

export function bindingOf(terms: readonly Term[], literals: Literals): Binding {
  const equals = terms.findIndex(({ word }) => word === "=");
  const head = equals < 0 ? terms : terms.slice(0, equals);
  const colon = head.findIndex(({ word }) => word === ":");
  const value = equals < 0 ? [] : terms.slice(equals + 1);
  return {
    isOptional: head[0]?.word === "?",
    type: colon < 0 ? typeOf(value, literals) : textOfTerms(head.slice(colon + 1)),
    hasValue: equals >= 0,
  };
}

export function typeOf(terms: readonly Term[], literals: Literals): string {
  const start = terms.findIndex(({ word }) => word === "(" || word === "<");
  const isAsync = terms[0]?.word === "async";
  const afterAsync = terms.slice(isAsync ? 1 : 0);
  if (afterAsync[0]?.word === "function" && terms.at(-1)!.word === "{") {
    return signatureOf(terms.slice(0, start), terms.slice(start), " =>");
  }
  const arrow = afterAsync.findIndex(({ word, isType }) => word === "=>" && !isType);
  if (arrow > 0 && afterAsync.slice(0, arrow).filter(({ isType }) => !isType).length === 1) {
    return signatureOf(terms.slice(0, isAsync ? 1 : 0), afterAsync, " =>");
  }

  const cast = terms.findLastIndex(({ word, isType }) => isType && /^(?:as|satisfies)$/.test(word));
  if (cast < 0) return typeOfOperand(terms, literals);
  const [operand, type] = [terms.slice(0, cast), textOfTerms(terms.slice(cast + 1))];
  // In `a ? b : c as T`, the cast says nothing of the whole.
  if (operand.some(({ word, isType }) => !isType && /^[?|&=<>]/.test(word))) return UNTOLD;
  if (terms[cast].word === "satisfies") return typeOf(operand, literals);
  return type === "const" ? typeOf(operand, "frozen") : type;
}

function typeOfOperand(terms: readonly Term[], literals: Literals): string {
  const [first, last] = [terms[0], terms.at(-1)];
  if (!last) return UNTOLD;
  const text = textOfTerms(terms);
  if (terms.length === (first.word === "-" ? 2 : 1) && LITERALS[last.label]) {
    return literals === "widened" ? LITERALS[last.label]! : text;
  }
  if (text === "null" || text === "undefined") return text;
  if (isDottedName(terms)) return literals === "widened" ? UNTOLD : `typeof ${text}`;
  if (first.word === "Symbol" && terms.length === 2) {
    return literals === "kept" ? "unique symbol" : "symbol";
  }
  // Without type arguments, those of a generic class would have to be inferred.
  if (first.word === "new" && terms.at(-2)!.word === "<" && isDottedName(terms.slice(1, -2))) {
    return textOfTerms(terms.slice(1, -1));
  }
  if (terms.length > 1) return UNTOLD;

  const inner = literals === "frozen" ? literals : "widened";
  if (first.label === "regexp") return "globalThis.RegExp";
  if (first.word === "`") return literals === "widened" || text.includes("${") ? "string" : text;
  if (first.word === "(") {
    return listOf(first.inner).length > 1 ? UNTOLD : typeOf(first.inner, literals);
  }
  if (first.word === "[") return typeOfArray(listOf(first.inner), inner);
  return first.word === "{" ? typeOfObject(listOf(first.inner), inner) : UNTOLD;
}

function typeOfArray(items: readonly Term[][], literals: Literals): string {
  const types = items.map((item) => {
    if (item[0].word !== "...") return typeOf(item, literals);
    return literals === "frozen" && isDottedName(item.slice(1))
      ? `...typeof ${textOfTerms(item.slice(1))}`
      : `...${UNTOLD}[]`;
  });
  if (literals === "frozen") return `readonly [${types.join(", ")}]`;
  const isUniform = types.length > 0 && types.every((type) => type === types[0]);
  return isUniform && !types[0].startsWith("...") ? `(${types[0]})[]` : `${UNTOLD}[]`;
}

function typeOfObject(properties: readonly Term[][], literals: Literals): string {
  const members = properties.map((property) => {
    const [key, next] = property;
    const mark = literals === "frozen" ? "readonly " : "";
    if (!next) return `${mark}${key.text}: ${typeOf(property, literals)};`;
    if (next.word === ":" && isKey(key)) {
      return `${mark}${key.text}: ${typeOf(property.slice(2), literals)};`;
    }
    const isMethod = isKey(key) && ["(", "<"].includes(next.word);
    return isMethod ? `${key.text}${signatureOf([], property.slice(1), ":")};` : undefined;
  });
  return members.includes(undefined) ? UNTOLD : `{ ${members.join(" ")} }`;
}

/** Whether a type can have a member of this name. */
export function isKey({ word, inner }: Term): boolean {
  return word === "[" ? isDottedName(inner) : /^[\p{ID_Continue}$"']/u.test(word);
}

export function isDottedName(terms: readonly Term[]): boolean {
  const fits = ({ label }: Term, index: number): boolean => label === (index % 2 ? "." : "name");
  return terms.length % 2 === 1 && terms.every(fits) && terms[0].word !== "import";
}

/**
 * `terms` begin at the type parameters or the parameters, and `before` may hold `async` and `*`.
 * `link` goes before the result; without one, the result is left out.
 */
export function signatureOf(
  before: readonly Term[],
  terms: readonly Term[],
  link?: string,
): string {
  const generics = terms[0].word === "<" ? terms[0].text : "";
  const [list, ...after] = terms.slice(generics ? 1 : 0);
  const parameters = list.word === "(" ? parametersOf(list) : [];
  const written = parameters.map(({ name, isOptional, type, hasValue }, index) => {
    const mayEnd = parameters.slice(index).every(mayBeLeftOut);
    if (hasValue && !mayEnd) return `${name}: (${type}) | undefined`;
    return `${name}${isOptional || hasValue ? "?" : ""}: ${type}`;
  });
  const head = `${generics}(${list.word === "(" ? written.join(", ") : `${list.word}: ${UNTOLD}`})`;
  return link ? `${head}${link} ${resultOf(before, after)}` : head;
}

interface Parameter extends Binding {
  readonly modifiers: readonly string[];
  readonly name: string;
}

export function parametersOf(list: Term): Parameter[] {
  return listOf(list.inner).map((item, index) => {
    const terms = withoutDecorators(item);
    const count = terms.findIndex(({ label }) => !OF_PARAMETERS.includes(label));
    const isRest = terms[count].word === "...";
    const [target, ...after] = terms.slice(isRest ? count + 1 : count);
    const binding = bindingOf(after, "widened");
    return {
      ...binding,
      type: isRest && binding.type === UNTOLD ? `${UNTOLD}[]` : binding.type,
      modifiers: terms.slice(0, count).map(({ word }) => word),
      name: (isRest ? "..." : "") + (target.word === target.text ? target.word : `_${index}`),
    };
  });
}

function mayBeLeftOut({ name, isOptional, hasValue }: Parameter): boolean {
  return isOptional || hasValue || name.startsWith("...");
}

/** `terms` follow the parameters. */
function resultOf(before: readonly Term[], terms: readonly Term[]): string {
  const end = terms.findIndex(({ isType }) => !isType);
  if (terms[0]?.word === ":") return textOfTerms(terms.slice(1, end < 0 ? undefined : end));

  const has = (word: string): boolean => before.some((term) => term.word === word);
  if (has("*")) return `globalThis.${has("async") ? "Async" : ""}Generator<${UNTOLD}>`;
  const body = terms[0]?.word === "=>" ? terms.slice(1) : terms;
  const isBlock = body.length === 1 && body[0].word === "{";
  const returns = flattened(body).some(({ label }) => label === "return");
  const type = isBlock && !returns ? "void" : isBlock ? UNTOLD : typeOf(body, "widened");
  return has("async") ? `globalThis.Promise<${type}>` : type;
}
