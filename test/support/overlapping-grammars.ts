// Random grammars whose tokens can read the same text, and what their generated parsers do with
// every short text.
import fc from "fast-check";
import { compile } from "../../src/index.js";
import { asNative, grammars } from "./random-grammars.js";

const BLANKS = "%skip / +/";

/** Each gives the three tokens of a random grammar, and the pieces that texts are made of. */
const LEXICONS = [
  { tokens: ['"if"', "/[a-z]+/", '"."'], skip: BLANKS, pieces: ["if ", "x ", ". "] },
  { tokens: ["/[a-z]+/", '"if"', '"in"'], skip: BLANKS, pieces: ["if ", "x ", "in "] },
  {
    tokens: ['"if"', '"in"', "/[a-z]+/"],
    skip: `${BLANKS}\n%soft a`,
    pieces: ["if ", "x ", "in "],
  },
  { tokens: ['">"', '">>"', '"x"'], skip: BLANKS, pieces: [">", "> ", "x"] },
  { tokens: ['">>"', "/[a-z]+/", '">"'], skip: BLANKS, pieces: [">", " ", "x"] },
  { tokens: ['"x"', '">"', '">>"'], skip: "", pieces: [">", "x"] },
];

export function overlappingGrammars(options) {
  return fc.record({ grammar: grammars(options), lexicon: fc.constantFrom(...LEXICONS) });
}

export function sourceOf({ grammar, lexicon: { tokens, skip } }) {
  const header = ["a", "b", "c"].map((name, index) => `%token ${name} = ${tokens[index]}`);
  return asNative(grammar, [skip, ...header]);
}

/** "ambiguous", the tree on one line, or else the error. */
export function outcomeOf({ parseForest, ParseError }, text) {
  try {
    const forest = parseForest(text);
    return forest.count > 1 ? "ambiguous" : withPlaces(forest.trees().next().value);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** The outcome of each text of up to so many pieces that the generated parser accepts. */
export function bruteForce(source, { pieces }, longest = 6) {
  const parser = compile(source);
  const outcomes = new Map();
  const texts = [{ text: "", length: 0 }];
  for (const { text, length } of texts) {
    const outcome = outcomeOf(parser, text);
    if (typeof outcome === "string") outcomes.set(text, outcome);
    // No token is so long that more text could mend an error this far from the end.
    const isHopeless = outcome.offset < text.trimEnd().length - 2;
    if (isHopeless || length === longest) continue;
    for (const piece of pieces) texts.push({ text: text + piece, length: length + 1 });
  }
  return outcomes;
}

function withPlaces({ symbol, start, end, children = [] }) {
  return `${symbol}:${start}-${end}(${children.map(withPlaces).join(" ")})`;
}
