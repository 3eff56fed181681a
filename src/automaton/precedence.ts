// How precedence settles the actions of one cell, exactly as in Bison.
//
// It only ever removes actions, and only where a shift meets a reduction and both the token and the
// rule have a precedence. The higher level wins; at one level, the associativity decides. With
// `%left "+"` and then `%left "*"`:
//
//   E "+" E • "*"    shift, since "*" is higher
//   E "*" E • "+"    reduce, for the same reason
//   E "+" E • "+"    reduce, since "+" groups to the left
import { type Grammar, type Precedence, precedenceOfRule } from "../grammar/grammar.js";
import type { RuleId, SymbolId } from "../grammar/ids.js";

/** A rule to reduce by, or `SHIFT`. In a list they are sorted, so a shift comes first. */
export type ParserAction = RuleId;
/** It sorts before every rule, and differs from `NONE`, which is no action at all. */
export const SHIFT: ParserAction = -2;

export type Winner = "shift" | "reduce" | "error";

/** Precedence deciding between the shift of a token and the reduction by a rule. */
export interface Ruling {
  readonly token: SymbolId;
  readonly rule: RuleId;
  readonly winner: Winner;
}

export interface Settlement {
  /** The actions that no ruling removed. */
  readonly left: readonly ParserAction[];
  /** Whether `%nonassoc` makes the token an error, whatever is left. */
  readonly isError: boolean;
  readonly rulings: readonly Ruling[];
}

/** The shift meets each reduction in turn, until it loses. Reductions never meet one another. */
export function settle(
  grammar: Grammar,
  token: SymbolId,
  actions: readonly ParserAction[],
): Settlement {
  const ofToken = grammar.terminals[token].precedence;
  const rulings: Ruling[] = [];
  const reductions: ParserAction[] = [];
  let shifts = actions[0] === SHIFT;
  for (const rule of actions) {
    if (rule === SHIFT) continue;
    const winner = shifts ? compare(precedenceOfRule(grammar, rule), ofToken) : undefined;
    if (winner) rulings.push({ token, rule, winner });
    if (winner === "reduce" || winner === "error") shifts = false;
    if (winner === "reduce" || !winner) reductions.push(rule);
  }
  return {
    left: shifts ? [SHIFT, ...reductions] : reductions,
    isError: rulings.some(({ winner }) => winner === "error"),
    rulings,
  };
}

/** What the parser does with the actions that precedence has left. */
export function actionsTaken(
  grammar: Grammar,
  left: readonly ParserAction[],
): readonly ParserAction[] {
  return grammar.conflicts === "yacc" ? left.slice(0, 1) : left;
}

const AT_ONE_LEVEL = {
  left: "reduce",
  right: "shift",
  nonassoc: "error",
  precedence: undefined,
} as const;

function compare(rule?: Precedence, token?: Precedence): Winner | undefined {
  if (!rule || !token) return undefined;
  if (rule.level === token.level) return AT_ONE_LEVEL[token.associativity];
  return rule.level > token.level ? "reduce" : "shift";
}
