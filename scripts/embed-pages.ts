// Bundles the scripts, styles and examples of the pages, for `src/pages/index.tsx` to put in them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, type Metafile } from "esbuild";
import inputs from "../src/pages/examples/inputs.json" with { type: "json" };
import type { Sheet } from "../src/pages/api.js";
import { licencesOf } from "./licences.js";

/** The folders with examples, each with its name in the playground and its heading. */
const EXAMPLES = [
  ["src/pages/examples", "", "Blank"],
  ["grammars", "examples/", "Languages"],
  ["grammars/conflicts", "examples/conflicts/", "Conflicts"],
  ["grammars/extensions", "examples/extensions/", "Extensions of C"],
];

/** The text of `src/pages/assets.generated.ts`, and what went into it. */
export function embedPages(root: string): { code: string; bundles: Metafile[] } {
  const bundles: Metafile[] = [];
  const bundle = (entry: string): string => {
    const { outputFiles, metafile } = buildSync({
      absWorkingDir: root,
      entryPoints: [`src/pages/${entry}`],
      bundle: true,
      minify: true,
      lineLimit: 500,
      target: "es2023",
      legalComments: "none",
      logLevel: "warning",
      metafile: true,
      write: false,
    });
    bundles.push(metafile);
    return outputFiles[0].text;
  };
  const inline = (entry: string): string => {
    const text = bundle(entry);
    if (/<!--|<\/(?:script|style)/i.test(text)) throw new Error(`${entry} cannot be put in HTML`);
    return text;
  };

  const assets = {
    reportStyles: inline("styles/report.css"),
    playgroundStyles: inline("styles/playground.css"),
    playgroundScript: inline("playground/main.tsx"),
    workerScript: bundle("worker/main.ts"),
    examples: examplesIn(root),
    licences: `Lalrus\n\n${readFileSync(join(root, "LICENSE"), "utf8")}\n${licencesOf(root, bundles)}`,
  };
  const code = `// Made by scripts/build.ts.\nexport const ASSETS = ${JSON.stringify(assets)};\n`;
  return { code, bundles };
}

function examplesIn(root: string): Sheet[] {
  const inputLines: Partial<Record<string, string[]>> = inputs;
  return EXAMPLES.flatMap(([folder, prefix, group]) => {
    const files = readdirSync(join(root, folder)).filter((file) => /\.(lalr|y|jison)$/.test(file));
    return files.sort().map((file) => {
      const name = prefix + file;
      const text = readFileSync(join(root, folder, file), "utf8");
      const input = inputLines[name.replace(/^examples\//, "")]?.join("\n") ?? "";
      return { name, group, text, input };
    });
  });
}
