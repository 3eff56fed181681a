// A class as a declaration file has it: its members without their bodies and values.
import { unique } from "../../../base/collections.js";
import { cut, type Term, textOfTerms, withoutDecorators } from "../../../grammar/code/outline.js";
import { bindingOf, isDottedName, isKey, parametersOf, signatureOf, UNTOLD } from "./inference.js";

const KEPT = ["public", "protected", "private", "static", "abstract", "readonly", "get", "set"];
const MODIFIERS = [...KEPT, "override", "declare", "accessor", "async", "*"];

interface Member {
  readonly modifiers: readonly Term[];
  readonly name: Term;
  readonly rest: readonly Term[];
}

/** `terms` follow the word `class`. */
export function classDeclaration(terms: readonly Term[]): string {
  const at = (word: string): number => terms.findIndex((term) => term.word === word);
  // What a class implements adds nothing to it.
  const head = terms.slice(0, at("implements"));
  const base = at("extends") < 0 ? [] : head.slice(at("extends") + 1);
  const isComputed = base.length > 0 && !isDottedName(base.filter(({ isType }) => !isType));

  const members = cut(terms.at(-1)!.inner).map(memberOf);
  const lines = unique(members.flatMap((member) => declarationsOf(member, members)));
  const body = [...lines, ...(isComputed ? ["[member: string]: unknown"] : [])]
    .map((line) => `  ${line};\n`)
    .join("");
  const heading = textOfTerms(isComputed ? head.slice(0, at("extends")) : head);
  // An `unknown` could not override a member of the base.
  return `${heading} {\n${base.length > 0 ? body.replaceAll(UNTOLD, "any") : body}}`;
}

function memberOf(written: readonly Term[]): Member {
  const terms = withoutDecorators(written);
  const count = terms.findIndex(({ word }, index) => {
    const next = terms[index + 1];
    return !MODIFIERS.includes(word) || !next || /^[(<?!:=]/.test(next.word);
  });
  return { modifiers: terms.slice(0, count), name: terms[count], rest: terms.slice(count + 1) };
}

function declarationsOf(member: Member, all: readonly Member[]): string[] {
  const { name, rest } = member;
  const modifiers = member.modifiers.map(({ word }) => word).filter((word) => KEPT.includes(word));
  const isIndexSignature = name.word === "[" && name.inner[1]?.word === ":";
  if (isIndexSignature) return [[...modifiers, textOfTerms([name, ...rest])].join(" ")];
  // That leaves out static blocks and `#names` too.
  if (!isKey(name)) return [];

  const isOptional = rest[0]?.word === "?";
  const call = rest.slice(isOptional ? 1 : 0);
  const isConstructor = name.word === "constructor";
  if (!["(", "<"].includes(call[0]?.word) || (modifiers.includes("private") && !isConstructor)) {
    const { type } = bindingOf(rest, modifiers.includes("readonly") ? "kept" : "widened");
    return [field(modifiers, name.text, isOptional, type.replace("unique symbol", "symbol"))];
  }

  const fields = (isConstructor ? parametersOf(call[0]) : [])
    .filter((parameter) => parameter.modifiers.length > 0)
    .map((one) => field(one.modifiers, one.name, one.isOptional, one.type));
  const isOverloaded = all.some((other) => other.name.text === name.text && !hasBody(other));
  if (hasBody(member) && isOverloaded) return fields;
  const link = isConstructor || modifiers.includes("set") ? undefined : ":";
  const signature = signatureOf(member.modifiers, call, link);
  return [...fields, [...modifiers, name.text + (isOptional ? "?" : "") + signature].join(" ")];
}

/** A field needs none. */
function hasBody({ rest }: Member): boolean {
  return !["(", "<"].includes(rest[0]?.word) || !rest.at(-1)!.isType;
}

function field(all: readonly string[], name: string, isOptional: boolean, type: string): string {
  const modifiers = all.filter((word) => !["get", "set", "override"].includes(word));
  const ending = modifiers.includes("private") ? "" : `${isOptional ? "?" : ""}: ${type}`;
  return [...modifiers, name + ending].join(" ");
}
