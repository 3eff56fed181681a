// `npm start`: explains a conflict, generates the JSON parser, and parses a real file with it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";

const root = fileURLToPath(new URL("..", import.meta.url));

function lalrus(args: string[], expectedExit: number): void {
  console.log(`$ lalrus ${args.join(" ")}\n`);
  const { status } = spawnSync(process.execPath, ["bin/lalrus.js", ...args], {
    cwd: root,
    stdio: "inherit",
  });
  if (status !== expectedExit) throw new Error(`lalrus exited with ${status}`);
}

const directory = mkdtempSync(join(tmpdir(), "lalrus-"));
try {
  console.log("1. Explain a conflict\n");
  lalrus(["check", "grammars/conflicts/dangling-else.lalr"], 1);

  console.log("\n2. Generate the JSON parser\n");
  const output = join(directory, "json.mjs");
  lalrus(["generate", "grammars/json.lalr", "-o", output], 0);

  console.log("3. Parse package-lock.json with it\n");
  const { parse } = await import(pathToFileURL(output).href);
  const text = readFileSync(join(root, "package-lock.json"), "utf8");
  const value = parse(text);
  if (!isDeepStrictEqual(value, JSON.parse(text))) {
    throw new Error("the value differs from JSON.parse's");
  }
  const packages = Object.keys(value.packages).length;
  console.log(
    `${text.length} characters, ${packages} packages: the same value as JSON.parse gives.`,
  );
} finally {
  rmSync(directory, { recursive: true });
}
