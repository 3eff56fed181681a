// What a fix does to the language. A proof is tried first, and then the search of `diff`, aimed at
// what the fix has taken away.
import { closure } from "../../automaton/items.js";
import { SHIFT } from "../../automaton/precedence.js";
import type { Tables } from "../../automaton/tables.js";
import { pairs, unique } from "../../base/collections.js";
import { type Input, inputsOf } from "../../diff/inputs.js";
import { type Aim, counterparts, walkInStep } from "../../diff/lockstep.js";
import { type Grammar, nameOf, showRule } from "../../grammar/grammar.js";
import { NONE, type SymbolId } from "../../grammar/ids.js";
import { Interpreter, type Outcome } from "../../interpret/interpreter.js";
import { type Build, textScanner } from "../../scanner/scanner.js";
import { haveSameRules, proveNoLoss, type Removal, removalsOf } from "../prove/losses.js";
import { proveByPhrases, proveByTokens } from "../prove/proofs.js";
import { TableIndex } from "../search/table-index.js";
import type { Bench } from "./bench.js";
import type { Proposal } from "./proposal.js";

export type LanguageEffect =
  /** It is proved that just the same texts are accepted. */
  | { readonly kind: "same" }
  /** It is proved that no text is lost, unless it has one of these keywords for a name. */
  | { readonly kind: "no-loss"; readonly keywords: readonly string[] }
  /** None of so many texts is lost, but perhaps for one that a `%nonassoc` now forbids. */
  | {
      readonly kind: "tried";
      readonly inputs: number;
      readonly forbidden: string | undefined;
      readonly skipsCode: boolean;
    }
  | { readonly kind: "loss"; readonly input: string };

const PLAN = { aimed: 150, short: 150, long: 150 };
/** A small grammar has little else to check, and its sentences are cheap. */
const [SMALL_GRAMMAR, SMALL_GRAMMAR_FACTOR] = [60, 4];
const PROOF_BUDGET = 5_000;

export function effectOnLanguage(bench: Bench, proposal: Proposal, changed: Build): LanguageEffect {
  const effect = provedOrTried(bench, proposal, changed);
  const input = effect.kind === "tried" ? effect.forbidden : undefined;
  return input === undefined || proposal.ranksOperators ? effect : { kind: "loss", input };
}

function provedOrTried(bench: Bench, proposal: Proposal, changed: Build): LanguageEffect {
  const old = bench.built.tables;
  const { change, keepsRules } = proposal;
  if (change.kind === "keep") return { kind: "same" };
  const picks = change.kind === "declare-precedence" || change.kind === "restrict";
  if (keepsRules && !picks && removesAlike(old, changed.tables) && scansAlike(bench, proposal)) {
    // Yacc's defaults may treat the conflicts that are left otherwise than before.
    const mayDiffer = old.grammar.conflicts === "yacc" && changed.tables.conflicts.length > 0;
    const tried = mayDiffer && change.kind === "inline" && searchForLoss(bench, changed, []);
    return tried && tried.kind === "loss" ? tried : { kind: "same" };
  }
  if (!keepsRules) return searchForLoss(bench, changed, []);

  const lookup = new TableIndex(changed.tables, textScanner(changed));
  const { holdsForTokens, keywords, doubtful } = proveNoLoss(old, lookup);
  if (holdsForTokens && keywords && (picks || scansAlike(bench, proposal))) {
    return {
      kind: "no-loss",
      keywords: keywords.map((token) => spellingOf(lookup.grammar, token)),
    };
  }
  return searchForLoss(bench, changed, haveSameRules(old.grammar, lookup.grammar) ? doubtful : []);
}

/** A keyword may have a name of its own, as in `%token ELSE = "else"`. */
function spellingOf({ terminals }: Grammar, keyword: SymbolId): string {
  const { name, pattern } = terminals[keyword];
  return pattern?.kind === "literal" && !name.startsWith('"') ? JSON.stringify(pattern.text) : name;
}

/** Moving rules about can change what precedence and `!` do to them, and so what is accepted. */
function removesAlike(old: Tables, changed: Tables): boolean {
  const describe = (tables: Tables): string => {
    const { grammar, items } = tables;
    const lines = removalsOf(tables)
      .filter(({ isDefault }) => !isDefault)
      .map(({ rule, token, winner, kernel = [] }) => {
        const shifts = kernel.filter((item) => items.next[item] === token);
        // Only a token that begins a rule needs the closure, which is costly.
        const own = shifts.length > 0 ? shifts : closure(grammar, items, kernel);
        const shifters = own.filter((item) => items.next[item] === token);
        const names = [rule, ...shifters.map((item) => items.ruleOf[item])];
        return [
          winner,
          nameOf(grammar, token),
          ...names.map((one) => showRule(grammar, one)),
        ].join();
      });
    return unique(lines).sort().join("\n");
  };
  return describe(old) === describe(changed);
}

