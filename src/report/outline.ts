// Draws a derivation with one rule on each line, for when brackets would be too wide.
import { DOT_SIGN, type Picture } from "./brackets.js";
import type { Derivation } from "./report.js";
import { harmless, type Style, wrap } from "./style.js";

type Branch = Required<Extract<Derivation, { symbol: string }>>;

const DEEPEST_INDENT = 8;

export function drawOutline({ lead, tree, paint }: Picture, room: number, style: Style): string[] {
  const lines =
    lead.length > 0 ? wrap("after ", harmless(lead.join(" ")), room).map(style.faint) : [];
  const visit = (node: Branch, depth: number): void => {
    // A chain of rules with one symbol each takes one line.
    const names = [node.symbol];
    while (node.children.length === 1 && isBranch(node.children[0])) {
      node = node.children[0];
      names.push(node.symbol);
    }
    const chain = names.length > 2 ? [names[0], "…", node.symbol] : names;
    const parts = node.children.map((child) => {
      if ("dot" in child) return style.error(DOT_SIGN);
      return child.children ? paint(harmless(child.symbol)) : harmless(child.symbol);
    });
    if (node.children.every((child) => "dot" in child)) parts.unshift("ε");

    const indent = depth === 0 ? "" : `${"  ".repeat(Math.min(depth - 1, DEEPEST_INDENT))}└ `;
    const heading = chain.map((name) => paint(harmless(name))).join(" → ");
    lines.push(...wrap(indent, `${heading} → ${parts.join(" ")}`, room, indent.length + 4));
    for (const child of node.children) if (isBranch(child)) visit(child, depth + 1);
  };
  if (isBranch(tree)) visit(tree, 0);
  return lines;
}

function isBranch(node: Derivation): node is Branch {
  return "children" in node;
}
