// The shipped grammars of Lua and JavaScript, against the parsers that people use for them.
import { luaPrograms } from "../corpora.js";
import { luaText, MEGABYTE } from "../inputs.js";
import { from, read, save, withLalrus, withTypeScript } from "../workshop.js";
import { compare } from "./peers.js";

/** A module with `parse`, whose result is checked by counting some kinds of statement. */
function contender(code: string, counter: "ofObjects" | "ofLezer" = "ofObjects"): string {
  const landmarks = from(withTypeScript("bench/languages/landmarks.ts"));
  return save(`${code}\nexport { ${counter} as toValue } ${landmarks}`);
}

function shipped(grammar: string): string {
  return contender(`export { parse } ${from(withLalrus(read(`grammars/${grammar}`)))}`);
}

export function lua(folder: string): void {
  const luaparse = (ranges: boolean): string => {
    return contender(`import luaparse from "luaparse";
      const options = { luaVersion: "5.3", comments: false, ranges: ${ranges} };
      export const parse = (text) => luaparse.parse(text, options);`);
  };
  const contenders = {
    Lalrus: shipped("lua.lalr"),
    luaparse: luaparse(true),
    "luaparse, no positions": luaparse(false),
  };
  compare("Lua, 1 MB of seeded statements", contenders, luaText(MEGABYTE));

  // luaparse lacks the attributes and the long escapes of Lua 5.4, and `#!` can only come first.
  const blocks = luaPrograms(folder)
    .filter(({ text }) => !/<\s*(const|close)\s*>|\\u\{|^#/.test(text))
    .map(({ text }) => `do\n${text}\nend\n`);
  if (blocks.length > 0) compare(`Lua, ${blocks.length} real files`, contenders, blocks.join(""));
}

export function javascript(): void {
  const contenders = {
    Lalrus: shipped("javascript.lalr"),
    acorn: contender(`import * as acorn from "acorn";
      export const parse = (text) => acorn.parse(text, { ecmaVersion: 2022 });`),
    Lezer: contender(
      `import { parser } from "@lezer/javascript";
      export const parse = (text) => parser.parse(text);`,
      "ofLezer",
    ),
  };
  for (const file of ["acorn/dist/acorn.js", "typescript/lib/typescript.js"]) {
    compare(`JavaScript, ${file}`, contenders, read(`node_modules/${file}`));
  }
}