/**
 * Whether rewriting the rules leaves each text scanned as it was. Inlining joins parsers that went
 * separate ways, and gives each the other's tokens too: it is harmless if they never scanned apart.
 */
function scansAlike({ lookup, effort }: Bench, { change }: Proposal): boolean {
  const { grammar, tables, contexts } = lookup;
  if (!contexts?.hasOverlaps()) return true;
  if (grammar.lr === "lalr") return false;
  if (change.kind === "remove-option") return true;
  if (change.kind === "remove-rule") {
    const { lhs, rhs, notBefore } = grammar.rules[change.rule];
    const isCopy = (other: number): boolean =>
      other !== change.rule &&
      `${grammar.rules[other].rhs} ${grammar.rules[other].notBefore}` === `${rhs} ${notBefore}`;
    return grammar.rulesOf[lhs].some(isCopy);
  }
  if (change.kind !== "inline") return false;

  const isInlined = (action: number): boolean =>
    action !== SHIFT && change.symbols.includes(grammar.rules[action].lhs);
  const budget = effort * PROOF_BUDGET;
  return tables.conflicts.every(({ state, token, actions }) =>
    pairs(actions)
      .filter((two) => two.some(isInlined))
      .map((two) => ({ state, token, actions: two }))
      .every((pair) => proveByTokens(lookup, pair, budget) || proveByPhrases(lookup, pair, budget)),
  );
}

/** With `doubtful`, most inputs are aimed at those removals. */
function searchForLoss(bench: Bench, changed: Build, doubtful: readonly Removal[]): LanguageEffect {
  const { built, lookup, effort } = bench;
  const { grammar, states } = built.tables;
  const names = changed.tables.grammar.terminals;
  const suspects = new Set(doubtful.map(({ rule, token }) => `${rule} ${names[token].name}`));
  const isSuspect = ({ state, token, action }: Aim): boolean => {
    const rules = action === SHIFT ? states[state].completed : [action];
    return rules.some((rule) => suspects.has(`${rule} ${nameOf(grammar, token)}`));
  };
  const [all] = walkInStep([built, changed], true).aims;
  const chosen = all.filter(isSuspect);

  const scale = effort * (states.length < SMALL_GRAMMAR ? SMALL_GRAMMAR_FACTOR : 1);
  const plan = {
    aims: chosen.length > 0 ? chosen : all,
    aimed: Math.ceil(scale * PLAN.aimed),
    short: Math.ceil(scale * PLAN.short),
    // Other conflicts may make up for a removal in every short sentence.
    long: chosen.length > 0 && changed.tables.conflicts.length > 0 ? scale * PLAN.long : 0,
    anywhere: 0,
  };
  const findLoss = lossFinder(built, changed);
  let inputs = 0;
  let forbidden: string | undefined;
  for (const input of inputsOf(lookup, built, changed, plan, bench.builder)) {
    inputs++;
    const loss = findLoss(input);
    if (!loss) continue;
    const text = input.text ?? input.tokens.map((token) => nameOf(grammar, token)).join(" ");
    if (loss === "lost") return { kind: "loss", input: text };
    if (text.length < (forbidden?.length ?? Infinity)) forbidden = text;
  }
  const skipsCode = names.some(({ guard, external }) => guard ?? external);
  return { kind: "tried", inputs, forbidden, skipsCode };
}

type Loss = "lost" | "forbidden" | undefined;

/** Where Yacc's defaults settle conflicts, nothing may be lost with them, and nothing without. */
function lossFinder(old: Build, changed: Build): (input: Input) => Loss {
  const { grammar } = old.tables;
  const ids = counterparts(grammar, changed.tables.grammar);
  const ways = (grammar.conflicts === "yacc" ? [false, true] : [true]).map((followsAll) => {
    return {
      before: new Interpreter(old, followsAll),
      after: new Interpreter(changed, followsAll),
    };
  });
  const parse = (interpreter: Interpreter, { text, tokens, initial }: Input): Outcome => {
    if (text !== undefined) return interpreter.parse(text, initial);
    const own = interpreter.built === old ? tokens : tokens.map((token) => ids[token] ?? NONE);
    return interpreter.parseTokens(own, initial);
  };
  const lossOf = (input: Input): Loss => {
    let loss: Loss;
    for (const { before, after } of ways) {
      const outcome = parse(after, input);
      // What a guard would say is not known, so there the tokens must do.
      if (outcome.kind === "unknown" && input.text !== undefined) {
        return lossOf({ ...input, text: undefined });
      }
      // Following more readings can only accept more.
      if (outcome.kind !== "rejected") break;
      if (parse(before, input).kind === "accepted") {
        loss = outcome.isForbidden ? "forbidden" : "lost";
      }
    }
    return loss;
  };
  return (input) => lossOf(grammar.lexicon.readsNames ? { ...input, text: undefined } : input);
}
