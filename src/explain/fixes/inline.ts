// The fix that writes a rule out where it is used, so that the parser need not recognise it alone.
// `S = A "x" "y" | "a" "x" "z"` with `A = "a"` must decide before the "x". Once A is written out,
// it can wait for the token after that.
import { groupBy, unique, uniqueBy } from "../../base/collections.js";
import { type Span, textOf } from "../../base/source.js";
import type { Alternative, Grammar, Nonterminal } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";
import {
  applyEdits,
  type Edit,
  lineBreakOf,
  replacement,
  ruleRemoval,
} from "../../grammar/edits.js";
import type { Proposal } from "./proposal.js";

const MOST_ALTERNATIVES = 32;

interface Use {
  readonly alternative: Alternative;
  readonly span: Span;
  readonly body: readonly Alternative[];
}

export function inlining(grammar: Grammar, symbols: readonly SymbolId[]): Proposal[] {
  const owners = symbols.map((symbol) => grammar.symbols[symbol] as Nonterminal);
  const bodies = symbols.map((symbol) =>
    unique(grammar.rulesOf[symbol].map((rule) => grammar.rules[rule].alternative)),
  );
  const isPlain = ({ kind, name, span }: Nonterminal): boolean =>
    kind === "rule" && textOf(span) === name;
  const isRecursive = bodies
    .flat()
    .some((one) => owners.some((owner) => one.symbols.includes(owner)));
  const hasEffect = bodies.flat().some(({ effect }) => effect);
  const hasStart = symbols.some((symbol) => grammar.starts.includes(symbol));
  if (isRecursive || hasEffect || hasStart || !owners.every(isPlain)) return [];

  const everyUse = grammar.rules.flatMap(({ rhs, spans, alternative }) => {
    return rhs.flatMap((symbol, index): Use[] => {
      const body = bodies[symbols.indexOf(symbol)];
      return body ? [{ alternative, span: spans[index], body }] : [];
    });
  });
  // The same text may mean something else in another file.
  const spans = [...owners, ...bodies.flat(), ...everyUse].map(({ span }) => span);
  if (spans.some(({ file }) => file !== spans[0].file)) return [];
  const uses = uniqueBy(everyUse, ({ span }) => span.start);
  const edits = grammar.notation === "native" ? uses.map(asGroup) : asAlternatives(grammar, uses);
  const removals = owners.map((owner, index) => ruleRemoval(owner, bodies[index]));
  if (!edits || removals.includes(undefined)) return [];
  return [
    {
      change: { kind: "inline", symbols },
      edits: [...edits, ...(removals as Edit[])],
      keepsRules: true,
      // A group has no place for the rule's type.
      needsChoice: owners.some(({ type }) => type !== undefined),
    },
  ];
}

/**
 * In the native notation a group will do: it is written out anyway, and has the value of the rule.
 */
function asGroup({ alternative, span, body }: Use): Edit {
  const texts = body.map(({ whole, value, span: symbols }) => {
    const isUnnamedNode = value.kind === "node" && whole.end === symbols.end;
    return textOf(whole) + (isUnnamedNode ? ` -> ${value.name}` : "");
  });
  const before = span.file.text.charAt(span.start - 1);
  const after = span.file.text.charAt(span.end);
  const nonEmpty = texts.filter((text) => text !== "");
  // A label, an `@`, a suffix or a list of arguments needs something to stand there.
  const isNeeded = /[:@<,]/.test(before) || /[?*+>,]/.test(after) || countsSymbols(alternative);
  if (nonEmpty.length === 0 && !isNeeded) {
    return { ...span, end: span.end + (after === " " ? 1 : 0), text: "" };
  }
  if (nonEmpty.length === texts.length - 1 && nonEmpty.length > 0 && !/[?*+]/.test(after)) {
    const isAtom = nonEmpty.length === 1 && /^(?:\w+|"[^"]*")$/.test(nonEmpty[0]);
    return replacement(span, isAtom ? `${nonEmpty[0]}?` : `(${nonEmpty.join(" | ")})?`);
  }
  return replacement(span, `(${texts.join(" | ")})`);
}

/** Whether removing a symbol would change the alternative's value. */
function countsSymbols({ value }: Alternative): boolean {
  return value.kind === "tuple";
}

/** Yacc has no groups. Its actions number their symbols, so those must be rewritten by hand. */
function asAlternatives(grammar: Grammar, uses: readonly Use[]): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const [alternative, own] of groupBy(uses, (use) => use.alternative)) {
    const involved = [alternative, ...own.flatMap(({ body }) => body)];
    const hasCode = involved.some(({ whole }) =>
      /[{[(*+?]|->/.test(textOf(whole).replace(/'.'|"[^"]*"/g, "")),
    );
    const size = own.reduce((product, { body }) => product * body.length, 1);
    if (hasCode || size > MOST_ALTERNATIVES) return undefined;

    const { span } = alternative;
    let variants: Omit<Edit, "file">[][] = [[]];
    for (const use of own) {
      const place = { start: use.span.start - span.start, end: use.span.end - span.start };
      const texts = use.body.map((one) => textOf(one.span).replace("%empty", ""));
      variants = variants.flatMap((earlier) =>
        texts.map((text) => [...earlier, { ...place, text }]),
      );
    }
    const texts = variants.map((variant) =>
      applyEdits(textOf(span), variant)
        .replace(/(?<!') {2,}/g, " ")
        .trim(),
    );
    const indent = " ".repeat(Math.min(16, Math.max(2, span.file.position(span.start).column - 3)));
    const empty = grammar.jison ? "/* empty */" : "%empty";
    const separator = `${lineBreakOf(span.file)}${indent}| `;
    edits.push(replacement(span, texts.map((text) => text || empty).join(separator)));
  }
  return edits;
}
