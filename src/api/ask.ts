// Settles a grammar's ambiguities by asking its author, and gives the edited grammar.
//
// The operators come first, all together, since each answer about them settles many conflicts. Then
// each cause that is left gets one question. Every answer is recorded as an `%example`.
import { isMeant } from "../automaton/conflicts.js";
import { SHIFT } from "../automaton/precedence.js";
import { listed } from "../base/words.js";
import { Problems } from "../base/diagnostic.js";
import type { Edit } from "../base/source.js";
import { inlining } from "../explain/fixes/inline.js";
import { granting } from "../explain/examples/wishes.js";
import type { Bench } from "../explain/fixes/bench.js";
import {
  type Clash,
  hidersOf,
  keyOfClash,
  type Operator,
  operatorClashes,
} from "../explain/operators/operators.js";
import { nextQuestion } from "../explain/operators/questions.js";
import type { Decision, Ranking } from "../explain/operators/ranking.js";
import { OperatorTable } from "../explain/operators/table.js";
import { applyEdits, keepingColumns } from "../grammar/edits.js";
import { nameOf } from "../grammar/grammar.js";
import { hunksOf } from "../report/changes.js";
import { showDecision } from "../report/fixes.js";
import { addingExamples, exampleLine, showReadings } from "../report/readings.js";
import type { Hunk } from "../report/report.js";
import { examine } from "./analyze.js";
import { benchFor } from "./bench.js";
import { build } from "./build.js";
import { samplesOf } from "./examples.js";
import type { Options } from "./options.js";

export type Prompt =
  /** Takes `yes`, `no` or `skip`. */
  | { readonly kind: "table"; readonly changes: Hunk[]; readonly decisions: string[] }
  /** Takes `1`, `2`, `neither` or `skip`. */
  | { readonly kind: "readings"; readonly readings: readonly string[]; readonly title?: string }
  /** Takes no answer. */
  | { readonly kind: "note"; readonly message: string };

export type Answer = "yes" | "no" | "1" | "2" | "neither" | "skip";

/** Yields prompts, and is given the answer to each. */
type Dialogue<Result> = Generator<Prompt, Result, Answer | undefined>;

const NOT_RANKABLE =
  "That does not fit: only operators that cannot be chained themselves can be kept from mixing.";
const NOT_OPERATORS = "That does not fit: only a chain of operators can be made an error.";

export function* interview(source: string, options: Options): Dialogue<string> {
  let text = yield* askAboutOperators(source, options);
  const asked = new Set<string>();
  for (;;) {
    const { report } = examine(text, options, { conflicts: "unexpected", advice: true });
    const cause = report.causes.find(({ choice, kind, example }) => {
      const isOpen = report.conflicts[example].preferred === undefined && kind !== "precedence";
      return choice && isOpen && !asked.has(choice.readings.join());
    });
    if (!cause?.choice) return text;
    const { readings, edits: examples } = cause.choice;
    asked.add(readings.join());

    let answer = yield { kind: "readings", readings, title: cause.title };
    while (answer === "neither") {
      yield { kind: "note", message: NOT_OPERATORS };
      answer = yield { kind: "readings", readings };
    }
    if (answer === "skip") continue;
    const reading = Number(answer);
    const fix = cause.fixes.find(
      (one) => one.reading === reading && one.edits.every(({ file }) => !file),
    );
    const message = `No fix is known that takes this reading and loses nothing. ${cause.advice}`;
    if (!fix) yield { kind: "note", message };
    text = applyEdits(text, [...(fix?.edits ?? []), ...(examples ? [examples[reading - 1]] : [])]);
  }
}

