// How often `recover` sees one mistake as one error.
import { compile, type Parser } from "../../src/index.js";
import { javaScriptPrograms, luaPrograms, type Program } from "../corpora.js";
import { printTable } from "../measure.js";
import { mutantsOf } from "../mutants.js";
import { read } from "../workshop.js";

const TRIALS = 1_000;

function millisecondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function accepts(parser: Parser, text: string): boolean {
  try {
    parser.parse(text);
    return true;
  } catch (error) {
    if (error instanceof parser.ParseError) return false;
    throw error;
  }
}

function tryMutants(grammar: string, programs: readonly Program[]): (string | number)[] {
  const parser = compile(read(`grammars/${grammar}`));
  const times: number[] = [];
  let [values, singles] = [0, 0];
  for (const { text } of mutantsOf(programs, parser.parseTree)) {
    if (accepts(parser, text)) continue;
    const time = millisecondsOf(() => {
      const { value, errors } = parser.recover(text);
      if (value) values++;
      if (errors.length === 1) singles++;
    });
    if (times.push(time) === TRIALS) break;
  }
  times.sort((a, b) => a - b);
  const counts = [programs.length, TRIALS, values, singles].map(String);
  return [grammar, ...counts, times[TRIALS / 2], times[TRIALS - 1]];
}

export function recovery(luaFolder: string): void {
  const lua = luaPrograms(luaFolder);
  printTable("Recovery from one wrong token", [
    ["Grammar", "Files", "Trials", "Gave a value", "One error", "Median ms", "Worst ms"],
    ...(lua.length > 0 ? [tryMutants("lua.lalr", lua)] : []),
    tryMutants("javascript.lalr", javaScriptPrograms()),
  ]);
}
