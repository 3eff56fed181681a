// The checks of a grammar that need no tables.
import { groupBy, unique, uniqueBy } from "../base/collections.js";
import type { Problems } from "../base/diagnostic.js";
import { reachable } from "../base/digraph.js";
import { listed } from "../base/words.js";
import { effectOf, type Grammar, nameOf, showRule } from "./grammar.js";
import { derivationCycles, emptyPartsOfLoops } from "./recursion.js";

export function lintRules(grammar: Grammar, problems: Problems): void {
  warnOfCycles(grammar, problems);
  warnOfDuplicates(grammar, problems);
  refuseEndlessEffects(grammar, problems);
}

/**
 * GLR ends a loop of reductions when it comes to a stack that it has seen. An effect gives a new
 * `$context` each time, so such a loop would never end.
 */
function refuseEndlessEffects(grammar: Grammar, problems: Problems): void {
  const { rules, nullable } = grammar;
  const effects = [...rules.keys()].filter((rule) => effectOf(grammar, rule));
  if (effects.length === 0) return;
  const looping = new Set(derivationCycles(grammar).flatMap((uses) => uses.map((use) => use.rule)));
  const empty = reachable(emptyPartsOfLoops(grammar), (symbol) => {
    const bodies = grammar.rulesOf[symbol].map((rule) => rules[rule].rhs);
    return bodies.filter((rhs) => rhs.every((part) => nullable[part])).flat();
  });
  for (const rule of effects) {
    const { lhs, rhs } = rules[rule];
    if (!looping.has(rule) && !(empty.has(lhs) && rhs.every((part) => nullable[part]))) continue;
    const message =
      "this %effect could run for ever: its rule can be reduced again and again without a token";
    problems.error("endless-effect", effectOf(grammar, rule)!.span, message, {
      help: "put the effect on a rule that matches at least one token",
    });
  }
}

function warnOfCycles(grammar: Grammar, problems: Problems): void {
  const { rules } = grammar;
  for (const cycle of derivationCycles(grammar)) {
    const names = unique(cycle.map((use) => nameOf(grammar, rules[use.rule].lhs)));
    const [first, ...others] = uniqueBy(cycle, (use) => rules[use.rule].lhs).map((use) => {
      const { lhs, rhs, spans } = rules[use.rule];
      const message = `${nameOf(grammar, lhs)} can be just ${nameOf(grammar, rhs[use.index])}`;
      return { span: spans[use.index], message };
    });
    const claim = names.length === 1 ? "can derive just itself" : "can derive just one another";
    const message = `${listed(names)} ${claim}, so some inputs have endlessly many parses`;
    problems.warn("cycle", first.span, message, {
      notes: others,
      help: "make each step of the cycle match at least one token more",
    });
  }
}

function warnOfDuplicates(grammar: Grammar, problems: Problems): void {
  const { rules } = grammar;
  const sameRules = groupBy(rules.keys(), (id) => {
    const { lhs, rhs, notBefore } = rules[id];
    return `${lhs} ${rhs.join()} ${notBefore.join()}`;
  });
  for (const alike of sameRules.values()) {
    if (alike.length === 1) continue;
    const [first, ...copies] = alike;
    const original = rules[first].alternative;
    for (const copy of copies) {
      const { span } = rules[copy].alternative;
      const message = `duplicate alternative: ${showRule(grammar, copy)}`;
      const details =
        span === original.span
          ? { help: "its optional parts can match these symbols in more than one way" }
          : { notes: [{ span: original.span, message: "is the same as this one" }] };
      problems.warn("duplicate-alternative", span, message, details);
    }
  }
}
