// Colours a grammar as it is typed. It need not be exact, but must cope with any half-written text.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { REGEX_LITERAL } from "../../grammar/code/extent.js";

interface Scanning {
  /** What ends the comment or the foreign block that is open. */
  closer: string | undefined;
  /** The braces of code that are open. */
  depth: number;
}

const QUOTED = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`)/;
const PATTERN = new RegExp(`^${REGEX_LITERAL.source}`);
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*/u;
const BLOCKS = new Map([
  ["/*", "*/"],
  ["%{", "%}"],
  ["%lex", "/lex"],
]);

/** The names are those of Lezer's highlighting tags. */
function token(stream: StringStream, state: Scanning, isNative: boolean): string | null {
  if (state.closer === undefined) {
    if (stream.eatSpace()) return null;
    const opener = stream.match(/^(?:\/\*|%\{|%lex\s*$)/) as RegExpMatchArray | null;
    state.closer = BLOCKS.get(opener?.[0].trim() ?? "");
  }
  if (state.closer !== undefined) return restOfBlock(stream, state, state.closer);
  if (stream.match(/^\/\/.*/)) return "comment";
  if (state.depth > 0 || stream.peek() === "{") return code(stream, state);

  if (stream.match(QUOTED)) return "string";
  if (isNative && stream.match(PATTERN)) return "string.special";
  if (stream.match(/^%(?:%|[\w-]+)/)) return "keyword";
  if (stream.match(/^->\s*[\p{ID_Continue}]*/u)) return "typeName";
  if (isNative && stream.string.startsWith("%example") && stream.match(/^has\b/)) return "keyword";
  const isFirst = stream.sol();
  if (stream.match(NAME)) {
    if (isFirst) return "variableName.definition";
    return isNative && stream.peek() === ":" ? "labelName" : null;
  }
  stream.next();
  return "punctuation";
}

function restOfBlock(stream: StringStream, state: Scanning, closer: string): string {
  if (stream.skipTo(closer) && stream.match(closer)) state.closer = undefined;
  else stream.skipToEnd();
  return closer === "*/" ? "comment" : "meta";
}

function code(stream: StringStream, state: Scanning): string {
  const mayBePattern = /[(,=:[!&|?]\s*$/.test(stream.string.slice(0, stream.pos).slice(-8));
  if (stream.match(QUOTED) || (mayBePattern && stream.match(PATTERN))) return "meta";
  const next = stream.match(NAME) ? "" : stream.next();
  if (next === "{") state.depth++;
  if (next === "}") state.depth--;
  return "meta";
}

export function languageOf(isNative: boolean): StreamLanguage<Scanning> {
  return StreamLanguage.define<Scanning>({
    startState: () => ({ closer: undefined, depth: 0 }),
    token: (stream, state) => token(stream, state, isNative),
    languageData: { commentTokens: { line: "//" } },
  });
}
