// The statements of a piece of TypeScript, and the names that they declare. Sucrase builds no tree,
// so brackets are matched here, and statements are cut where a semicolon is or would be inserted.
import { partsOf } from "./extent.js";
import { DECLARATIONS, type Token, tokensOfPart } from "./lexer.js";

/** A token, or brackets with all that is between them. The `text` is the whole of it. */
export interface Term extends Token {
  /** The token, or the opening bracket. */
  readonly word: string;
  readonly inner: readonly Term[];
  /** The blanks and comments before it. */
  readonly gap: string;
}

export interface Statement {
  /** Without a final semicolon. */
  readonly terms: readonly Term[];
  /** Such as `export` and `async`. */
  readonly modifiers: readonly string[];
  /** Such as `const` or `class`; "" if it is no declaration. */
  readonly keyword: string;
  /** What follows the modifiers and the keyword. */
  readonly rest: readonly Term[];
}

const words = (list: string): Set<string> => new Set(list.split(" "));

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", "${": "}", "<": ">" }));
const MODIFIERS = words("export default declare abstract async");
export const VARIABLES = words("const let var");
const WITH_BODY = words("class enum interface namespace module global");
const KEYWORDS = new Set([...VARIABLES, ...WITH_BODY, "function", "type", "import"]);
/** Keywords only where a name follows on the same line. */
const CONTEXTUAL = words("declare abstract async type interface namespace module");
const OPERANDS = words("name string num bigint regexp this true false null void ++/--");
const INFIX = words("as satisfies in instanceof extends implements from with");

/** The inside of a namespace has its text, but no terms. Code with a syntax error gives nothing. */
export function statementsOf(code: string): Statement[] {
  return cut(termsOf(code)).map(statementOf);
}

function termsOf(code: string): Term[] {
  const tokens = tokensOfPart(partsOf(code)[0]);
  let next = 0;

  function termsUntil(closer?: string): Term[] {
    const terms: Term[] = [];
    while (next < tokens.length && !closes(tokens[next], closer)) {
      const token = tokens[next];
      const gap = code.slice(tokens[next++ - 1]?.end ?? 0, token.start);
      const own = closerOf(token);
      const inner = own ? termsUntil(own) : [];
      if (own && tokens[next]?.text === own) next++;
      const { end } = tokens[next - 1];
      const text = code.slice(token.start, end);
      terms.push({ ...token, end, text, word: token.text, inner, gap });
    }
    return terms;
  }
  return termsUntil();
}

function closerOf({ text, label, isType }: Token): string | undefined {
  if (label === "template" || (text === "<" && !isType)) return undefined;
  return label === "`" ? "`" : CLOSERS.get(text);
}

/** A declared enum is read as a type, but may have a `<<`, which nothing closes. */
function closes({ text, label }: Token, closer?: string): boolean {
  return label !== "template" && (text === closer || (closer === ">" && text === "}"));
}

/** Into statements, or the members of a class, each without its semicolon. */
export function cut(terms: readonly Term[]): Term[][] {
  const statements: Term[][] = [[]];
  for (const term of terms) {
    const current = statements.at(-1)!;
    if (term.word === ";") statements.push([]);
    else if (current.length > 0 && endsBefore(current, term)) statements.push([term]);
    else current.push(term);
  }
  return statements.filter((statement) => statement.length > 0);
}

