// The fix that writes a rule out where it is used, so that the parser need not recognise it alone.
import { groupBy, unique, uniqueBy } from "../../base/collections.js";
import { type Span, textOf } from "../../base/source.js";
import type { Alternative, Grammar, Nonterminal } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";
import { applyEdits, type Edit, lineBreakOf, replacement, ruleRemoval } from "./edits.js";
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
  if (
    isRecursive ||
    hasEffect ||
    !owners.every(isPlain) ||
    symbols.some((one) => grammar.starts.includes(one))
  ) {
    return [];
  }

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
      keepsLanguage: true,
      // A group has no place for the rule's type.
      needsChoice: owners.some(({ type }) => type !== undefined),
      family: "inline",
    },
  ];
}

/** The native notation writes a group out by itself, and a group gives the value that the rule did. */
function asGroup({ alternative, span, body }: Use): Edit {
  const texts = body.map(({ whole, value, span: symbols }) => {
    const isUnnamedNode = value.kind === "node" && whole.end === symbols.end;
    return textOf(whole) + (isUnnamedNode ? ` -> ${value.name}` : "");
  });
  const [before, after] = [
    span.file.text[span.start - 1],
    span.file.text.slice(span.end, span.end + 1),
  ];
  const solid = texts.filter((text) => text !== "");
  if (
    solid.length === 0 &&
    !/[:@<,]/.test(before) &&
    !/[?*+>,]/.test(after) &&
    !countsSymbols(alternative)
  ) {
    return { ...span, end: span.end + (after === " " ? 1 : 0), text: "" };
  }
  if (solid.length === texts.length - 1 && solid.length > 0 && !/[?*+]/.test(after)) {
    const isAtom = solid.length === 1 && /^(?:\w+|"[^"]*")$/.test(solid[0]);
    return replacement(span, isAtom ? `${solid[0]}?` : `(${solid.join(" | ")})?`);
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
    edits.push(
      replacement(
        span,
        texts
          .map((text) => text || (grammar.jison ? "/* empty */" : "%empty"))
          .join(`${lineBreakOf(span.file)}${indent}| `),
      ),
    );
  }
  return edits;
}