function* askAboutOperators(source: string, options: Options): Dialogue<string> {
  const built = build(source, options, new Problems());
  if (!built) return source;
  const { grammar } = built.tables;
  const { samples } = samplesOf(grammar, options, new Problems());
  const bench = benchFor(built, options, undefined, samples);
  const clashes = operatorClashes(bench.lookup).filter(
    ({ rule }) => !isMeant(grammar, [SHIFT, rule]),
  );
  const isOwn = (edits: readonly Edit[]): boolean =>
    edits.every(({ file }) => file === grammar.file);

  const hiders = hidersOf(
    grammar,
    clashes.map(({ rule }) => rule),
  );
  const [inline] = hiders.length > 0 ? inlining(grammar, hiders) : [];
  if (inline && isOwn(inline.edits)) {
    const names = listed(hiders.map((symbol) => nameOf(grammar, symbol)));
    yield { kind: "note", message: `Precedence cannot see into ${names}, so that is written out.` };
    return yield* askAboutOperators(applyEdits(source, keepingColumns(inline.edits)), options);
  }

  const all = new OperatorTable(built, bench.lookup, clashes);
  // A clash without an input that shows it may be no ambiguity at all.
  const shown = clashes.filter((clash) => all.demonstrate(clash));
  if (shown.length === 0) return source;
  const table = shown.length < clashes.length ? new OperatorTable(built, bench.lookup, shown) : all;
  const { ranking, operators, examples } = yield* rank(bench, table);
  const { edits } = table.declare(ranking, operators);
  if (!isOwn(edits)) {
    yield { kind: "note", message: "The operators belong to another file. Ask about that one." };
    return source;
  }
  const lines = examples.filter((line) => line !== undefined);
  return applyEdits(source, [
    ...keepingColumns(edits),
    ...(lines.length > 0 ? [addingExamples(grammar, lines)] : []),
  ]);
}

interface Ranked {
  readonly ranking: Ranking;
  /** Those about which nothing was skipped. */
  readonly operators: readonly Operator[];
  readonly examples: readonly (string | undefined)[];
}

function* rank(bench: Bench, table: OperatorTable): Dialogue<Ranked> {
  const { grammar } = bench.lookup;
  const wishes = bench.wishes();
  if (table.operators.every(({ usual, declared }) => usual.isKnown || declared)) {
    const ranking = granting(table.declared, wishes).ranking.complete(table.clashes);
    const decisions = table.decisions(ranking);
    const changes = hunksOf(grammar.file, keepingColumns(table.declare(ranking).edits));
    const answer = yield { kind: "table", changes, decisions: decisions.map(showDecision) };
    const examples = decisions.map((one) => exampleLine(grammar, one.demonstration, one.reading));
    if (answer === "yes") return { ranking, operators: table.operators, examples };
    if (answer === "skip") return { ranking, operators: [], examples: [] };
  }

  const answers: (Clash & Decision & { example: string | undefined })[] = [];
  for (let { operators } = table; ;) {
    // An answer counts for more than an example, should the two not fit together.
    const { ranking, decisions } = granting(table.declared, [[answers], ...wishes]);
    const clashes = table.clashesAmong(operators);
    const clash = nextQuestion(table.declared, ranking, decisions, clashes);
    if (!clash) {
      const kept = answers.filter((one) =>
        clashes.some((other) => keyOfClash(other) === keyOfClash(one)),
      );
      const ranked = operators.filter((one) => clashes.some((other) => isIn(one, other)));
      return { ranking, operators: ranked, examples: kept.map(({ example }) => example) };
    }

    const demonstration = table.demonstrate(clash)!;
    const answer = yield { kind: "readings", readings: showReadings(demonstration) };
    const reading = answer === "1" ? 0 : answer === "2" ? 1 : undefined;
    const decision = { ...clash, winner: (["shift", "reduce", "error"] as const)[reading ?? 2] };
    if (answer === "skip") {
      const skipped = operatorToSkip(table, clash, answers);
      operators = operators.filter((one) => one !== skipped);
    } else if (table.declared.copy().decideAll([...answers, decision])) {
      answers.push({ ...decision, example: exampleLine(grammar, demonstration, reading) });
    } else {
      yield { kind: "note", message: NOT_RANKABLE };
    }
  }
}

function isIn({ rules, tokens }: Operator, { rule, token }: Clash): boolean {
  return rules.includes(rule) || tokens.includes(token);
}

/** A table ranks every two of its operators, so one of a skipped pair must stay out of it. */
function operatorToSkip(
  { operators }: OperatorTable,
  clash: Clash,
  answered: readonly Clash[],
): Operator {
  const worthOf = (operator: Operator): number =>
    operator.declared ? Infinity : answered.filter((one) => isIn(operator, one)).length;
  const [first, second = first] = operators.filter((one) => isIn(one, clash));
  return worthOf(first) < worthOf(second) ? first : second;
}
