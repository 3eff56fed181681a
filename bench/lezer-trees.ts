// Lezer builds a compact tree of its own, and only that is timed. These turn it into the value that
// the others give, to check it.
import type { LRParser } from "@lezer/lr";

type Tree = ReturnType<LRParser["parse"]>;
type SyntaxNode = Tree["topNode"];

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function json(tree: Tree, text: string): unknown {
  const convert = (node: SyntaxNode): unknown => {
    const parts = childrenOf(node).map(convert);
    if (node.name === "Array") return parts;
    if (node.name !== "Object") return JSON.parse(text.slice(node.from, node.to));
    return Object.fromEntries(
      parts.flatMap((key, i) => (i % 2 === 0 ? [[key, parts[i + 1]]] : [])),
    );
  };
  return convert(tree.topNode.firstChild!);
}

const FIELDS: Record<string, string[]> = {
  Let: ["name", "value"],
  Conditional: ["test", "consequent", "alternate"],
  Binary: ["left", "op", "right"],
  Unary: ["op", "operand"],
  Member: ["object", "name"],
  Index: ["object", "index"],
  Group: ["inner"],
};

export function expressions(tree: Tree, text: string): unknown {
  const convert = (node: SyntaxNode): unknown => {
    const source = text.slice(node.from, node.to);
    const parts = childrenOf(node).map(convert);
    const common = { type: node.name, start: node.from, end: node.to };
    if (node.name === "Name" || node.name === "Op") return source;
    if (node.name === "Variable") return { ...common, name: source };
    if (node.name === "Number") return { ...common, value: Number(source) };
    if (node.name === "Call") return { ...common, callee: parts[0], args: parts.slice(1) };
    return {
      ...common,
      ...Object.fromEntries(FIELDS[node.name].map((field, i) => [field, parts[i]])),
    };
  };
  return childrenOf(tree.topNode).map(convert);
}
