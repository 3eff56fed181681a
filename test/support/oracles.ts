// Slow and plainly right references. They share no code with the product.

/** The number of parses of `text`, by trying every split; `Infinity` if a cycle is in one. */
export function countByBruteForce(rules, text) {
  const holds = derivable(rules, text);
  const counts = new Map();

  function ofSymbol(symbol, from, to) {
    if (!holds(symbol, from, to)) return 0;
    if (symbol === symbol.toLowerCase()) return 1;
    const key = `${symbol} ${from} ${to}`;
    if (counts.has(key)) return counts.get(key);
    counts.set(key, Infinity);
    let total = 0;
    for (const rule of rules) {
      if (rule.lhs !== symbol || isForbidden(rule, text, to)) continue;
      for (const cuts of splits(rule.rhs, from, to, holds)) {
        total += rule.rhs.reduce(
          (product, part, i) => product * ofSymbol(part, cuts[i], cuts[i + 1]),
          1,
        );
      }
    }
    counts.set(key, total);
    return total;
  }
  return ofSymbol("S", 0, text.length);
}

function isForbidden({ not }, text, end) {
  return not !== undefined && text[end] === not;
}

function derivable(rules, text) {
  const places = [...Array(text.length + 1).keys()];
  const symbolsOver = places.map(() => places.map(() => new Set()));
  [...text].forEach((letter, i) => symbolsOver[i][i + 1].add(letter));
  const holds = (symbol, from, to) => symbolsOver[from][to].has(symbol);
  for (let length = 0; length <= text.length; length++) {
    for (let from = 0, to = length; to <= text.length; from++, to++) {
      const symbols = symbolsOver[from][to];
      for (let known = -1; known < symbols.size;) {
        known = symbols.size;
        for (const rule of rules) {
          if (symbols.has(rule.lhs) || isForbidden(rule, text, to)) continue;
          if (splits(rule.rhs, from, to, holds).length > 0) symbols.add(rule.lhs);
        }
      }
    }
  }
  return holds;
}

function splits([first, ...rest], from, to, holds) {
  if (first === undefined) return from === to ? [[to]] : [];
  const result = [];
  for (let cut = from; cut <= to; cut++) {
    if (holds(first, from, cut)) {
      result.push(...splits(rest, cut, to, holds).map((cuts) => [from, ...cuts]));
    }
  }
  return result;
}

/**
 * Follows every action of tables in the format of `tables --format json` on one input, and gives
 * the pairs of actions that both lead to a parse from one configuration, as "state token a b".
 */
export function ambiguousPairs({ states, rules }, tokens, deepest = tokens.length + 4) {
  const input = [...tokens, "$end"];
  const movesFrom = new Map();
  const pending = [[0, [0]]];
  for (const [position, stack] of pending) {
    const key = `${position}:${stack}`;
    if (movesFrom.has(key)) continue;
    const { shifts, reductions } = states[stack.at(-1)];
    const moves = shifts
      .filter(({ token }) => token === input[position])
      .map(({ state }) => ({ action: "shift", to: [position + 1, [...stack, state]] }));
    for (const { rule } of reductions.filter(({ tokens }) => tokens.includes(input[position]))) {
      const base = stack.slice(0, stack.length - rules[rule].rhs.length);
      const { state } = states[base.at(-1)].gotos.find(({ symbol }) => symbol === rules[rule].lhs);
      if (base.length < deepest) moves.push({ action: rule, to: [position, [...base, state]] });
    }
    movesFrom.set(key, { position, state: stack.at(-1), moves });
    if (movesFrom.size < 3000) pending.push(...moves.map(({ to }) => to));
  }

  const accepting = new Set();
  const leadsOn = ({ to: [position, stack] }) => accepting.has(`${position}:${stack}`);
  const backwards = [...movesFrom].reverse();
  for (let known = -1; known < accepting.size;) {
    known = accepting.size;
    for (const [key, { position, moves }] of backwards) {
      if (position === input.length || moves.some(leadsOn)) accepting.add(key);
    }
  }
  return backwards.flatMap(([, { position, state, moves }]) => {
    const good = moves.filter(leadsOn).map(({ action }) => action);
    return good.length > 1 ? [{ state, token: input[position], actions: good }] : [];
  });
}

/** Whether a text begins a sentence. Every rule must be able to finish. */
export function isPrefixByBruteForce(rules, text) {
  // `S` derives the prefixes, since a rule may stop early; `S0`, `T0` and so on are the originals.
  const whole = (symbol) => (symbol === symbol.toLowerCase() ? symbol : `${symbol}0`);
  const withPrefixes = rules.flatMap(({ lhs, rhs }) => [
    { lhs: whole(lhs), rhs: rhs.map(whole) },
    ...rhs.map((last, index) => ({ lhs, rhs: [...rhs.slice(0, index).map(whole), last] })),
  ]);
  return text === "" || derivable(withPrefixes, text)("S", 0, text.length);
}
