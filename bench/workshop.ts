// Builds each contender into a module that exports `parse`.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildParserFile } from "@lezer/generator";
import { transformSync } from "esbuild";
import peggy from "peggy";
import { generate } from "../src/index.js";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const lalrusCommand = join(root, "bin/lalrus.js");

/** Inside `node_modules`, where the modules find their libraries. */
export const scratch = join(root, "node_modules/.cache/lalrus-bench");
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });

let files = 0;

export function save(content: string, extension = "mjs"): string {
  const path = join(scratch, `${files++}.${extension}`);
  writeFileSync(path, content);
  return path;
}

export function read(path: string): string {
  return readFileSync(join(root, path), "utf8");
}

/** An import of one of the saved files by another. */
export function from(path: string): string {
  return `from "./${path.slice(scratch.length + 1)}";`;
}

function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [join(root, "node_modules", script), ...args]);
}

export function withTypeScript(path: string): string {
  return save(transformSync(read(path), { loader: "ts" }).code);
}

export function withLalrus(grammar: string): string {
  return save(generate(grammar, { format: "esm" }).code);
}

/** By the command of a built checkout, in which a relative path is looked up. */
export function withCommand(grammarPath: string, checkout = root): string {
  const output = save("");
  const command = [join(checkout, "bin/lalrus.js"), "generate", resolve(checkout, grammarPath)];
  execFileSync(process.execPath, [...command, "-o", output], { stdio: "pipe" });
  return output;
}

/** Its `parse` counts the parses. */
export function counting(module: string): string {
  return save(`import { parseForest } ${from(module)}
    export const parse = (text) => String(parseForest(text).count);`);
}

export function withPeggy(path: string): string {
  return save(peggy.generate(read(path), { output: "source", format: "es" }));
}

export function withJison(path: string): string {
  const output = save("", "cjs");
  runTool("jison/lib/cli.js", join(root, path), "-o", output);
  return save(`import generated ${from(output)}
    export const parse = (text) => generated.parse(text);`);
}

export function withNearley(path: string): string {
  const output = save("", "cjs");
  runTool("nearley/bin/nearleyc.js", join(root, path), "-o", output);
  return save(`import nearley from "nearley";
    import generated ${from(output)}
    const grammar = nearley.Grammar.fromCompiled(generated);
    export const parse = (text) => new nearley.Parser(grammar).feed(text).results[0];`);
}

export function withLezer(path: string, converter: "json" | "expressions"): string {
  return save(`import { parser } ${from(save(buildParserFile(read(path)).parser))}
    export { ${converter} as toValue } ${from(withTypeScript("bench/lezer-trees.ts"))}
    export const parse = (text) => parser.parse(text);`);
}
