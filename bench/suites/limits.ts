// Inputs and grammars that invite a blow-up. Each runs at two sizes, under a small heap. Its time
// must keep in proportion, or else a limit must refuse it quickly.
import { spawnSync } from "node:child_process";
import { printTable } from "../measure.js";
import { lalrusCommand, read, save, withLalrus, withTypeScript } from "../workshop.js";

const HEAP_MEGABYTES = 512;
const MOST_GROWTH = 15;
const SLOWEST_REFUSAL_SECONDS = 3;
const ROUNDS = 3;

interface Run {
  readonly seconds: number;
  /** The limit that has refused it. */
  readonly limit: string | undefined;
}

interface Case {
  readonly name: string;
  /** The larger size is ten times this. */
  readonly size: number;
  readonly run: (size: number) => Run;
}

/** A worker prints its own time. Otherwise it is that of the whole process. */
function inProcess(args: readonly string[], printsTime: boolean): Run {
  const heap = `--max-old-space-size=${HEAP_MEGABYTES}`;
  const start = performance.now();
  const { stdout, stderr, signal } = spawnSync(process.execPath, [heap, ...args], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const milliseconds = printsTime ? parseFloat(stdout) : performance.now() - start;
  if (signal || Number.isNaN(milliseconds) || /^\s+at /m.test(stderr)) {
    throw new Error(`the process has crashed:\n${stderr}`);
  }
  return { seconds: milliseconds / 1000, limit: /--limit\s+(\w+)=N/.exec(stdout + stderr)?.[1] };
}

function calling(name: string, grammar: string, textOf: (size: number) => string): Case["run"] {
  const args = [withTypeScript("bench/limits/worker.ts"), withLalrus(grammar), name];
  return (size) => inProcess([...args, save(textOf(size), "txt")], true);
}

function command(name: "check" | "generate", grammarOf: (size: number) => string): Case["run"] {
  const output = name === "generate" ? ["-o", save("")] : [];
  return (size) =>
    inProcess([lalrusCommand, name, save(grammarOf(size), "lalr"), ...output], false);
}

function series(length: number, part: (index: number) => string, between = "\n"): string {
  return Array.from({ length }, (_, index) => part(index)).join(between);
}

function textCases(): Case[] {
  const danglingElse = (mark: string): string => `S = "i" S ${mark} | "i" S "e" S | "x" ;`;
  const arms = (n: number): string => `${"ixe".repeat(n)}x`;
  const errors = (n: number): string => "[".repeat(n) + "1 } } } } ,".repeat(n);
  const lateChoice = 'S = A X "a" | B X "b" ; A = "k" ; B = "k" ; X = "x"* ;';
  return [
    { name: "Arms of `else if`", size: 40_000, run: calling("parse", danglingElse(""), arms) },
    {
      name: "The same with `%prefer`",
      size: 40_000,
      run: calling("parse", danglingElse("%prefer"), arms),
    },
    {
      name: "Errors, and as many open brackets",
      size: 1_000,
      run: calling("recover", read("grammars/json.lalr"), errors),
    },
    {
      name: "Tokens before a fork is settled",
      size: 100_000,
      run: calling("parse", lateChoice, (n) => `k${"x".repeat(n)}b`),
    },
    {
      name: "The same with an error at the end",
      size: 100_000,
      run: calling("parse", lateChoice, (n) => `k${"x".repeat(n)}k`),
    },
  ];
}

function grammarCases(): Case[] {
  const options = command("generate", (n) => `S = ${'"a"? '.repeat(n)} ";" ;`);
  const exponential = (n: number): string => `S = "a" S | "b" S | "a" R0 ;
    ${series(n, (i) => `R${i} = "a" R${i + 1} | "b" R${i + 1} ;`)}
    R${n} = "c" ;`;
  const tokens = (n: number): string => `S = ${series(n, (i) => `"k${i}"`, " | ")} ;`;
  const deepConflict = (n: number): string => `${series(n, (i) => `R${i} = "a" R${i + 1} ;`)}
    R${n} = R${n} "+" R${n} | "n" ;`;
  return [
    { name: 'Options `"a"?` in a row', size: 10, run: options },
    { name: "The same", size: 100, run: options },
    { name: "Rules that each double the states", size: 22, run: command("generate", exponential) },
    { name: "Tokens", size: 15_000, run: command("generate", tokens) },
    { name: "Rules above a conflict", size: 800, run: command("check", deepConflict) },
  ];
}

function bestOf({ run }: Case, size: number): Run {
  const runs = Array.from({ length: ROUNDS }, () => run(size));
  return runs.reduce((best, one) => (one.seconds < best.seconds ? one : best));
}

export function limits(): void {
  const rows = [...textCases(), ...grammarCases()].map((one) => {
    const sizes = [one.size, 10 * one.size];
    const [small, large] = sizes.map((size) => bestOf(one, size));
    const growth = large.seconds / small.seconds;
    const holds = large.limit ? large.seconds <= SLOWEST_REFUSAL_SECONDS : growth <= MOST_GROWTH;
    if (!holds) process.exitCode = 1;
    return [
      one.name,
      sizes.map((size) => size.toLocaleString("en")).join(" and "),
      small.seconds,
      large.seconds,
      large.limit ? `Refused by \`${large.limit}\`` : `Grows ${growth.toFixed(1)} times`,
      holds ? "Yes" : "No",
    ];
  });
  printTable(`Hard cases under a heap of ${HEAP_MEGABYTES} MB`, [
    ["What grows", "Sizes", "Smaller, s", "Larger, s", "Outcome", "In bounds"],
    ...rows,
  ]);
}