function endsBefore(statement: readonly Term[], next: Term): boolean {
  const last = statement.at(-1)!;
  if (last.word === "{" && isBody(last, statementOf(statement))) return true;
  const endsOperand = OPERANDS.has(last.label) || last.word !== last.text;
  if (!endsOperand || !beginsLine(next) || withoutDecorators(statement).length === 0) return false;
  if (last.isType && ["[", "(", "*"].includes(next.word)) return true;
  const isInfix = INFIX.has(next.word) && next.use === "";
  return !isInfix && /^[\p{ID_Continue}$#@"']/u.test(next.word);
}

/** Whether the braces at the end are those of a declaration or a method. */
function isBody(braces: Term, { keyword, terms }: Statement): boolean {
  if (WITH_BODY.has(keyword)) return true;
  const hasValue = terms.some(({ word }) => word === "=");
  const follows = terms.some(({ word }) => word === "(" || word === "static");
  return !braces.isType && !hasValue && follows;
}

function beginsLine({ gap }: Term): boolean {
  return /[\r\n]/.test(gap);
}

function statementOf(written: readonly Term[]): Statement {
  const terms = withoutDecorators(written);
  const isOneOf = (some: Set<string>, index: number): boolean => {
    const [term, next] = [terms[index], terms[index + 1]];
    if (!next || !some.has(term.word)) return false;
    if (term.word === "import") return next.word !== "(" && next.word !== ".";
    if (term.word === "global") return next.word === "{";
    return !CONTEXTUAL.has(term.word) || (!beginsLine(next) && /^[^\s.([{=*?:]/.test(next.word));
  };
  let count = 0;
  while (isOneOf(MODIFIERS, count) || terms[count + 1]?.word === "enum") count++;
  const keyword = isOneOf(KEYWORDS, count) ? terms[count].word : "";
  return {
    terms: written,
    modifiers: terms.slice(0, count).map(({ word }) => word),
    keyword: keyword === "module" ? "namespace" : keyword,
    rest: terms.slice(keyword ? count + 1 : count),
  };
}

/** Takes each `@name.name(…)` out. */
export function withoutDecorators(terms: readonly Term[]): readonly Term[] {
  const start = terms.findIndex(({ word }) => word === "@");
  if (start < 0) return terms;
  let end = start + 2;
  while ([".", "(", "<"].includes(terms[end]?.word)) end += terms[end].word === "." ? 2 : 1;
  return withoutDecorators([...terms.slice(0, start), ...terms.slice(end)]);
}

/** The parts between the commas. */
export function listOf(terms: readonly Term[]): Term[][] {
  const items: Term[][] = [[]];
  for (const term of terms) {
    if (term.word === ",") items.push([]);
    else items.at(-1)!.push(term);
  }
  return items.filter((item) => item.length > 0);
}

/** As it is written, with the comments inside it. */
export function textOfTerms(terms: readonly Term[]): string {
  return terms.map(({ gap, text }, index) => (index > 0 ? gap + text : text)).join("");
}

/** Those inside brackets too. */
export function flattened(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) => [term, ...flattened(term.inner)]);
}

export function namesOf({ keyword, rest }: Statement): string[] {
  if (VARIABLES.has(keyword)) return listOf(rest).flatMap(([target]) => namesInPattern(target));
  if (keyword === "import") {
    const end = rest.findLastIndex(({ word }) => word === "from" || word === "=");
    return namesInList(rest.slice(0, Math.max(end, 0)));
  }
  const [name] = rest.filter(({ word }) => word !== "*");
  return keyword && name?.label === "name" ? [name.word] : [];
}

export function namesInPattern(target: Term): string[] {
  if (target.label === "name") return [target.word];
  return flattened(target.inner)
    .filter(({ use }) => DECLARATIONS.includes(use))
    .map(({ word }) => word);
}

/** The names that `a, { b, c as d }` or `* as e` gives. */
function namesInList(terms: readonly Term[]): string[] {
  return listOf(terms).flatMap((item) => {
    const { word, inner } = item.at(-1)!;
    return word === "{" ? namesInList(inner) : word === "*" ? [] : [word];
  });
}

export function exportsOf(statement: Statement): string[] {
  const { modifiers, keyword, rest } = statement;
  if (!modifiers.includes("export") || rest[0]?.word === "=") return [];
  if (modifiers.includes("default")) return ["default"];
  if (keyword) return namesOf(statement);
  const end = rest.findLastIndex(({ word }) => word === "from");
  return namesInList(end < 0 ? rest : rest.slice(0, end));
}
