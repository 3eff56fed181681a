// Seeded mutations of the grammars in `seeds`. Most keep to whole words of one kind, so that many
// mutants get past the reader, to the tables and the emitter.
import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";

const folder = new URL("seeds/", import.meta.url);
const INPUT = /^\/\/ input: (.*)\n/gm;

/** A seed begins with inputs for its parser, as comments. */
export const SEEDS = readdirSync(folder)
  .sort()
  .map((file) => {
    const text = readFileSync(new URL(file, folder), "utf8");
    const inputs = [...text.matchAll(INPUT)].map(([, input]) => input.replaceAll("\\n", "\n"));
    return { file, source: text.replace(INPUT, ""), inputs };
  });

export const READERS = [".lalr", ".y", ".jison"];

const WORD = /%[\w-]+|[\w$]+|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\s+|%%|->|[^]/gu;
const PIECES = [
  ...String.raw`( ) { } [ ] < > | ; : = , . ? * + ! @ / \ " ' - ^ $ # % %% %{ %} {{ }} /* */ // ->
    |= :: => () (|) "" '' 0 99999999999 {0} {2,} {9999} *? (?: (?= (?<a> \1 \b \u{110000} \p{L} [^]
    [] error $end $accept $0 $$ @$ __proto__ constructor parse Map class await else_ return const
    export import List<  %prec %empty %token %left %start %skip %code %expect %import %with %lex
    /lex %ebnf <<EOF>> </script> “ ’ é 😀`.split(/\s+/),
  ...["`", "${", " ", "\t", "\n", "\r", "\0", "\x01", "\u00a0", "\u2028", "\ufeff", "\ud800"],
];

/** Gives whole numbers below a bound. The mixing is that of SplitMix. */
function dice(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound;
  };
}

function kindOf(word) {
  return [/^[\w$]/, /^["']/, /^%\w/, /^[?*+]/, /^\s/].findIndex((kind) => kind.test(word));
}

/** The mutant with this number. It depends on nothing else, so each can be made again alone. */
export function mutant(number, seed = 0) {
  const roll = dice(Math.imul(number, 0x85ebca6b) ^ Math.imul(seed, 0xc2b2ae35));
  const pick = (items) => items[roll(items.length)];
  const reader = READERS[number % READERS.length];
  const family = SEEDS.filter(({ file }) => extname(file) === reader);
  const { file, source, inputs } = pick(family);

  const changes = [
    (words, at) => words.splice(at, 1),
    (words, at) => words.splice(at, 1 + roll(8)),
    (words, at) => words.splice(at, 0, ...words.slice(at, at + 1 + roll(8))),
    (words, at) => words.splice(at, roll(2), pick(PIECES)),
    (words, at) => words.splice(at, 0, " ", pick(words), " "),
    (words, at) => (words[at] = spliced(words[at], roll(words[at].length), pick(PIECES))),
    (words, at) => words.splice(words.indexOf("\n", at), 0, "\n", pick(linesOf(pick(family)))),
    (words, at) => words.splice(at, 0, pick(linesOf(pick(SEEDS)))),
    (words, at) => words.splice(at, roll(4) === 0 ? Infinity : 0, pick(["|", "?", "*"])),
    (words, at) => renameAll(words, words[at], pick(PIECES.filter(isLike(words[at])))),
    ...Array(3).fill((words) => addToRule(words, pick, roll)),
    ...Array(5).fill((words, at) => (words[at] = pick(words.filter(isLike(words[at]))))),
  ];
  let text = source;
  for (let count = pick([1, 1, 1, 1, 2, 2, 3, 5]); count > 0 && text.trim() !== ""; count--) {
    const words = text.match(WORD);
    pick(changes)(words, pick([...words.keys()].filter((at) => words[at].trim() !== "")));
    text = words.join("");
  }
  const options = {
    file,
    effort: pick([...Array(33).fill(0), ...Array(16).fill(0.02), 0.2]),
    lr: pick([...Array(7), "lalr", "ielr", "canonical"]),
    conflicts: pick([...Array(17), "glr", "yacc", "error"]),
    readFile: (name) => SEEDS.find((one) => name.endsWith(one.file))?.source,
  };
  // Only some are also converted, and have every entry point called.
  return { reader, source: text, inputs, options, isThorough: roll(4) === 0 };
}

/** Some symbols of the rules, or a new alternative of them, before a `|`. */
function addToRule(words, pick, roll) {
  const bars = [...words.keys()].filter((at) => words[at] === "|" && words[at + 1] === " ");
  const symbols = bars.map((at) => words[at + 2]).filter((word) => /^[\w"']/.test(word));
  if (symbols.length === 0) return;
  const added = Array.from({ length: roll(4) }, () => pick(symbols));
  words.splice(pick(bars), 0, pick(["| ", "| ", "| ", ""]), added.join(" "), " ");
}

function isLike(word) {
  return (other) => kindOf(other) === kindOf(word);
}

function linesOf({ source }) {
  return source.split("\n");
}

function spliced(word, at, piece) {
  return word.slice(0, at) + piece + word.slice(at);
}

function renameAll(words, from, to = from) {
  for (const at of words.keys()) if (words[at] === from) words[at] = to;
}
