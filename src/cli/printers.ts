// Prints values and trees piece by piece, however large or deep they are.
import { UserError } from "../node/user-error.js";
import { asJson, DEEPEST_INDENT } from "../report/json.js";
import { harmless } from "../report/style.js";
import type { ConcreteTree } from "../runtime/tree/concrete.js";

export function* treePieces(root: ConcreteTree): Generator<string> {
  const pending: [ConcreteTree, number][] = [[root, 0]];
  for (let next; (next = pending.pop());) {
    const [tree, depth] = next;
    const indent =
      "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + (depth > DEEPEST_INDENT ? `(${depth}) ` : "");
    const text = "text" in tree ? JSON.stringify(tree.text) : tree.symbol;
    yield `${indent}${harmless(text === tree.symbol ? text : `${tree.symbol} ${text}`)}\n`;
    if ("children" in tree) {
      for (const child of tree.children.toReversed()) pending.push([child, depth + 1]);
    }
  }
}

export function jsonPieces(root: unknown): Generator<string> {
  return asJson(root, () => {
    throw new UserError("the value contains itself, so it has no JSON");
  });
}
