// Puts a cause into words, in the names of the user's own rules: its title, its labels and the
// advice.
import { type ParserAction, SHIFT } from "../automaton/precedence.js";
import { unique } from "../base/collections.js";
import type { Note } from "../base/diagnostic.js";
import { cover, type Span, textOf } from "../base/source.js";
import { listed, withArticle } from "../base/words.js";
import type { DiagnosedCause } from "../explain/causes/causes.js";
import { type CauseKind, dotIndex, withoutUnitRules } from "../explain/causes/diagnose.js";
import { redundantOption } from "../explain/fixes/drop.js";
import { hidersOf } from "../explain/operators/operators.js";
import type { Finding } from "../explain/prove/verdicts.js";
import { DOT, isNode, spineOf } from "../explain/search/derivation.js";
import { type Grammar, precedenceOfRule, showRule } from "../grammar/grammar.js";
import { END, type RuleId, type SymbolId } from "../grammar/ids.js";

/** A symbol as a sentence should name it. */
export function spoken(grammar: Grammar, symbol: SymbolId): string {
  const { kind, name } = grammar.symbols[symbol];
  if (symbol === END) return "the end of input";
  if (kind === "midrule") return "the mid-rule action";
  return kind === "tail" ? grammar.rules[grammar.rulesOf[symbol][0]].alternative.owner.name : name;
}

export function titleOf(grammar: Grammar, cause: DiagnosedCause): string {
  const [finding] = cause.findings;
  const names = cause.subjects.map((symbol) => spoken(grammar, symbol));
  const [subject, second] = names;
  const token = spoken(grammar, finding.token);
  const tokens = listed(unique(cause.findings.map((one) => spoken(grammar, one.token))), "or", 4);
  switch (cause.kind) {
    case "merged-states":
      return `the conflict over ${listed(names)} is there only because states were merged`;
    case "duplicate": {
      const option = redundantOption(grammar, finding.actions);
      if (option) {
        return `${textOf(option)} can be empty in two ways: left out, or with nothing in it`;
      }
      return `duplicate alternative: ${showRule(grammar, finding.actions[1])}`;
    }
    case "empty-item":
      return `${subject} can be empty, so ${second} can hold any number of them`;
    case "cycle":
      return `${subject} can consist of just itself, any number of times over`;
    case "precedence":
      return `${missingPrecedence(grammar, cause)}, so ${withArticle(subject)} can group in two ways`;
    case "dangling":
      return `${withArticle(token)} can belong to either of two ${subject}`;
    case "nested-lists":
      return `${subject} is a list of lists: one ${second} can also be read as two`;
    case "no-boundary":
      return missingBoundary(grammar, finding);
    case "same-text":
      return `the same text is ${withArticle(subject)} in two ways${twoWays(grammar, finding)}`;
    case "mid-rule-action":
      return `a mid-rule action must run before ${tokens}, when it is not yet clear that it should`;
    case "empty-rule":
      if (finding.verdict === "ambiguous") {
        return `${subject} can be empty, which gives some inputs two parses`;
      }
      return `the empty ${subject} forces a decision too early, before ${tokens}`;
    case "trailing-separator":
      return `${withArticle(token)} can continue ${subject}, or follow its end`;
    case "other":
      if (second) return `before ${tokens}, the parser cannot tell ${subject} from ${second}`;
      return `before ${tokens}, the parser cannot tell whether ${subject} has ended`;
  }
}

export const CAUSE_ADVICE: Record<CauseKind, string> = {
  "merged-states":
    "Have the states split: by --lr ielr, which is the native default, or else by --lr canonical.",
  duplicate: "Remove one of the two.",
  "empty-item": "Make each item match at least one token, and let the list as a whole be empty.",
  cycle: "Remove the alternative that closes the circle.",
  precedence: "Declare which binds tighter, and to which side equals group.",
  dangling: "Say which of the two it belongs to, or close the construct with a token of its own.",
  "nested-lists":
    "Repeat at only one of the two levels, or put a separator between the inner lists.",
  "no-boundary": "Put a token between the two parts, or make the first as long as it can be.",
  "same-text": "Change the rules so that only one of the two matches this text.",
  "mid-rule-action": "Move the action further right, past the point where the alternatives differ.",
  "empty-rule":
    "Write the alternatives out with and without it, so that nothing empty must be recognised.",
  "trailing-separator":
    "Make the list left-recursive, with the trailing separator in the rule that uses it. TrailingList<X, Sep> does that.",
  other:
    "Let the decision wait: write the rule that ends here out where it is used, or close it with a token of its own.",
};

