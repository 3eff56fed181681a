// This checkout against another, such as the last release: each parser benchmark, side by side.
import { Dice, jsonText, luaText, MEGABYTE, programText } from "../inputs.js";
import { printTable, race } from "../measure.js";
import { counting, from, read, root, save, withCommand } from "../workshop.js";
import { conflictGrammars, RESCANNING, WORST_CASE } from "./growth.js";

interface Workload {
  readonly name: string;
  /** Each checkout has its own copy of a grammar with a relative path. */
  readonly grammar: string;
  readonly text: string;
  /** Gives a module whose `parse` does something else. */
  readonly wrap?: (module: string) => string;
}

const MISTAKES = 200;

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
    { name: "Rescanning", grammar: save(RESCANNING, "lalr"), text: "a".repeat(MEGABYTE) },
    {
      name: "The worst case",
      grammar: save(WORST_CASE, "lalr"),
      text: "b".repeat(100),
      wrap: counting,
    },
    {
      name: "Recovery, in Lua",
      grammar: "grammars/lua.lalr",
      text: withMistakes(lua),
      wrap: recovering,
    },
    { name: "In place of Jison", grammar: "bench/json/json.jison", text: json },
  ];
}

export function baseline(checkout: string | undefined): void {
  if (checkout === undefined) {
    console.log("\nNo other version is measured: give --baseline a built checkout of one.");
    return;
  }
  const rows = workloads().map(({ name, grammar, text, wrap = (module) => module }) => {
    const [ours, theirs] = [root, checkout].map((one) => wrap(withCommand(grammar, one)));
    const [now, then] = race({ "This checkout": ours, [checkout]: theirs }, text);
    return [name, now.warm, then.warm, now.warm / then.warm];
  });
  printTable(`Against ${checkout}`, [
    ["Workload", "Warm ms", "Its warm ms", "Time, against its"],
    ...rows,
  ]);
}
