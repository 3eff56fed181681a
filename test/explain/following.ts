// Follows a report's advice blindly, and looks for sentences that this has lost.
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { applyEdits } from "../../src/grammar/edits.js";
import { compile, diff } from "../../src/index.js";

const SAMPLES = 400;
const LONGEST_SAMPLE = 40;

/**
 * Applies the first fix of the first cause that has one, until none has. `isAllowed` sees the grammar
 * before and after a fix, and may pass it over.
 */
export function followFixes(analyze, source, options, isAllowed = () => true) {
  const applied = [];
  for (;;) {
    const { causes, counts } = analyze(source, options);
    const firsts = causes.flatMap(({ fixes }) => fixes.slice(0, 1));
    const fix = firsts.find((one) => isAllowed(source, applyEdits(source, one.edits), one));
    if (!fix) return { source, applied, cells: counts.cells };
    source = applyEdits(source, fix.edits);
    applied.push(fix);
  }
}

/** Sentences of the rules, by random derivations. Each token must be spelled as its name. */
export function sampleSentences(source, options) {
  const { rules, symbols, terminals, starts } = build(source, options, new Problems()).tables
    .grammar;
  const heights = symbols.map((_, id) => (id < terminals.length ? 0 : Infinity));
  const heightOf = ({ rhs }) => 1 + Math.max(0, ...rhs.map((symbol) => heights[symbol]));
  for (let isFalling = true; isFalling;) {
    isFalling = false;
    for (const rule of rules.filter((one) => heightOf(one) < heights[one.lhs])) {
      heights[rule.lhs] = Math.min(heights[rule.lhs], heightOf(rule));
      isFalling = true;
    }
  }

  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const rulesOf = symbols.map((_, id) => rules.filter(({ lhs }) => lhs === id));
  const sentences = new Set();
  for (let count = 0; count < 10 * SAMPLES && sentences.size < SAMPLES; count++) {
    // So many choices are free, and after them each is the quickest way out.
    let free = 1 + below(60);
    const derive = (symbol) => {
      if (symbol < terminals.length) return [symbols[symbol].name];
      const isFree = rulesOf[symbol].length > 1 && below(3) > 0 && free-- > 0;
      const ways = rulesOf[symbol].filter((rule) => isFree || heightOf(rule) === heights[symbol]);
      return ways[below(ways.length)].rhs.flatMap(derive);
    };
    const tokens = derive(starts[0]);
    if (tokens.length <= LONGEST_SAMPLE) sentences.add(tokens.join(" "));
  }
  return [...sentences];
}

/** A text that the first grammar accepts and the second does not, with every conflict followed. */
export function lostSentence(before, after, { file, effort }) {
  const options = { file, conflicts: "glr" };
  const [old, changed] = [before, after].map((source) => {
    const { parseForest, ParseError } = compile(source, options);
    return (text) => {
      try {
        return parseForest(text).count > 0;
      } catch (error) {
        if (error instanceof ParseError) return false;
        throw error;
      }
    };
  });
  const sampled = sampleSentences(before, options).find((text) => !changed(text) && old(text));
  if (sampled !== undefined) return sampled;

  // A Yacc grammar is also compared as its own parser reads it.
  return ["glr", ...(file.endsWith(".y") ? [undefined] : [])]
    .flatMap((conflicts) => {
      const [one, two] = [before, after].map((source) => ({ source, file, conflicts }));
      return diff(one, two, { effort }).differences;
    })
    .find(({ kind }) => kind === "lost")?.text;
}
