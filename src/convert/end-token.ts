// A Jison grammar ends with a token for the end of input, which a native one implies.
import { SHIFT } from "../automaton/precedence.js";
import type { Tables } from "../automaton/tables.js";
import type { Draft, DraftRule } from "../grammar/draft.js";

/** Leaves the token out, if it only ends the start rule and no decision depends on it. */
export function withoutEndToken(draft: Draft, name: string | undefined, tables?: Tables): Draft {
  const id = draft.terminals.findIndex(({ spellings }) => name && spellings.at(-1) === name);
  if (id < 0) return draft;
  const end = draft.terminals[id];
  const [start] = draft.starts;
  const onlyEndsStart = ({ lhs, rhs }: DraftRule): boolean => {
    const body = lhs === start ? rhs.slice(0, -1) : rhs;
    return (lhs !== start || rhs.at(-1) === end) && !body.includes(end) && !body.includes(start);
  };
  const isContested = tables?.states.some(({ conflicts, rulings }) => {
    const shifting = conflicts.filter(({ actions }) => actions.includes(SHIFT));
    return [...shifting, ...rulings].some(({ token }) => token === id);
  });
  if (isContested || !draft.rules.every(onlyEndsStart)) return draft;
  return {
    ...draft,
    terminals: draft.terminals.filter((token) => token !== end),
    rules: draft.rules.map((rule) => {
      const rhs = rule.rhs.filter((symbol) => symbol !== end);
      return {
        ...rule,
        rhs,
        precedenceOf: rule.precedenceOf === end ? undefined : rule.precedenceOf,
      };
    }),
  };
}
