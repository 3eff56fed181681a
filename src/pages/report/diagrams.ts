// Picks the rules that a cause is about, and the alternatives of them that are worth drawing.
import { groupBy, unique } from "../../base/collections.js";
import type { Span } from "../../base/source.js";
import type { Grammar } from "../../grammar/grammar.js";
import { readingsOfLabels } from "../../report/prose.js";
import type { Conflict, Derivation, Label } from "../../report/report.js";
import { type Track, trackOf } from "./tracks.js";

export interface RuleDiagram {
  readonly name: string;
  /** Each with the readings, from 1, that it competes for. */
  readonly alternatives: readonly { readonly track: Track; readonly readings: number[] }[];
  /** How many more the rule has. */
  readonly omitted: number;
}

const MOST_BYSTANDERS = 6;

export function diagramsOf(
  grammar: Grammar,
  conflict: Conflict,
  labels: readonly Label[],
): RuleDiagram[] {
  const idOf = (name: string): number =>
    grammar.symbols.findIndex((symbol) => symbol.kind === "rule" && symbol.name === name);
  const spines = conflict.examples.map(({ tree }) =>
    (rulesAboveDot(tree) ?? []).map(idOf).filter((symbol) => symbol >= 0),
  );
  const involved = [
    ...spines.flatMap((spine) => spine.slice(-1)),
    ...spines.flatMap((spine) => spine.slice(0, 1)),
  ];
  const readings = readingsOfLabels(conflict);

  return unique(involved).map((symbol) => {
    const rules = grammar.rulesOf[symbol].map((rule) => grammar.rules[rule]);
    const all = [...groupBy(rules, ({ alternative }) => alternative)].map(([{ span }, own]) => {
      const competes = labels.flatMap((label, i) => (meets(label, span) ? [readings[i] + 1] : []));
      return { own, readings: competes.sort() };
    });
    const bystanders = all.filter((one) => one.readings.length === 0);
    const omitted = new Set(bystanders.slice(MOST_BYSTANDERS));
    const isMarked = (span: Span): boolean => labels.some((label) => meets(label, span));
    return {
      name: grammar.symbols[symbol].name,
      alternatives: all
        .filter((one) => !omitted.has(one))
        .map(({ own, readings }) => ({ track: trackOf(grammar, own, isMarked), readings })),
      omitted: omitted.size,
    };
  });
}

/** The outermost first. Nothing if the dot is not in this tree. */
function rulesAboveDot(tree: Derivation): string[] | undefined {
  if ("dot" in tree) return [];
  const below = tree.children?.map(rulesAboveDot).find(Boolean);
  return below && [tree.symbol, ...below];
}

function meets(label: Label, { file, start, end }: Span): boolean {
  const overlaps = label.start < end && start < label.end;
  return label.file === file.name && (overlaps || label.start === start);
}
