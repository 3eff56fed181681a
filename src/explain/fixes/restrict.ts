// The fix that lets a shift win, by forbidding the other alternative to end before the token.
import { groupBy, unique } from "../../base/collections.js";
import { textOf } from "../../base/source.js";
import { type Edit, insertionAfter } from "../../grammar/edits.js";
import { type Alternative, type Grammar, type Rule, unqualified } from "../../grammar/grammar.js";
import type { Clash } from "../operators/operators.js";
import type { Proposal } from "./proposal.js";

export function restriction({ rules, terminals }: Grammar, clashes: readonly Clash[]): Proposal {
  // The rules of a repetition share their text, and so do the instances of a template.
  const byPlace = groupBy(clashes, ({ rule }) => {
    const { file, start, end } = rules[rule].alternative.span;
    return `${file.name} ${start} ${end}`;
  });
  const parts = [...byPlace.values()].map((own) => {
    const { alternative } = rules[own[0].rule];
    const names = unique(own.map(({ token }) => unqualified(terminals[token].name)));
    const text = names.length === 1 ? `!${names[0]}` : `!(${names.join(" | ")})`;
    const ending = own.map(({ rule }) => rules[rule]);
    return { span: alternative.span, text, ...restrictionEdit(alternative, ending, text) };
  });
  return {
    change: {
      kind: "restrict",
      modifiers: parts,
      isInGroup: parts.length === 1 && parts[0].isInGroup,
    },
    edits: parts.map(({ edit }) => edit),
    keepsRules: true,
    needsChoice: true,
    reading: 1,
  };
}

/** Where only the absence of a last optional part is in conflict, only that is restricted. */
function restrictionEdit(
  { span, symbols, owner }: Alternative,
  ending: readonly Rule[],
  text: string,
): { edit: Edit; isInGroup: boolean } {
  // A repetition has no alternative of its own, so its item gets a group for the restriction.
  if (owner.kind === "list" && /[*+]$/.test(textOf(span))) {
    const [item, sign] = [textOf(span).slice(0, -1), textOf(span).slice(-1)];
    return { edit: { ...span, text: `(${item} ${text})${sign}` }, isInGroup: false };
  }
  const optional = /\)\?$/.exec(textOf(span));
  const lacksEnd = ending.every(({ positions }) => !positions.includes(symbols.length - 1));
  if (!optional || !lacksEnd) return { edit: insertionAfter(span, ` ${text}`), isInGroup: false };
  return { edit: { ...span, start: span.end - 2, text: ` | ${text})` }, isInGroup: true };
}
