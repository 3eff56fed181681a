// Turns a Yacc or Jison grammar into the native notation, with the same language and trees.
import { buildLr0 } from "../automaton/lr0.js";
import { checkTokenCount } from "../automaton/size.js";
import { buildTables, type Tables } from "../automaton/tables.js";
import { unique } from "../base/collections.js";
import { attempt, Problems } from "../base/diagnostic.js";
import { withinStack } from "../base/limits.js";
import { SourceFile } from "../base/source.js";
import { listed } from "../base/words.js";
import { Losses } from "../convert/losses.js";
import { type Respelling, respellingsOf } from "../convert/respellings.js";
import { textOf, writeNative } from "../convert/write.js";
import { assemble } from "../grammar/assemble.js";
import type { Draft } from "../grammar/draft.js";
import type { Grammar, TableKind } from "../grammar/grammar.js";
import { foreignDialect } from "../read/dialects.js";
import { notationOf, readDraft, readGrammar } from "../read/read.js";
import { examine } from "./analyze.js";
import { type BuildOptions, DEFAULT_FILE, filesOf } from "./build.js";

export interface Conversion {
  /** The grammar in the native notation. */
  readonly source: string;
  /** What could not be carried over, a sentence for each kind. */
  readonly lost: readonly string[];
  /** Where input was token names: each that must now be written otherwise, and how. */
  readonly respellings?: readonly Respelling[];
}

const WHY_LALR = "as in the original: split states could settle a conflict otherwise";

/** Gives nothing if the grammar has errors. */
export function convertGrammar(
  source: string,
  options: BuildOptions,
  problems: Problems,
): Conversion | undefined {
  const [file, lexer] = filesOf(source, options);
  if (notationOf(file, lexer, options) === "native") {
    const message = "only a Yacc (.y) or Jison (.jison) grammar can be converted";
    const help = "if it is one, pass --notation yacc or --notation jison";
    const foreign = foreignDialect(file);
    if (foreign) problems.add(foreign);
    else problems.error("unsupported", file.span(0, 0), message, { help });
    return undefined;
  }
  const written = readDraft(file, problems, lexer, options);
  if (!written) return undefined;
  const { lr = written.settings.lr, conflicts = written.settings.conflicts } = options;
  const original = { ...written, settings: { ...written.settings, lr, conflicts } };
  return attempt(problems, () =>
    withinStack(file.span(0, 0), "a part of this grammar", () => convertDraft(original)),
  );
}

function convertDraft(original: Draft): Conversion {
  const { conflicts, expectation, limits } = original.settings;
  const losses = new Losses();
  const tables = tablesOf(assemble(original, new Problems()));
  const { directives, rules, tokens } = writeNative(original, tables, losses);

  // What is left to say depends on the tables of the result, and so does what is still amiss.
  const text = textOf([...directives, ...rules]);
  const grammar = readGrammar(new SourceFile(DEFAULT_FILE, text), new Problems(), undefined, {
    limits,
  });
  const lr = tables && grammar && kindToKeep(tables, grammar);
  const { report } = examine(
    text,
    { lr, limits, conflicts: conflicts === "yacc" ? "yacc" : "glr" },
    { conflicts: "none", advice: false },
  );
  const errors = report.diagnostics.filter(({ severity }) => severity === "error");
  for (const message of unique(errors.map((error) => error.message))) {
    losses.add(`something that check now reports: ${message}`);
  }

  const respellings = grammar ? respellingsOf(original, grammar.draft, tokens) : [];
  if (grammar?.lexicon.readsNames && respellings.length > 0) {
    const changes = respellings.map(([old, now]) => `${old} is now ${now}`);
    losses.add(`some spellings of tokens in the input: ${listed(changes)}`);
  }

  const { distinct } = report.counts;
  const aboutConflicts = [
    ...(lr ? [lr === "lalr" ? `%lr lalr  // ${WHY_LALR}` : `%lr ${lr}`] : []),
    ...(distinct > 0 && conflicts !== "glr" ? [`%conflicts ${conflicts}`] : []),
    ...(distinct > 0 && expectation ? [`%expect ${distinct}`] : []),
  ];
  return {
    source: textOf([...directives, aboutConflicts, ...rules]),
    lost: losses.list(),
    respellings,
  };
}

/** Gives nothing past a limit, which the check of the result then reports. */
function tablesOf(grammar: Grammar | undefined): Tables | undefined {
  return attempt(new Problems(), () => {
    if (grammar) checkTokenCount(grammar);
    return grammar && buildTables(grammar);
  });
}

/** The original's kind of tables, unless the native default makes the same decisions. */
function kindToKeep({ grammar, states }: Tables, converted: Grammar): TableKind | undefined {
  const { lr, conflicts } = grammar;
  if (lr !== "lalr") return lr === converted.lr ? undefined : lr;
  if (states.every((row) => row.conflicts.length + row.rulings.length === 0)) return undefined;
  const split = tablesOf({ ...converted, conflicts, keepUnreachableStates: true });
  return split && split.states.length === buildLr0(converted).states.length ? undefined : lr;
}
