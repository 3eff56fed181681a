// Changes a token so that it leaves alone the character with which the next token begins.
//
//   /\d+\.\d*/     /\d+\.\d+/        something must follow the character
//   /\d+\.?\d*/    /\d+(\.\d+)?/
//   /[a-z-]+/      /(-?[a-z])+/
import type { AST } from "@eslint-community/regexpp";
import type { Remedy } from "../../base/diagnostic.js";
import { quoted } from "../../base/words.js";
import { applyEdits, insertionAfter } from "../../grammar/edits.js";
import type { Grammar, Regex, Terminal } from "../../grammar/grammar.js";
import { parseRegex } from "../../grammar/pattern.js";
import type { Automata } from "./automata.js";
import { isCharNode, readsLetter, rewriting, sequencesOf, withoutLetters } from "./regexes.js";

/** The pattern matches `taken`, of which the last character belongs to the next token. */
export function demandingMore(
  { limits }: Grammar,
  automata: Automata,
  regex: Regex,
  taken: string,
): Remedy[] {
  const letter = [...taken].at(-1)!;
  const { tree, flags } = parseRegex(regex, limits);
  const splices = sequencesOf(tree).flatMap(({ elements }) => {
    return elements.flatMap((element, index) => {
      const next = elements.at(index + 1);
      const pair = next && withFollower(element, next, flags, letter);
      if (pair) return [{ start: element.start, end: next.end, text: pair }];
      const loop = withoutEndingIn(element, flags, letter);
      return loop ? [{ ...element, text: loop }] : [];
    });
  });
  const source = applyEdits(regex.source, splices);
  const dfa = automata.of(regex, flags, source);
  if (!dfa || automata.lengthOfMatch(dfa, taken) === taken.length) return [];
  const edit = rewriting(regex, source);
  const title = `let it not end in ${quoted(letter)}: write ${edit.text}`;
  return [{ title, edits: [edit], isRestriction: true }];
}

/** The letter, or an optional one, and then something that may be empty. */
function withFollower(
  element: AST.Element,
  next: AST.Element,
  flags: string,
  letter: string,
): string | undefined {
  const isOptional = element.type === "Quantifier" && element.min === 0 && element.max === 1;
  const char = isOptional ? element.element : element;
  if (!isCharNode(char) || !readsLetter(char, flags, letter)) return undefined;
  if (next.type !== "Quantifier" || next.min > 0) return undefined;
  const needed = char.raw + next.element.raw + (next.max > 1 ? "+" : "");
  return isOptional ? `(${needed})?` : needed;
}

/** A loop over a class that has the letter among others. */
function withoutEndingIn(element: AST.Element, flags: string, letter: string): string | undefined {
  if (element.type !== "Quantifier" || element.max === 1) return undefined;
  const chars = element.element;
  if (chars.type !== "CharacterClass" || !readsLetter(chars, flags, letter)) return undefined;
  const others = withoutLetters(chars, flags, [letter]);
  const alone = letter.replace(/[$()*+./?[\\\]^{|}]/, "\\$&");
  return others && `(${alone}?${others})${element.raw.slice(chars.raw.length)}`;
}

/**
 * A guard that declines `stolen` where the rest of the sign follows, so that a shorter token gets its
 * turn. Only a token with a name can have one.
 */
export function declining({ name, pattern }: Terminal, stolen: string, rest: string): Remedy[] {
  if (rest === "" || !/^[\p{L}_]/u.test(name)) return [];
  const [ending, next] = [stolen, rest[0]].map((text) => JSON.stringify(text));
  const guard = `when { return !($text.endsWith(${ending}) && $next === ${next}); }`;
  const edits = [insertionAfter(pattern!.span, ` ${guard}`)];
  return [{ title: `let a guard look at the next character: add ${guard}`, edits }];
}
