// Fits the TypeScript of several files into one module. Each file's `%code` keeps its own names,
// its imports still lead to the same files, and the types of renamed rules are still found.
import { memoize } from "../../base/collections.js";
import { baseNameOf, beside, isRelative, pathBetween } from "../../base/paths.js";
import type { CodeKind } from "../../grammar/code/extent.js";
import { type CodeToken, tokensOf } from "../../grammar/code/tokens.js";
import type { Code } from "../../grammar/value.js";
import type { Namespaces } from "./namespaces.js";
import type { Part } from "./parts.js";
import type { Rewriter } from "./rewrite.js";

export function codeRewriters(
  main: Part,
  parts: readonly Part[],
  names: Namespaces,
): (part: Part) => Rewriter["code"] {
  if (parts.length === 1) return () => (code) => code;
  const declarations = declarationsOf(parts);

  return (part) => {
    // Of the files that declare a name, the nearest counts.
    const visible = new Map(
      parts.filter((one) => part.seen.has(one)).flatMap((one) => [...declarations.get(one)!]),
    );
    const newName = memoize((name: string) => visible.get(name) ?? name);
    const newType = memoize(
      (name: string) => visible.get(name) ?? names.node(name, part).replace("::", "_"),
    );

    const replacement = ({ text, role }: CodeToken, labels: readonly string[]): string => {
      if (role === "path") return movedPath(text, part, main);
      if (role === "type") return newType(text);
      const name = labels.includes(text) ? text : newName(text);
      if (name === text) return text;
      return role === "shorthand"
        ? `${text}: ${name}`
        : role === "imported"
          ? `${text} as ${name}`
          : name;
    };
    return (code: Code, kind: CodeKind, labels) => {
      const words = code.text.match(/[\p{ID_Continue}$]+/gu) ?? [];
      const mayChange =
        words.some((word) => newType(word) !== word) || /["']\.\.?\//.test(code.text);
      let { text } = code;
      for (const token of mayChange ? tokensOf(text, kind).reverse() : []) {
        const end = token.start + token.text.length;
        text = text.slice(0, token.start) + replacement(token, labels) + text.slice(end);
      }
      return { ...code, text };
    };
  };
}

/** What each file's `%code` declares, with a new name wherever an earlier file has taken it. */
function declarationsOf(parts: readonly Part[]): Map<Part, Map<string, string>> {
  const declared = parts.map(({ module }) => {
    const tokens = module.syntax.prologue.flatMap(({ text }) => tokensOf(text, "module"));
    return new Set(tokens.filter(({ declares }) => declares).map(({ text }) => text));
  });
  const taken = new Set<string>();
  const isFree = (name: string): boolean =>
    !taken.has(name) && !declared.some((some) => some.has(name));
  const claim = (name: string, { extension, module }: Part): string => {
    let result = name;
    if (taken.has(name)) {
      const stem = baseNameOf(module.file.name)
        .replace(/\.[^.]*$/, "")
        .replace(/\W|^(?=\d)/g, "_");
      result = `${extension?.name ?? stem}_${name}`;
      while (!isFree(result)) result += "_";
    }
    taken.add(result);
    return result;
  };
  return new Map(
    parts.map((part, index) => {
      return [part, new Map([...declared[index]].map((name) => [name, claim(name, part)]))];
    }),
  );
}

/** A relative import is written as if the code stood in the main file. */
function movedPath(quoted: string, part: Part, main: Part): string {
  const path = quoted.slice(1, -1);
  if (part === main || !isRelative(path)) return quoted;
  return JSON.stringify(pathBetween(main.module.file.name, beside(part.module.file.name, path)));
}
