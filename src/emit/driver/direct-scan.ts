// How the direct driver reads a token. It tries the shortcuts, and calls the scanner only if they
// find nothing that the parser can take.
import { ASCII_COLUMNS } from "../../runtime/tables/encoding.js";
import {
  BEYOND_ASCII,
  type Codes,
  type ShortcutPath,
  type Shortcuts,
} from "../../scanner/shortcuts.js";
import { groupBy, range } from "../../base/collections.js";
import { arrayOf, block, ifChain, SURE, typed } from "../code/text.js";
import type { EmittedDeclaration } from "../link/linker.js";

/** With more ranges than this to compare, a lookup in the scanner's table is as quick. */
const MOST_RANGES = 4;
/** Every token that takes none of the loops pays for a test of each. */
const MOST_LOOPS = 6;

export interface DirectScan {
  /** The tokens that are one character. */
  readonly table: EmittedDeclaration;
  /** Statements that declare `token`, its `start`, the place `next` after it, and the `action`. */
  readonly inString: readonly string[];
  /** The same for a window, at whose end a token may be cut off. */
  readonly inWindow: readonly string[];
}

export function directScan({ blanks, tokens }: Shortcuts, tokenCount: number): DirectScan {
  const singles = range(ASCII_COLUMNS).map(() => tokenCount);
  for (const { token, first } of tokens.filter(({ path }) => isEnd(path))) {
    for (const code of first) singles[code] = token;
  }
  const worthwhile = tokens.filter(
    ({ first, path }) => isQuickToTest(first) && hasLoop(path) && isQuickToFollow(path),
  );
  // A token's first way has the most first characters. The others would only add rare code.
  const loops = [...groupBy(worthwhile, ({ token }) => token).values()]
    .map(([first]) => first)
    .slice(0, MOST_LOOPS)
    .map(({ token, first, path }) => {
      // Reading far for a token that the parser cannot take could be in vain again and again.
      const condition = `${testFor(first)} && $actions[state + ${token}] !== $REJECT`;
      return [condition, follow(path, token)] as const;
    });

  const isBlank = isQuickToTest(blanks) && `code <= ${blanks.at(-1)} && ${testFor(blanks)}`;
  const tryShortcuts = [
    `let code = ${BEYOND_ASCII};`,
    ...readWhile("start", isBlank),
    "let next = start + 1;",
    `let token${typed(": number")} = $TOKEN_COUNT;`,
    ...ifChain([...loops, [`code < ${ASCII_COLUMNS}`, [`token = $SINGLES[code]${SURE};`]]]),
  ];
  const orScan = [
    `let action = $actions[state + token]${SURE};`,
    ...block("if (action === $REJECT)", [
      "token = $nextToken(scanner, state, start);",
      "start = scanner.tokenStart;",
      "next = scanner.tokenEnd;",
      `action = $actions[state + token]${SURE};`,
    ]),
  ];
  return {
    table: { name: "$SINGLES", code: `const $SINGLES = ${arrayOf(singles)};` },
    inString: ["let start = end;", ...tryShortcuts, ...orScan],
    inWindow: [
      "let start = end - base;",
      ...tryShortcuts,
      "if (next >= length) token = $TOKEN_COUNT;",
      "start += base;",
      "next += base;",
      ...orScan,
    ],
  };
}

/** Statements that move `next` along the path, and set `token` if it is sure to end there. */
function follow(path: ShortcutPath, token: number): string[] {
  const { repeated, onward, unsure } = path;
  const found = [`token = ${token};`];
  if (isEnd(path)) return found;

  const branches: [string | undefined, string[]][] = [];
  if (onward) {
    const condition = `next < length && ${testFor(onward.codes)}`;
    branches.push([condition, ["next++;", ...follow(onward.path, token)]]);
  }
  if (unsure !== "all") {
    branches.push([unsure.length > 0 ? testFor(complementOf(unsure)) : undefined, found]);
  }
  return [...readWhile("next", repeated.length > 0 && testFor(repeated)), ...ifChain(branches)];
}

/** Moves `position` on while a test holds. Then `code` is what stands there, if anything does. */
function readWhile(position: string, test: string | false): string[] {
  const read = `code = text.charCodeAt(${position});`;
  if (!test) return [`if (${position} < length) ${read}`];
  return block(`while (${position} < length)`, [
    read,
    `if (${test}) ${position}++;`,
    "else break;",
  ]);
}

function isEnd({ repeated, onward, unsure }: ShortcutPath): boolean {
  return repeated.length === 0 && !onward && unsure.length === 0;
}

function hasLoop({ repeated, onward }: ShortcutPath): boolean {
  return repeated.length > 0 || (onward !== undefined && hasLoop(onward.path));
}

function isQuickToFollow({ repeated, onward, unsure }: ShortcutPath): boolean {
  const sets = [repeated, onward?.codes ?? [], unsure === "all" ? [] : unsure];
  return (
    sets.every((codes) => codes.length === 0 || isQuickToTest(codes)) &&
    (!onward || isQuickToFollow(onward.path))
  );
}

/** Not so for none or all of the characters, since a constant test leaves code unreachable. */
function isQuickToTest(codes: Codes): boolean {
  const ranges = Math.min(rangesOf(codes).length, rangesOf(complementOf(codes)).length);
  return ranges > 0 && ranges <= MOST_RANGES;
}

/** A condition that `code` is one of these, fit to follow `&&`. Most text is in the highest range. */
function testFor(codes: Codes): string {
  const [inside, outside] = [codes, complementOf(codes)].map((set) => rangesOf(set).reverse());
  const isOutside = codes.includes(BEYOND_ASCII);
  const tests = (isOutside ? outside : inside).map(([from, to]) => {
    if (from === to) return `code === ${from}`;
    return from === 0 ? `code <= ${to}` : `code >= ${from} && code <= ${to}`;
  });
  if (isOutside) return `!(${tests.join(" || ")})`;
  return tests.length > 1 ? `(${tests.join(" || ")})` : tests[0];
}

function complementOf(codes: Codes): Codes {
  return range(BEYOND_ASCII + 1).filter((code) => !codes.includes(code));
}

function rangesOf(codes: Codes): [from: number, to: number][] {
  const firsts = codes.filter((code, index) => codes[index - 1] !== code - 1);
  const lasts = codes.filter((code, index) => codes[index + 1] !== code + 1);
  return firsts.map((first, index) => [first, lasts[index]]);
}
