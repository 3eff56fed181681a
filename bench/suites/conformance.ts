// Whether the grammar of Lua accepts just what Lua's own compiler does.
import { spawnSync } from "node:child_process";
import { compile } from "../../src/index.js";
import { luaPrograms, type Program } from "../corpora.js";
import { printTable } from "../measure.js";
import { mutantsOf } from "../mutants.js";
import { read } from "../workshop.js";
import { accepts } from "./recovery.js";

const MUTANTS = 3_000;

/** What the compiler says against a text; nothing if it accepts it. */
function complaintOf(text: string): string {
  const input = Buffer.from(text, "latin1");
  const { error, stderr } = spawnSync("luac5.4", ["-p", "-"], { input, encoding: "utf8" });
  // It stops reading at its first error.
  if (error && !stderr) throw error;
  return stderr.trim();
}

export function conformance(folder: string): void {
  const programs = luaPrograms(folder);
  if (programs.length === 0) return;
  if (spawnSync("luac5.4", ["-v"]).error) return console.log("\nLua's luac5.4 is not installed.");

  const parser = compile(read("grammars/lua.lalr"));
  const mutants = mutantsOf(programs, parser.parseTree);
  const row = (name: string, texts: readonly Program[]): string[] => {
    const counts = [0, 0, 0];
    for (const { path, text } of texts) {
      const complaint = complaintOf(text);
      const agrees = accepts(parser, text) === (complaint === "");
      if (!agrees) console.log(`${name}, ${path}: ${complaint || "only luac accepts it"}`);
      counts[agrees ? Number(complaint !== "") : 2]++;
    }
    return [name, ...counts.map(String)];
  };
  printTable("Lua, against luac5.4 -p", [
    ["Texts", "Both accept", "Both reject", "They differ"],
    row("Real files", programs),
    row(
      "One token changed",
      Array.from({ length: MUTANTS }, () => mutants.next().value),
    ),
  ]);
}
