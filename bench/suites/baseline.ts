// This checkout against another, such as the last release: each parser benchmark, side by side.
import { execFileSync } from "node:child_process";
import type { Turn } from "../baseline/worker.js";
import { Dice, jsonText, luaText, MEGABYTE, programText } from "../inputs.js";
import { firstParses, printTable } from "../measure.js";
import { counting, from, read, root, save, withCommand, withTypeScript } from "../workshop.js";
import { conflictGrammars, RESCANNING, WORST_CASE } from "./growth.js";

interface Workload {
  readonly name: string;
  /** Each checkout has its own copy of a grammar with a relative path. */
  readonly grammar: string;
  readonly text: string;
  /** Gives a module whose `parse` does something else. */
  readonly wrap?: (module: string) => string;
}

/** V8 does not make the same choices in each process. */
const STARTS = 6;
const MILLISECONDS_A_START = 800;
/**
 * Both versions build the same value, and what it costs to collect that depends on chance. So the
 * young generation holds a whole parse, and no other thread adds to the processor's time.
 */
const V8_FLAGS = [
  "--single-threaded",
  "--expose-gc",
  "--min-semi-space-size=512",
  "--max-semi-space-size=512",
];

const MISTAKES = 4;

function recovering(module: string): string {
  return save(`import { recover } ${from(module)}
    export const parse = (text) => recover(text).errors.map((error) => error.offset);`);
}

function withMistakes(text: string): string {
  const dice = new Dice();
  const lines = text.split("\n");
  for (let left = MISTAKES; left > 0; left--) lines[dice.below(lines.length)] += " )";
  return lines.join("\n");
}

function workloads(): Workload[] {
  const [json, lua, usual] = [jsonText(MEGABYTE), luaText(MEGABYTE), programText(MEGABYTE)];
  const short = programText(MEGABYTE, 0);
  const conflicts = Object.entries(conflictGrammars()).flatMap(([name, source]) => {
    const grammar = save(source, "lalr");
    return [
      { name: `Expressions: ${name}`, grammar, text: usual },
      { name: `Five-token statements: ${name}`, grammar, text: short },
    ];
  });
  const scripts = ["acorn/dist/acorn.js", "typescript/lib/typescript.js"].map((file) => {
    return { name: file, grammar: "grammars/javascript.lalr", text: read(`node_modules/${file}`) };
  });
  return [
    { name: "JSON", grammar: "grammars/json.lalr", text: json },
    ...conflicts,
    { name: "Expressions: Layered", grammar: "bench/expressions/layered.lalr", text: usual },
    { name: "Lua", grammar: "grammars/lua.lalr", text: lua },
    ...scripts,
    { name: "Rescanning", grammar: save(RESCANNING, "lalr"), text: "a".repeat(MEGABYTE / 5) },
    {
      name: "The worst case",
      grammar: save(WORST_CASE, "lalr"),
      text: "b".repeat(100),
      wrap: counting,
    },
    {
      name: "Recovery, in Lua",
      grammar: "grammars/lua.lalr",
      text: withMistakes(luaText(MEGABYTE / 50)),
      wrap: recovering,
    },
    { name: "In place of Jison", grammar: "bench/json/json.jison", text: json },
  ];
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The turns of one process. The modules change places from one start to the next. */
function turnsOf(modules: readonly string[], input: string, start: number): Turn[] {
  const isSwapped = start % 2 === 1;
  const order = isSwapped ? modules.toReversed() : modules;
  const worker = withTypeScript("bench/baseline/worker.ts");
  const args = [...V8_FLAGS, worker, input, `${MILLISECONDS_A_START}`, ...order];
  const turns: Turn[] = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  return isSwapped ? turns.map(([first, second]) => [second, first]) : turns;
}

export function baseline(checkout: string | undefined): void {
  if (checkout === undefined) {
    console.log("\nNo other version is measured: give --baseline a built checkout of one.");
    return;
  }
  const rows = workloads().map(({ name, grammar, text, wrap = (module) => module }) => {
    const [ours, theirs] = [root, checkout].map((one) => wrap(withCommand(grammar, one)));
    const input = save(text, "txt");
    firstParses({ "This checkout": ours, [checkout]: theirs }, input);

    const starts = Array.from({ length: STARTS }, (_, start) =>
      turnsOf([ours, theirs], input, start),
    );
    const ratios = starts.map((turns) => median(turns.map(([now, then]) => now / then)));
    const milliseconds = median(starts.flat().map(([now]) => now));
    return [name, milliseconds, median(ratios), Math.min(...ratios), Math.max(...ratios)];
  });
  printTable(`Against ${checkout}`, [
    ["Workload", "Warm ms", "Time, against its", "Lowest start", "Highest start"],
    ...rows,
  ]);
}
