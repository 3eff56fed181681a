// Puts a postfix form out of the reach of precedence. It moves to a new rule, together with the
// operands and with the other postfix forms that bind more tightly than every operator:
//
//   E = E "*" E | E "<" N ">" | N ;      E = E "*" E | EOperand ;
//                                        EOperand = EOperand "<" N ">" | N ;
import { unique } from "../../base/collections.js";
import type { Remedy } from "../../base/diagnostic.js";
import { cover, textOf } from "../../base/source.js";
import { applyEdits, lineBreakOf, replacement, unusedName } from "../../grammar/edits.js";
import { type Alternative, type Grammar, type Rule, unqualified } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** `token` begins the form. Gives nothing unless the rule is native, and written in one piece. */
export function splittingOfRule(
  grammar: Grammar,
  symbol: SymbolId,
  token: SymbolId,
): Remedy | undefined {
  const rules = grammar.rulesOf[symbol].map((rule) => grammar.rules[rule]);
  const alternatives = unique(rules.map(({ alternative }) => alternative));
  const gaps = gapsBetween(alternatives);
  const isOnePiece = gaps.every((gap) => gap.replace(COMMENT, "").trim() === "|");
  const loose = new Set(looseRules(grammar, rules, token).map((rule) => rule.alternative));
  const [kept, moved] = [true, false].map((stays) => {
    return alternatives.filter((one) => loose.has(one) === stays);
  });
  if (grammar.notation !== "native" || !isOnePiece || moved.length === 0) return undefined;

  const { owner } = alternatives[0];
  const name = unusedName(grammar, `${unqualified(owner.name)}Operand`);
  const all = cover(alternatives[0].whole, alternatives.at(-1)!.whole);
  const lineBreak = lineBreakOf(all.file);
  // Comments go with the alternative before them, and then each alternative needs its own line.
  const hasComments = gaps.some((gap) => gap.trim() !== "|");
  const newLine = `${lineBreak}  `;
  const separator = hasComments ? `${newLine}| ` : gaps[0];
  const written = (alternative: Alternative): string => {
    const text = loose.has(alternative)
      ? textOf(alternative.whole)
      : renamed(alternative, rules, name);
    const comments = gaps[alternatives.indexOf(alternative)]?.match(COMMENT) ?? [];
    return [text, ...comments].join(" ");
  };

  const head = owner.type === undefined ? name : `${name}: ${owner.type}`;
  const outer = [...kept.map(written), name].join(separator);
  const inner = moved.map(written).join(separator);
  const isOpen = hasComments && moved.at(-1) !== alternatives.at(-1);
  const text = `${outer} ;${lineBreak}${head} = ${inner}${isOpen ? newLine : ""}`;
  const title = `move the operands of ${owner.name} into a rule ${name}`;
  return { title, edits: [replacement(all, text)] };
}

function gapsBetween(alternatives: readonly Alternative[]): string[] {
  return alternatives.slice(1).map(({ whole }, index) => {
    const before = alternatives[index].whole;
    return before.file === whole.file ? whole.file.text.slice(before.end, whole.start) : "";
  });
}

/** The rules that end in an operand, and the postfix ones that are looser than some of those. */
function looseRules({ terminals }: Grammar, rules: readonly Rule[], token: SymbolId): Rule[] {
  const levelOf = ({ rhs }: Rule): number | undefined => terminals[rhs[1]]?.precedence?.level;
  const operators = rules.filter(({ lhs, rhs }) => rhs.at(-1) === lhs);
  const tightest = Math.max(...operators.flatMap((rule) => levelOf(rule) ?? []));
  const continuations = rules.filter(({ lhs, rhs }) => rhs[0] === lhs && rhs[1] !== token);
  return [...operators, ...continuations.filter((rule) => (levelOf(rule) ?? tightest) < tightest)];
}

/** The text of an alternative for a rule of another name. Its left recursion follows it there. */
function renamed(alternative: Alternative, rules: readonly Rule[], name: string): string {
  const { whole, span, value, owner } = alternative;
  const own = rules.filter((rule) => rule.alternative === alternative && rule.rhs[0] === rule.lhs);
  const edits = unique(own.map(({ spans }) => spans[0].start - whole.start)).map((start) => {
    return { start, end: start + unqualified(owner.name).length, text: name };
  });
  const text = applyEdits(textOf(whole), edits);
  // A node that is named after its rule must keep that name.
  return value.kind === "node" && whole.end === span.end ? `${text} -> ${value.name}` : text;
}
