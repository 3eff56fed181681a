// Reports two tokens that can match the same text where both are offered.
import { entrySymbol } from "../automaton/lr0.js";
import type { Tables } from "../automaton/tables.js";
import { range, uniqueBy } from "../base/collections.js";
import type { Problem, Problems } from "../base/diagnostic.js";
import { reachable } from "../base/digraph.js";
import { baseNameOf } from "../base/paths.js";
import { listed } from "../base/words.js";
import { SentenceBuilder, showSentence } from "../explain/search/sentences.js";
import { TableIndex } from "../explain/search/table-index.js";
import { type Terminal, unqualified } from "../grammar/grammar.js";
import { NONE, type StateId } from "../grammar/ids.js";
import { Sampler } from "../scanner/samples.js";
import type { Scanner } from "../scanner/scanner.js";

export function reportLexicalConflicts(tables: Tables, scanner: Scanner, problems: Problems): void {
  if (!scanner.states.some(({ tie }) => tie)) return;
  const { terminals } = tables.grammar;
  const lookup = new TableIndex(tables);
  const sampler = new Sampler(scanner);
  const { distances } = lookup.states;
  const scanning = range(tables.states.length).filter((state) => scanner.entries[state] !== NONE);
  const nearest = scanning.sort((a, b) => distances[a] - distances[b] || a - b);

  const reported = new Set<string>();
  const visited = new Set<number>();
  for (const state of uniqueBy(nearest, (one) => scanner.entries[one])) {
    const unvisited = (at: number): number[] => {
      return scanner.states[at].moves
        .map(({ target }) => target)
        .filter((next) => !visited.has(next));
    };
    for (const at of reachable([scanner.entries[state]], unvisited)) {
      visited.add(at);
      const { tie } = scanner.states[at];
      if (!tie || reported.has(tie.join())) continue;
      reported.add(tie.join());

      const [first, second] = tie.map((token) => terminals[token]);
      const text = sampler.find(state, (found) => found.tie?.join() === tie.join())!;
      const place = placeOf(lookup, sampler, state);
      if (first.isMarker && second.isMarker && first.extension !== second.extension) {
        problems.add(markerClash(first, second, text, place));
        continue;
      }
      const message = `${first.name} and ${second.name} both match ${JSON.stringify(text)}, and either can come ${place}`;
      problems.error("lexical-conflict", second.pattern?.span ?? second.span, message, {
        notes: [
          { span: first.pattern?.span ?? first.span, message: `${first.name} is defined here` },
        ],
        help: `make them differ, or say which wins: %lexical ${unqualified(first.name)} > ${unqualified(second.name)}`,
      });
    }
  }
}

function markerClash(first: Terminal, second: Terminal, text: string, place: string): Problem {
  const [one, other] = [first.extension!, second.extension!];
  const files = [one, other].map(({ file }) => baseNameOf(file.name));
  return {
    severity: "error",
    code: "marker-clash",
    span: other.span,
    message: `the extensions ${listed(files)} have the same marker: ${JSON.stringify(text)} begins either ${place}`,
    notes: [first, second].map(({ pattern, span }) => ({
      span: pattern?.span ?? span,
      message: "a marker",
    })),
    help: `add \`as ${other.name}\` to this %with, and write ${other.name}::${text} in the input for that extension`,
  };
}

function placeOf(lookup: TableIndex, sampler: Sampler, state: StateId): string {
  const [initial, ...path] = lookup.states.shortestStackTo(state);
  if (path.length === 0) return "at the start of the input";
  const steps = path.map((one) => ({ shift: entrySymbol(lookup.tables, one) }));
  const sentence = new SentenceBuilder(lookup).sentence(initial, [steps]);
  const symbols = steps.map(({ shift }) => lookup.grammar.symbols[shift].name);
  return `after: ${sentence ? showSentence(sampler, sentence) : symbols.join(" ")}`;
}
