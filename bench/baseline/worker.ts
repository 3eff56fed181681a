// Times two versions of one parser against each other: worker INPUT MILLISECONDS MODULE MODULE.
//
// A machine's speed can swing by half within seconds. So both versions live in this process and
// take turns parse by parse, and only the ratio of two neighbouring parses counts.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** The milliseconds of one parse by each module. */
export type Turn = readonly [number, number];

type Parse = (text: string) => unknown;

/** V8 needs so many parses to settle, unless they are long enough to warm up by themselves. */
const WARM_UP = { turns: 8, milliseconds: 2_000 };
const FEWEST_TURNS = 5;

const [input, duration, ...modules] = process.argv.slice(2);
const text = readFileSync(input, "utf8");
const parsers: Parse[] = [];
for (const module of modules) parsers.push((await import(pathToFileURL(module).href)).parse);

/** Unlike the clock, this stands still while another process has the core. */
function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1_000;
}

function timeOf(parse: Parse): number {
  // Each parse starts with an empty young generation, whatever the other has left there.
  globalThis.gc!({ type: "minor" });
  const start = processorTime();
  parse(text);
  return processorTime() - start;
}

function takeTurns(goesOn: (turns: number, milliseconds: number) => boolean): Turn[] {
  const turns: Turn[] = [];
  const start = processorTime();
  while (goesOn(turns.length, processorTime() - start)) {
    turns.push([timeOf(parsers[0]), timeOf(parsers[1])]);
  }
  return turns;
}

takeTurns((turns, spent) => turns < WARM_UP.turns && spent < WARM_UP.milliseconds);
const timed = takeTurns((turns, spent) => turns < FEWEST_TURNS || spent < Number(duration));
console.log(JSON.stringify(timed));
