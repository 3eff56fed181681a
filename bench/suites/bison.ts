// Lalrus against Bison, as whole processes: building tables, and explaining conflicts.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { printTable } from "../measure.js";
import { lalrusCommand, root, save, scratch } from "../workshop.js";

const CORPUS = join(root, "../shared/corpus");
const BISON_SECONDS = 130;

function isPossible(suite: string): boolean {
  const isThere = existsSync(CORPUS) && !spawnSync("bison", ["--version"]).error;
  if (!isThere) console.log(`\nSkipping ${suite}: it needs bison, and the corpus in ../shared.`);
  return isThere;
}

/** In seconds. Exit code 1 only says that there are conflicts. */
function timed(
  command: string,
  args: string[],
): { seconds: number; isStopped: boolean; output: string } {
  const start = performance.now();
  const { status, signal, output } = spawnSync(command, args, {
    stdio: ["ignore", "ignore", "ignore", "pipe"],
    // Variables such as NODE_EXTRA_CA_CERTS give Node work to do as it starts.
    env: { PATH: process.env.PATH },
    timeout: BISON_SECONDS * 1_000,
  });
  if ((status ?? 0) > 1) throw new Error(`${command} ${args.join(" ")} exited with ${status}`);
  return {
    seconds: (performance.now() - start) / 1_000,
    isStopped: signal !== null,
    output: `${output[3]}`,
  };
}

export function generator(): void {
  if (!isPossible("generator")) return;
  const grammar = join(CORPUS, "real/postgres.y");
  const rows = ["lalr", "ielr"].map((lr) => {
    const rounds = [1, 2, 3, 4, 5, 6, 7].map((round) => [
      timed(process.execPath, [
        lalrusCommand,
        "generate",
        grammar,
        "--lr",
        lr,
        "-o",
        join(scratch, `${lr}${round}.mjs`),
      ]),
      timed("bison", [`-Dlr.type=${lr}`, "-o", join(scratch, "parser.c"), grammar]),
    ]);
    const [ours, theirs] = [0, 1].map((who) =>
      Math.min(...rounds.map((round) => round[who].seconds)),
    );
    return [lr, ours, theirs, theirs / ours];
  });
  printTable("Generating PostgreSQL's parser", [
    ["Tables", "Lalrus s", "Bison s", "Lalrus is faster by"],
    ...rows,
  ]);
}

export function explainer(): void {
  if (!isPossible("explainer")) return;
  console.log("\nBison's counterexamples take about ten minutes.");
  const reportsMemory = save(
    'process.on("exit", () => require("fs").writeSync(3, `${process.resourceUsage().maxRSS}`));',
    "cjs",
  );
  const rows = ["paper", "real"].map((part) => {
    const files = readdirSync(join(CORPUS, part)).map((name) => join(CORPUS, part, name));
    const ours = files.map((file) =>
      timed(process.execPath, ["-r", reportsMemory, lalrusCommand, "check", "--all", file]),
    );
    if (ours.some(({ isStopped }) => isStopped)) throw new Error("Lalrus did not finish");
    const theirs = files.map((file) =>
      timed("bison", ["-Wcounterexamples", "-o", join(scratch, "parser.c"), file]),
    );
    const [one, two] = [ours, theirs].map((runs) =>
      runs.reduce((sum, { seconds }) => sum + seconds, 0),
    );
    const megabytes = Math.max(...ours.map(({ output }) => (Number(output) * 1024) / 1e6));
    return [
      part,
      one,
      two,
      `${theirs.filter(({ isStopped }) => isStopped).length}`,
      two / one,
      megabytes,
    ];
  });
  printTable("Explaining every conflict", [
    ["Corpus", "Lalrus s", "Bison s", "Bison stopped", "Lalrus is faster by", "Lalrus peak MB"],
    ...rows,
  ]);
}
