// Lalrus against other parser generators, on two workloads.
import { relative } from "node:path";
import type { Panel } from "../chart.js";
import { programsIn } from "../corpora.js";
import { jsonText, MEGABYTE, programText } from "../inputs.js";
import { printTable, race } from "../measure.js";
import {
  read,
  withJison,
  withLalrus,
  withLezer,
  withNearley,
  withPeggy,
  withTypeScript,
} from "../workshop.js";

function peers(workload: "json" | "expressions"): Record<string, string> {
  const stem = `bench/${workload}/${workload}`;
  return {
    Chevrotain: withTypeScript(`bench/${workload}/chevrotain.ts`),
    Peggy: withPeggy(`${stem}.peggy`),
    Lezer: withLezer(`${stem}.grammar`, workload),
    Jison: withJison(`${stem}.jison`),
    nearley: withNearley(`${stem}.ne`),
  };
}

export function compare(title: string, contenders: Record<string, string>, text: string): Panel {
  const results = race(contenders, text);
  const speed = (milliseconds: number): number => text.length / 1_000 / milliseconds;
  printTable(title, [
    ["Parser", "Warm MB/s", "Cold MB/s", "Peak MB", "Lalrus is faster by"],
    ...results.map(({ name, warm, cold, megabytes }) => [
      name,
      speed(warm),
      speed(cold),
      megabytes,
      warm / results[0].warm,
    ]),
  ]);
  return { title, bars: results.map(({ name, warm }) => ({ name, speed: speed(warm) })) };
}

export function json(): Panel {
  const contenders = {
    Lalrus: withLalrus(read("grammars/json.lalr")),
    ...peers("json"),
    "Peggy, tuned": withPeggy("bench/json/tuned.peggy"),
    "JSON.parse": withTypeScript("bench/json/native.ts"),
  };
  return compare("JSON, 1 MB, to its value", contenders, jsonText(MEGABYTE));
}

/** Each JSON file of a folder, against the two fastest peers. */
export function jsonFiles(folder = ""): void {
  const files = programsIn(folder, /\.json$/, "utf8");
  if (files.length === 0) {
    console.log("\nNo real JSON is measured: give --json a folder with some.");
    return;
  }
  const rivals = {
    Chevrotain: withTypeScript("bench/json/chevrotain.ts"),
    Peggy: withPeggy("bench/json/json.peggy"),
    "JSON.parse": withTypeScript("bench/json/native.ts"),
  };
  const contenders = { Lalrus: withLalrus(read("grammars/json.lalr")), ...rivals };
  const rows = files.map(({ path, text }) => {
    const name = relative(folder, path);
    const [ours, ...others] = race(contenders, text);
    return [name, text.length / 1_000 / ours.warm, ...others.map(({ warm }) => warm / ours.warm)];
  });
  printTable("JSON files, and by how much Lalrus is faster", [
    ["File", "Warm MB/s", ...Object.keys(rivals)],
    ...rows,
  ]);
}

export function expressions(): Panel {
  const contenders = {
    Lalrus: withLalrus(read("bench/expressions/precedence.lalr")),
    "Lalrus, layered": withLalrus(read("bench/expressions/layered.lalr")),
    ...peers("expressions"),
  };
  return compare("Expressions, 1 MB, to a tree with positions", contenders, programText(MEGABYTE));
}
