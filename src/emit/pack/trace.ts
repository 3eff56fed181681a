// Packs what only a trace needs: where each rule is written, and the tokens that
// the scanner looks for in a state although the parser has no action for them.
import { scansIn } from "../../automaton/lr0.js";
import { actionsOf, type Tables } from "../../automaton/tables.js";
import type { SourceFile } from "../../base/source.js";
import * as bits from "../../base/bitset.js";
import { unique } from "../../base/collections.js";
import { Encoder } from "./encoder.js";

export interface PackedTrace {
  readonly data: string;
  /** The files besides the main one that rules come from. */
  readonly files: readonly SourceFile[];
}

export function packTrace(tables: Tables): PackedTrace {
  const { grammar, states } = tables;
  const spans = grammar.rules.map(({ alternative }) => alternative.span);
  const files = unique([grammar.file, ...spans.map(({ file }) => file)]);

  // Only a `!` or precedence takes a token's actions away.
  const forbidden = unique(grammar.rules.flatMap(({ notBefore }) => notBefore));
  const idle = states.flatMap((row, state) => {
    if (!scansIn(tables, state)) return [];
    const suspects = unique([...forbidden, ...row.rulings.map(({ token }) => token)]);
    const tokens = suspects.filter(
      (token) => bits.has(row.offered, token) && actionsOf(row, token).length === 0,
    );
    return tokens.length > 0 ? [{ state, tokens }] : [];
  });

  const out = new Encoder();
  out.list(spans, ({ file, start, end }) => {
    const [from, to] = [file.position(start), file.position(end)];
    [files.indexOf(file), from.column, to.line - from.line, to.column].forEach(out.number);
  });
  out.list(idle, ({ state, tokens }) => {
    out.number(state);
    out.numbers(tokens);
  });
  return { data: out.text, files: files.slice(1) };
}
