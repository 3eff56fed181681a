import { expect } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { compile } from "../../src/index.js";
import { lintTraps } from "../../src/lint/traps.js";
import { applied } from "../support/helpers.js";

export function trapsIn(source, options = {}) {
  const faults = new Problems();
  const built = build(source, options, faults);
  expect(faults.list().filter(({ severity }) => severity === "error")).toEqual([]);
  const problems = new Problems();
  lintTraps(built, problems, 1);
  return problems.list();
}

/** The grammar's only warning. */
export function trapIn(source, code, options) {
  const traps = trapsIn(source, options);
  expect(traps.map((trap) => trap.code)).toEqual([code]);
  return traps[0];
}

/** The grammar after a remedy, which must have no trap left. */
export function cured(source, remedy, options) {
  const changed = applied(source, remedy);
  expect(trapsIn(changed, options)).toEqual([]);
  return changed;
}

/** Which of the texts the generated parser accepts. */
export function accepted(source, texts, options) {
  const parser = compile(source, options);
  return texts.filter((text) => {
    try {
      parser.parseTree(text);
      return true;
    } catch (error) {
      if (error.name !== "ParseError") throw error;
      return false;
    }
  });
}

/** A text with parentheses round each node that has several parts, but for the root. */
export function grouped(source, text, options) {
  const show = (node) => {
    if ("text" in node) return node.text;
    const parts = node.children.map(show);
    return parts.length === 1 ? parts[0] : `(${parts.join(" ")})`;
  };
  return show(compile(source, options).parseTree(text)).slice(1, -1);
}
