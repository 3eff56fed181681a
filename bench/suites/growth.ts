// What conflicts cost, and how time and memory grow with the input.
import { MEGABYTE, programText } from "../inputs.js";
import { growthOf, printTable, race } from "../measure.js";
import { counting, read, withLalrus } from "../workshop.js";

const STATEMENT = /^Statement = .*$/m;
/** In every case, the large input is about this much more work. */
const BATCH = 9;

export const RESCANNING = 'S: null = S T { return null; } | T ;  T = /a*b/ | "a" ;';
export const WORST_CASE = 'S = S S S | S S | "b" ;';

export function conflictGrammars(): Record<string, string> {
  const grammar = read("bench/expressions/precedence.lalr");
  const danglingElse = `
    Statement = "let" name:NAME "=" value:Expr ";" -> Let
              | "if" "(" Expr ")" Statement ("else" Statement)? ;`;
  // Which rule the "let" is shows only after the name.
  const needsTwoTokens = `
    Statement = Binder name:NAME "=" value:Expr ";" -> Let | Declarer NAME ":" NAME ";" ;
    Binder = "let" ;
    Declarer = "let" ;`;
  return {
    "No conflict": grammar,
    "A conflict never met": grammar.replace(STATEMENT, danglingElse),
    "LR(2) at every statement": grammar.replace(STATEMENT, needsTwoTokens),
  };
}

function variants(): Record<string, string> {
  const grammars = Object.entries(conflictGrammars());
  return Object.fromEntries(grammars.map(([name, source]) => [name, withLalrus(source)]));
}

export function hybrid(): void {
  const contenders = variants();
  const [usual, short] = [3, 0].map((depth) => race(contenders, programText(MEGABYTE, depth)));
  printTable("The cost of conflicts: time against the grammar without any", [
    ["Grammar", "Usual statements", "Five-token statements"],
    ...usual.map(({ name, warm }, i) => [
      name,
      warm / usual[0].warm,
      short[i].warm / short[0].warm,
    ]),
  ]);
}

export function growth(): void {
  const rows: (string | number)[][] = [["Case", "Sizes", "Time grows by", "Peak memory grows by"]];
  const grow = (name: string, module: string, sizes: string, texts: string[]): void => {
    const { time, memory } = growthOf(module, texts, BATCH);
    rows.push([name, sizes, time, memory]);
  };
  const sizes = [MEGABYTE, 10 * MEGABYTE];
  const programs = sizes.map((size) => programText(size));
  const modules = variants();
  for (const name of ["No conflict", "LR(2) at every statement"]) {
    grow(name, modules[name], "1 and 10 MB", programs);
  }

  const rescanning = withLalrus(RESCANNING);
  grow(
    '`/a*b/` beside `"a"`, on `aaa…`',
    rescanning,
    "1 and 10 MB",
    sizes.map((size) => "a".repeat(size)),
  );
  const worst = counting(withLalrus(WORST_CASE));
  grow(
    "The worst case, counted",
    worst,
    "100 and 200 tokens",
    [100, 200].map((size) => "b".repeat(size)),
  );
  printTable("Growth", rows);
}
