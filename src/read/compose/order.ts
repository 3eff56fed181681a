// Yacc's default takes the earlier of two rules. Joining `B = "x"` and a later `B |= "z"` moves the
// second above the rules between them, so within one file this puts it back.
import type { DraftRule } from "../../grammar/draft.js";
import type { Module } from "./modules.js";

export function inWrittenOrder(
  rules: readonly DraftRule[],
  modules: readonly Module[],
): DraftRule[] {
  const ordered = [...rules];
  for (const { file } of modules.filter(addsToItself)) {
    const isOwn = ({ alternative: { owner, span } }: DraftRule): boolean =>
      owner.kind !== "list" && owner.span.file === file && span.file === file;
    const own = ordered.filter(isOwn);
    own.sort((a, b) => a.alternative.span.start - b.alternative.span.start);
    let next = 0;
    for (const [index, rule] of ordered.entries()) if (isOwn(rule)) ordered[index] = own[next++];
  }
  return ordered;
}

function addsToItself({ syntax: { rules } }: Module): boolean {
  const defined = new Set(rules.filter((rule) => !rule.isAddition).map(({ name }) => name.text));
  return rules.some(({ name, isAddition }) => isAddition && defined.has(name.text));
}
