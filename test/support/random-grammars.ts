// Small random grammars. Lower-case letters are tokens, upper-case ones rules, and S is the start.
import fc from "fast-check";

export const TOKENS = ["a", "b", "c"];
const RULES = ["S", "T", "U", "V"];

/** Set LALRUS_SEED and LALRUS_RUNS (a factor) to search further than the suite does. */
export function seeded(numRuns) {
  const { LALRUS_SEED = 20261221, LALRUS_RUNS = 1 } = process.env;
  return { seed: Number(LALRUS_SEED), numRuns: numRuns * Number(LALRUS_RUNS) };
}

const token = fc.constantFrom(...TOKENS);
const symbol = fc.constantFrom(...TOKENS, ...TOKENS, ...RULES);
const often = (arbitrary, otherwise) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(otherwise) }, arbitrary);

const rule = fc.constantFrom(...RULES.slice(1));
const row = (element, lengths) =>
  fc.oneof(...lengths.map((n) => fc.array(element, { minLength: n, maxLength: n })));

export function grammars({ precedence = false, restrictions = false } = {}) {
  const body = (rhs, minLength, maxLength) => {
    const prec = precedence ? often(token, undefined) : fc.constant(undefined);
    const not = restrictions ? often(token, undefined) : fc.constant(undefined);
    return fc.array(fc.record({ rhs, prec, not }), { minLength, maxLength, size: "max" });
  };
  const free = body(row(symbol, [0, 1, 1, 2, 2, 2, 3, 3, 4]), 2, 3);
  // Short rules that are used in several surroundings, which LALR then merges.
  const surroundings = body(fc.tuple(token, rule, token), 3, 6);
  const short = body(row(fc.oneof(fc.constant("a"), symbol), [1, 1, 1, 2, 2]), 1, 2);

  const level = fc.constantFrom("left", "right", "nonassoc", "precedence");
  return fc
    .noBias(
      fc.record({
        bodies: fc.oneof(
          fc.tuple(free, free, free, free),
          fc.tuple(surroundings, short, short, short),
        ),
        ranked: precedence ? fc.shuffledSubarray(TOKENS) : fc.constant([]),
        levels: fc.tuple(...TOKENS.map(() => level)),
      }),
    )
    .map(({ bodies, ranked, levels }) => ({
      rules: bodies.flatMap((body, i) => body.map((one) => ({ lhs: RULES[i], ...one }))),
      levels: ranked.map((token, i) => ({ token, associativity: levels[i] })),
    }))
    .filter(({ rules }) => productive(rules).has("S"));
}

function productive(rules) {
  const known = new Set(TOKENS);
  for (let size = 0; size < known.size;) {
    size = known.size;
    for (const { lhs, rhs } of rules) if (rhs.every((part) => known.has(part))) known.add(lhs);
  }
  return known;
}

export function withoutUselessRules({ rules, levels }) {
  const known = productive(rules);
  const finite = rules.filter(({ rhs }) => rhs.every((part) => known.has(part)));
  const used = new Set(["S"]);
  for (const symbol of used) {
    finite
      .filter(({ lhs }) => lhs === symbol)
      .forEach(({ rhs }) => rhs.forEach((part) => used.add(part)));
  }
  return { rules: finite.filter(({ lhs }) => used.has(lhs)), levels };
}

export function asYacc({ rules, levels }) {
  return [
    `%token ${TOKENS.join(" ")}`,
    ...levels.map(({ token, associativity }) => `%${associativity} ${token}`),
    "%%",
    ...rules.map(
      ({ lhs, rhs, prec }) =>
        `${lhs}: ${rhs.join(" ") || "%empty"}${prec ? ` %prec ${prec}` : ""} ;`,
    ),
    "",
  ].join("\n");
}

/** `header` declares the tokens; by default each matches its own letter. */
export function asNative(
  { rules, levels },
  header = TOKENS.map((one) => `%token ${one} = "${one}"`),
) {
  const written = ({ rhs, prec, not }) =>
    [...rhs, prec ? `%prec ${prec}` : "", not ? `!${not}` : ""].join(" ");
  return [
    ...header,
    ...levels.map(({ token, associativity }) => `%${associativity} ${token}`),
    ...RULES.map(
      (lhs) =>
        `${lhs} = ${rules
          .filter((rule) => rule.lhs === lhs)
          .map(written)
          .join(" | ")};`,
    ),
    "",
  ].join("\n");
}

/** Every string over the letters, up to a length. */
export function allStrings(letters, longest) {
  const strings = [""];
  for (const text of strings) {
    if (text.length < longest) strings.push(...letters.map((letter) => text + letter));
  }
  return strings;
}
