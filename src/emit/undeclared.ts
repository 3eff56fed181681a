// Warns of the names in a grammar's code that nothing declares, such as a wrong label. Such code
// loads, and fails only when it runs. It is no error, since a program may have globals of its own.
import { didYouMean, type Problems } from "../base/diagnostic.js";
import { wordsOf } from "../base/javascript.js";
import { type Span, textOf } from "../base/source.js";
import { listed } from "../base/words.js";
import { freeVariablesOf } from "../grammar/code/tokens.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Code } from "../grammar/value.js";
import { API, GLOBALS, isPublic } from "./exports.js";
import { isKnownGlobal } from "./globals.js";
import { type Piece, SCOPES } from "./values/actions.js";
import { declaredIn } from "./values/own-names.js";

const ADVICE_ON_HABITS: readonly (readonly [name: RegExp, advice: string])[] = [
  [/^\$\d+$/, "symbols have no numbers here: label one, as in left:Expr, and write left"],
  [/^\$\$$/, "give the value with return"],
  [/^(?:yytext|text)$/, "the text that has been matched is $text"],
];

export function warnOfUndeclaredNames(
  { prologue, symbols }: Grammar,
  pieces: readonly Piece[],
  problems: Problems,
): void {
  const ofModule = [
    ...API.filter(isPublic).map(({ local }) => local),
    ...prologue.flatMap(namesIn),
  ];
  const isSymbol = (name: string): boolean => symbols.some((symbol) => symbol.name === name);

  for (const piece of pieces) {
    const known = [...piece.labels, ...piece.builtIns, ...ofModule];
    for (const { text: name, start } of freeVariablesOf(piece.code.text)) {
      if (known.includes(name) || isKnownGlobal(name)) continue;
      const advice = isSymbol(name)
        ? `label the symbol, as in value:${name}`
        : adviceOn(name, piece);
      const hint = advice === undefined ? didYouMean(name, [...known, ...GLOBALS]) : "";
      const mayBeClassOfBrowsers = /^[A-Z].*[a-z]/.test(name);
      if (mayBeClassOfBrowsers && !hint && !advice) continue;

      const help = advice ?? (hint ? undefined : whatIsOffered(piece));
      const span = placeOf(name, start, piece.code);
      problems.warn("undeclared-name", span, `nothing declares ${name}${hint}`, { help });
    }
  }
}

/** What a `declare` brings in is only a type to Sucrase, so any word of such code may be a name. */
function namesIn({ text }: Code): string[] {
  return /\bdeclare\s+\w/.test(text) ? [...wordsOf(text)] : declaredIn(text);
}

function adviceOn(name: string, { labels }: Piece): string | undefined {
  const kinds = Object.entries<readonly string[]>(SCOPES).filter(([, names]) =>
    names.includes(name),
  );
  if (kinds.length > 0) return `only ${listed(kinds.map(([kind]) => `${kind}s`))} have ${name}`;
  if (name.startsWith("$") && labels.includes(name.slice(1))) return "a label takes no $";
  return ADVICE_ON_HABITS.find(([habit]) => habit.test(name))?.[1];
}

function whatIsOffered({ kind, labels }: Piece): string {
  if (labels.length > 0) return `the labels here are: ${labels.join(", ")}`;
  return `this ${kind} sees no labels; other names come from %code`;
}

/** Composition may have renamed things in the code, and so moved the name from where it is written. */
function placeOf(name: string, offset: number, { text, span }: Code): Span {
  const written = textOf(span);
  const index = written === text ? offset : written.indexOf(name);
  return index < 0 ? span : span.file.span(span.start + index, span.start + index + name.length);
}
