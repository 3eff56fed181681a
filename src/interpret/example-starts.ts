// An example may be of any rule. More start rules make more states, so the tables that parse the
// examples are apart from those that are reported and generated.
import { buildTables } from "../automaton/tables.js";
import { unique } from "../base/collections.js";
import { attempt, Problems } from "../base/diagnostic.js";
import { assemble, deriving } from "../grammar/assemble.js";
import type { Example } from "../grammar/examples.js";
import type { Grammar } from "../grammar/grammar.js";
import { findPreemptions } from "../scanner/preemptions.js";
import { type Build, buildScanner } from "../scanner/scanner.js";
import { buildVocabulary } from "../scanner/vocabulary.js";

const extended = new WeakMap<Build, Build>();

/** The grammar with the rule of each example as a further start. It may be the same build. */
export function withExampleStarts(built: Build): Build {
  if (!extended.has(built)) extended.set(built, extend(built.tables.grammar) ?? built);
  return extended.get(built)!;
}

function extend({ draft, examples = [], lr, conflicts }: Grammar): Build | undefined {
  const named = examples.flatMap(({ start }) => start ?? []);
  if (named.every((start) => draft.starts.includes(start))) return undefined;
  const productive = deriving(draft.rules, "tokens");
  const starts = unique([...draft.starts, ...named.filter((start) => productive.has(start))]);
  const ignored = new Problems();
  return attempt(ignored, () => {
    const grammar = { ...assemble({ ...draft, starts }, ignored)!, lr, conflicts };
    const vocabulary = buildVocabulary(grammar);
    const tables = buildTables(grammar, lr === "ielr" ? findPreemptions(vocabulary) : undefined);
    return { tables, scanner: buildScanner(vocabulary, tables) };
  });
}

/**
 * The index of an example's start rule, unless that matches no input. It goes by the name, so that
 * the examples of a grammar serve a changed one too.
 */
export function initialOf({ starts, symbols }: Grammar, { start }: Example): number | undefined {
  const initial = start ? starts.findIndex((id) => symbols[id].name === start.name) : 0;
  return initial < 0 ? undefined : initial;
}
