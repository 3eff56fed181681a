// npm run bench [-- SUITE… [--chart FILE] [--json FOLDER] [--lua FOLDER] [--alasql FOLDER]
//                         [--baseline CHECKOUT]]
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { chart, type Panel } from "./chart.js";
import { baseline } from "./suites/baseline.js";
import { explainer, generator } from "./suites/bison.js";
import { conformance } from "./suites/conformance.js";
import { growth, hybrid } from "./suites/growth.js";
import { jison } from "./suites/jison.js";
import { javascript, lua } from "./suites/languages.js";
import { limits } from "./suites/limits.js";
import { expressions, json, jsonFiles } from "./suites/peers.js";
import { recovery } from "./suites/recovery.js";
import { size } from "./suites/size.js";
import { stream } from "./suites/stream.js";

const panels: Panel[] = [];
const SUITES = new Map<string, () => unknown>([
  ["json", () => panels.push(json())],
  ["json-files", () => jsonFiles(values.json)],
  ["expressions", () => panels.push(expressions())],
  ["lua", () => lua(values.lua)],
  ["javascript", javascript],
  ["recovery", () => recovery(values.lua)],
  ["conformance", () => conformance(values.lua)],
  ["jison", () => jison(values.alasql)],
  ["hybrid", hybrid],
  ["growth", growth],
  ["limits", limits],
  ["stream", stream],
  ["size", size],
  ["baseline", () => baseline(values.baseline)],
  ["generator", generator],
  ["explainer", explainer],
]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    chart: { type: "string" },
    json: { type: "string" },
    alasql: { type: "string" },
    baseline: { type: "string" },
    lua: { type: "string", default: "/usr/share/lua" },
  },
});
const unknown = positionals.find((name) => !SUITES.has(name));
if (unknown !== undefined) {
  console.error(`There is no suite ${unknown}. The suites are: ${[...SUITES.keys()].join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const [name, run] of SUITES) {
  if (positionals.length === 0 || positionals.includes(name)) await run();
}
if (values.chart) writeFileSync(values.chart, chart(panels));