function missingPrecedence(grammar: Grammar, { findings }: DiagnosedCause): string {
  const rules = findings.map(({ actions }) => actions[1]);
  const hiders = hidersOf(grammar, rules).map((symbol) => spoken(grammar, symbol));
  if (hiders.length > 0) {
    return `${listed(hiders)} ${hiders.length > 1 ? "hide" : "hides"} the operators from their precedence`;
  }
  const unranked = unique(findings.map(({ token }) => token))
    .filter((token) => !grammar.terminals[token].precedence)
    .map((token) => spoken(grammar, token));
  const bare = rules.filter((rule) => !precedenceOfRule(grammar, rule));
  const hasNoOperator = bare.length > 0 && grammar.rules[bare[0]].precedenceOf === undefined;
  if (bare.length > 0 && (unranked.length === 0 || hasNoOperator)) {
    return `the rule ${showRule(grammar, bare[0])} has no precedence`;
  }
  if (unranked.length === 0) return `${spoken(grammar, findings[0].token)} has no associativity`;
  if (unranked.length === 1) return `${unranked[0]} has no precedence or associativity`;
  return `${listed(unranked, "and", 4)} have no precedence`;
}

function missingBoundary(grammar: Grammar, { examples }: Finding): string {
  const node = withoutUnitRules(examples[1].tree);
  const whole = spoken(grammar, node.symbol);
  const child = node.children[dotIndex(node)];
  if (!isNode(child)) return `nothing marks where one part of ${whole} ends and the next begins`;
  if (child.symbol !== node.symbol) {
    return `nothing marks where ${spoken(grammar, child.symbol)} ends and the rest of ${whole} begins`;
  }
  const item = grammar.rules[node.rule].rhs.at(-1)!;
  return `in ${whole}, nothing marks where one ${spoken(grammar, item)} ends and the next begins`;
}

function twoWays(grammar: Grammar, { actions, examples }: Finding): string {
  const owners = actions.map((action) => grammar.rules[action]?.lhs);
  const cores = examples.map(({ tree }) => withoutUnitRules(tree).symbol);
  const [one, two] = actions[0] !== SHIFT && owners[0] !== owners[1] ? owners : cores;
  if (one === two || [one, two].includes(examples[0].tree.symbol)) return "";
  return `: through ${spoken(grammar, one)}, or through ${spoken(grammar, two)}`;
}

/** The rule and the place of the dot with which an example takes its action. */
export function itemOf({ examples }: Finding, index: number): { rule: RuleId; dot: number } {
  const { rule, children } = spineOf(examples[index].tree).at(-1)!;
  return { rule, dot: children.indexOf(DOT) };
}

/** The two places in the grammar that compete, the reduction first. */
export function competingPlaces(grammar: Grammar, finding: Finding): Note[] {
  const token = spoken(grammar, finding.token);
  const ending = (rule: ParserAction, message: string): Note => ({
    span: spanOfRule(grammar, rule),
    message,
  });
  const [first, second] = finding.actions;
  const verb = (rule: RuleId): string => {
    const { lhs, rhs } = grammar.rules[rule];
    if (grammar.symbols[lhs].kind === "list") return "an item can end";
    if (grammar.symbols[lhs].kind === "midrule") return "can run";
    return rhs.length === 0 ? "can be empty" : "can end";
  };
  const option = redundantOption(grammar, finding.actions);
  if (option) {
    // The rule that takes the option comes first.
    return [
      { span: { ...option, end: option.end - 1 }, message: "can be there, and empty" },
      { span: { ...option, start: option.end - 1 }, message: "or be left out" },
    ];
  }
  if (first !== SHIFT) {
    return [ending(first, `${verb(first)} before ${token}`), ending(second, "and so can this")];
  }

  const { rule, dot } = itemOf(finding, 0);
  const message =
    finding.token === END
      ? "or the parse can be over"
      : dot === 0
        ? "or this can begin with it"
        : "or go on with it";
  return [
    ending(second, `${verb(second)} before ${token}`),
    { span: grammar.rules[rule].spans[dot], message },
  ];
}

function spanOfRule({ rules }: Grammar, rule: RuleId): Span {
  const { alternative, spans, choices } = rules[rule];
  const last = spans.at(-1);
  // Where the alternative has options, stop at the last symbol that this rule takes.
  const isInside = last && last.start >= alternative.span.start && last.end <= alternative.span.end;
  const isCut =
    choices.size > 0 &&
    isInside &&
    /[^)?*+\s]/.test(last.file.text.slice(last.end, alternative.span.end));
  return isCut ? cover(alternative.span, last) : alternative.span;
}
