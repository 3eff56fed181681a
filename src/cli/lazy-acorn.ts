// Stands in for acorn in the command's bundle. Only a grammar that has code needs it.
import { createRequire } from "node:module";
import type * as acorn from "acorn";

const load = createRequire(import.meta.url);
const real = (): typeof acorn => load("./acorn.cjs");

export const parse: typeof acorn.parse = (...args) => real().parse(...args);

export const parseExpressionAt: typeof acorn.parseExpressionAt = (...args) =>
  real().parseExpressionAt(...args);

export const tokenizer: typeof acorn.tokenizer = (...args) => real().tokenizer(...args);
