// Shows how a ruling of precedence groups an input, and finds that grouping in the examples.
import type { Ruling } from "../../automaton/precedence.js";
import { uniqueBy } from "../../base/collections.js";
import { quoted } from "../../base/words.js";
import type { Step } from "../../explain/search/derivation.js";
import { type Grammar, hasScannerControl, nameOf } from "../../grammar/grammar.js";
import { NONE, type RuleId, type StateId } from "../../grammar/ids.js";
import { inPostorder, type ParseTree, preferred, treesOf } from "../../interpret/forest.js";
import type { Parse } from "./intent.js";
import type { Probe } from "./probe.js";

/** A ruling that the author hardly means. */
export interface Misgrouping {
  readonly state: StateId;
  readonly ruling: Ruling;
  /** The rule that goes on with the token, if the ruling is wrong only for that one. */
  readonly form?: RuleId;
}

export interface Shown {
  readonly misgrouping: Misgrouping;
  /** A clause for the message. */
  readonly effect: string;
  /** Missing if the grammar's code has a say in every text that was tried. */
  readonly input?: string;
}

const MOST_TRIED = 4;
const MOST_TREES = 8;

/** Shows one of the cases, the earlier the better. */
export function showMisgrouping(probe: Probe, cases: readonly Misgrouping[]): Shown | undefined {
  const { grammar, interpreter } = probe;
  const distinct = uniqueBy(cases, ({ ruling }) => `${ruling.rule} ${ruling.token}`);
  const tried = distinct.slice(0, MOST_TRIED);
  for (const misgrouping of tried) {
    const { state, ruling } = misgrouping;
    for (const { text, initial } of probe.inputsAlong(
      state,
      ruling.token,
      stepsOf(grammar, misgrouping),
    )) {
      const outcome = interpreter.parse(text, initial);
      if (outcome.kind !== "accepted") continue;
      const trees = treesOf(preferred(grammar, outcome.forest) ?? outcome.forest, MOST_TREES);
      const [group] = trees.flatMap((tree) =>
        groupsMadeBy(grammar, misgrouping, { grammar, text, tree }),
      );
      if (!group) continue;
      const { start, end } = group.inner;
      const grouped = `${text.slice(0, start)}(${text.slice(start, end)})${text.slice(end)}`;
      return { misgrouping, input: text, effect: `${quoted(text)} is read as ${quoted(grouped)}` };
    }
  }

  // How tokens group is known even where their text is not.
  for (const misgrouping of hasScannerControl(grammar) ? tried : []) {
    const { state, ruling } = misgrouping;
    const [sentence] = probe.sentencesAlong(state, ruling.token, stepsOf(grammar, misgrouping));
    if (sentence) return { misgrouping, effect: effectOnSymbols(grammar, misgrouping) };
  }
  return undefined;
}

function stepsOf(grammar: Grammar, { ruling, form }: Misgrouping): Step[] {
  if (ruling.winner === "shift") return [{ shift: ruling.token }];
  return [{ reduce: ruling.rule }, ...restOf(grammar, ruling, form).map((shift) => ({ shift }))];
}

/** The symbols of the form from the token on, or just the token. */
function restOf({ rules }: Grammar, { token }: Ruling, form: RuleId | undefined): number[] {
  return form === undefined ? [token] : rules[form].rhs.slice(rules[form].rhs.indexOf(token));
}

function effectOnSymbols(grammar: Grammar, { ruling, form }: Misgrouping): string {
  const namesOf = (symbols: readonly number[]): string => {
    return symbols.map((symbol) => nameOf(grammar, symbol)).join(" ");
  };
  const { rhs } = grammar.rules[ruling.rule];
  const rest = `${namesOf(restOf(grammar, ruling, form))}${form === undefined ? " …" : ""}`;
  return ruling.winner === "shift"
    ? `the parser reads ${namesOf(rhs.slice(0, -1))} (${namesOf(rhs.slice(-1))} ${rest})`
    : `the parser reads (${namesOf(rhs)}) ${rest}`;
}

/** Whether an example has such a group, and says so with `has`. */
export function isMeant(probe: Probe, cases: readonly Misgrouping[]): boolean {
  const distinct = uniqueBy(cases, ({ ruling }) => `${ruling.rule} ${ruling.token}`);
  return distinct.some((misgrouping) => {
    return probe.intent().groupings.some((example) => {
      const groups = groupsMadeBy(probe.grammar, misgrouping, example);
      const nodes = groups.flatMap(({ inner, outer }) => [inner, outer]);
      return nodes.some(({ start, end }) =>
        example.parts.includes(example.text.slice(start, end).trim()),
      );
    });
  });
}

/**
 * The nodes of a parse that the ruling has made. `outer` is one of its rule. `inner` is the same
 * after a reduction, and the last operand after a shift. The parse may be from other tables, so
 * rules and tokens are compared as they were written, and not by their ids.
 */
function groupsMadeBy(
  { rules, terminals }: Grammar,
  { ruling, form }: Misgrouping,
  parse: Parse,
): { inner: ParseTree; outer: ParseTree }[] {
  const nodes = inPostorder(parse.tree);
  const isOf = (node: ParseTree, rule: RuleId): boolean => {
    return (
      node.rule !== NONE && parse.grammar.rules[node.rule].alternative === rules[rule].alternative
    );
  };
  const isToken = (node: ParseTree | undefined): boolean => {
    return node !== undefined && parse.grammar.symbols[node.symbol] === terminals[ruling.token];
  };
  const goesOnAfter = (outer: ParseTree): boolean => {
    const next = nodes.find(({ rule, start }) => rule === NONE && start >= outer.end);
    const isInForm = (node: ParseTree): boolean =>
      isOf(node, form!) && node.children.includes(next!);
    return isToken(next) && (form === undefined || nodes.some(isInForm));
  };

  return nodes.flatMap((outer) => {
    if (!isOf(outer, ruling.rule)) return [];
    if (ruling.winner === "reduce") return goesOnAfter(outer) ? [{ inner: outer, outer }] : [];
    const inner = outer.children.at(-1);
    return inner?.children.some(isToken) ? [{ inner, outer }] : [];
  });
}
