// The part of `%code` that a declaration file needs: its exports, and whatever they and the
// grammar's types mention.
import { getOrAdd } from "../../../base/collections.js";
import { wordsOf } from "../../../base/javascript.js";
import {
  flattened,
  listOf,
  namesInPattern,
  namesOf,
  type Statement,
  statementsOf,
  textOfTerms,
  VARIABLES,
} from "../../../grammar/code/outline.js";
import type { Code } from "../../../grammar/value.js";
import { classDeclaration } from "./classes.js";
import { bindingOf, isDottedName, signatureOf, typeOf, UNTOLD } from "./inference.js";

export interface Declarations {
  readonly statements: readonly string[];
  /** The values from which other types are made, but whose own are not written out in full. */
  readonly untold: readonly string[];
}

/** `types` is the rest of the declaration file. */
export function declarationsOf(prologue: readonly Code[], types: string): Declarations {
  const needed = neededOf(
    prologue.flatMap(({ text }) => statementsOf(text)),
    types,
    "declare ",
  );
  const asked = askedAbout(needed, types);

  const untold: string[] = [];
  const statements = needed.map(({ statement, text }) => {
    const isValue = text.includes(UNTOLD) && statement.keyword !== "class";
    const names = isValue ? namesOf(statement).filter((one) => asked.has(one)) : [];
    untold.push(...names);
    // A type such as `(typeof names)[number]` would not compile with `unknown`.
    return text.replaceAll(UNTOLD, names.length > 0 ? "any" : "unknown");
  });
  return { statements, untold };
}

interface Declared {
  readonly statement: Statement;
  readonly text: string;
}

const ASKED = /\btypeof\s+([\p{ID_Continue}$]+)/gu;
/** What a declaration looks into: `typeof a.b`, `...typeof a`, `extends a` and `[a]:`. */
const OPENED =
  /(?:typeof (?=\S+\.)|\.\.\.typeof |extends\s+|\[(?=\S+\][?:(]))([\p{ID_Continue}$]+)/gu;

/** The names of the values from which other types are made. */
function askedAbout(needed: readonly Declared[], types: string): Set<string> {
  const terms = needed.flatMap(({ statement }) => flattened(statement.terms));
  const written = terms.filter(({ isType }) => isType).map(({ word }) => word);
  const declared = needed.map(({ text }) => text).join("\n");
  const matches = [
    ...`${types} ${written.join(" ")}`.matchAll(ASKED),
    ...declared.matchAll(OPENED),
  ];
  return new Set(matches.map(([, name]) => name));
}

/** `declare` is that word and a blank, or nothing inside a namespace. */
function neededOf(statements: readonly Statement[], types: string, declare: string): Declared[] {
  const overloaded = new Set(statements.filter(isSignature).flatMap(namesOf));
  const all = statements
    .filter(
      (one) => isSignature(one) || one.keyword !== "function" || !overloaded.has(namesOf(one)[0]),
    )
    .map((statement) => ({ statement, text: declarationOf(statement, declare) }))
    .filter(({ text }) => text !== "");

  const byName = new Map<string, Declared[]>();
  for (const one of all) {
    for (const name of namesOf(one.statement)) getOrAdd(byName, name, () => []).push(one);
  }
  const mentionedIn = (text: string): Declared[] =>
    [...wordsOf(text)].flatMap((word) => byName.get(word) ?? []);
  const needed = new Set([
    ...all.filter(({ statement }) => isOutward(statement)),
    ...mentionedIn(types),
  ]);
  for (const { text } of needed) for (const other of mentionedIn(text)) needed.add(other);
  return all.filter((one) => needed.has(one));
}

function isSignature({ keyword, terms }: Statement): boolean {
  return keyword === "function" && terms.at(-1)!.isType;
}

/** Whether other modules see it. `declare global` and `declare module "name"` add to them. */
function isOutward(statement: Statement): boolean {
  const { modifiers } = statement;
  return (
    modifiers.includes("export") ||
    (modifiers.includes("declare") && namesOf(statement).length === 0)
  );
}

/** Gives "" for a statement that declares nothing. */
function declarationOf(statement: Statement, declare: string): string {
  const { terms, modifiers, keyword, rest } = statement;
  const asWritten =
    textOfTerms(terms) + (keyword === "interface" || keyword === "global" ? "" : ";");
  if (modifiers.includes("declare")) {
    const text = asWritten.replace(/\bdeclare\s+/, declare);
    return terms.at(-1)!.word === "{" ? text.replace(/;$/, "") : text;
  }
  const isExported = modifiers.includes("export");
  const isDefault = modifiers.includes("default");
  const lead = isDefault ? "export default " : `${isExported ? "export " : ""}${declare}`;
  const kept = (modifier: string): string => (modifiers.includes(modifier) ? `${modifier} ` : "");

  if (VARIABLES.has(keyword)) return `${lead}${keyword} ${variablesOf(statement).join(", ")};`;
  switch (keyword) {
    case "function": {
      const start = rest.findIndex(({ word }) => word === "(" || word === "<");
      const signature = signatureOf(
        terms.slice(0, terms.indexOf(rest[start])),
        rest.slice(start),
        ":",
      );
      return `${lead}function ${namesOf(statement).join()}${signature};`;
    }
    case "class":
      return `${lead}${kept("abstract")}class ${classDeclaration(rest)}`;
    case "enum":
      return `${lead}${kept("const")}enum ${textOfTerms(rest)}`;
    case "namespace": {
      const inner = neededOf(statementsOf(rest.at(-1)!.text.slice(1, -1)), "", "");
      // Without an export list, all that a declared namespace has is exported.
      const lines = [...inner.map(({ text }) => `  ${text}`), "  export {};", "}"];
      return [`${lead}namespace ${textOfTerms(rest.slice(0, -1))} {`, ...lines].join("\n");
    }
    case "":
      if (!isExported || rest[0].word === "=") return "";
      if (!isDefault || isDottedName(rest)) return asWritten;
      return `declare const $default: ${typeOf(rest, "widened")};\nexport default $default;`;
    default:
      return asWritten;
  }
}

function variablesOf({ keyword, rest }: Statement): string[] {
  return listOf(rest).flatMap(([target, ...after]) => {
    const isPattern = target.label !== "name";
    const { type } = bindingOf(isPattern ? [] : after, keyword === "const" ? "kept" : "widened");
    return namesInPattern(target).map((name) => `${name}: ${type}`);
  });
}
