// The notices that must go with the libraries in a bundle.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";

export function licencesOf(root: string, bundles: readonly Metafile[]): string {
  const packages = bundles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const texts = [...new Set(packages)].sort().map((directory) => {
    return `${directory.replace(/.*node_modules\//, "")}\n\n${licenceIn(join(root, directory))}`;
  });
  return texts.join("\n\n");
}

function licenceIn(directory: string): string {
  const read = (name: string): string => readFileSync(join(directory, name), "utf8");
  const file = readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
  if (file) return read(file);
  const { license } = JSON.parse(read("package.json"));
  if (/^CC0/.test(license)) return "In the public domain, by CC0.\n";
  throw new Error(`${directory} has no licence file`);
}
