// Works out which ASCII characters can begin a match of a pattern.
import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { range } from "../../base/collections.js";

const ASCII = range(128).map((code) => String.fromCharCode(code));
/** A longer list would save a lexer little. */
const MOST_LISTED = 70;

/** Gives nothing if it may be almost any, or if the pattern can match the empty text. */
export function beginningsOf(source: string, flags: string): string | undefined {
  const classes: string[] = [];

  /** Notes the first characters of a part, and tells whether it must read one. */
  function reads(node: AST.Node): boolean {
    switch (node.type) {
      case "Pattern":
      case "Group":
      case "CapturingGroup":
        return node.alternatives.map(reads).every(Boolean);
      case "Alternative":
        return node.elements.some(reads);
      case "Quantifier":
        return reads(node.element) && node.min > 0;
      case "Assertion":
        return false;
      case "Character":
        classes.push(`\\u${node.value.toString(16).padStart(4, "0")}`);
        return true;
      default:
        classes.push(node.type === "Backreference" ? "[^]" : node.raw);
        return node.type !== "Backreference";
    }
  }

  if (!reads(new RegExpParser().parsePattern(source))) return undefined;
  const first = new RegExp(classes.join("|"), flags);
  const characters = ASCII.filter((character) => first.test(character));
  return characters.length > MOST_LISTED ? undefined : characters.join("");
}
