// What a generated parser adds to a bundle.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { printTable } from "../measure.js";
import { read, withLalrus } from "../workshop.js";

export function size(): void {
  const module = withLalrus(read("grammars/json.lalr"));
  const rows = ["{ parse }", "*"].map((names) => {
    const stdin = { contents: `export ${names} from ${JSON.stringify(module)};`, resolveDir: "." };
    const [{ contents }] = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles;
    return [`\`${names}\``, contents.length / 1_000, gzipSync(contents).length / 1_000];
  });
  printTable("The JSON parser in a bundle", [["Imports", "Minified kB", "Gzipped kB"], ...rows]);
}
