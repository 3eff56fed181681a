// Finds what two derivations do not share, and shortens what is not worth the room.
import { DOT_SIGN } from "../../report/brackets.js";
import type { Derivation } from "../../report/report.js";
import { harmless } from "../../report/style.js";
import { clipped } from "../../report/trace.js";

export interface Twig {
  /** A `gap` stands for a chain of rules with one symbol each. */
  readonly kind: "rule" | "leaf" | "empty" | "dot" | "context" | "gap";
  readonly label: string;
  /** The rules that a gap hides. */
  readonly hidden?: readonly string[];
  readonly children: readonly Twig[];
  /** Whether the other reading has no such rule over the same symbols. */
  readonly differs: boolean;
}

const LONGEST_LABEL = 60;
const LONGEST_CHAIN = 3;

export function contrast(trees: readonly Derivation[]): Twig[] {
  const keys = trees.map(keysOf);
  const unshared = keys.flatMap((own, index) => {
    const others = new Set(keys[1 - index].values());
    return [...own].filter(([, key]) => !others.has(key)).map(([node]) => node);
  });
  // Two alternatives can be written alike. Then the difference is in the rules with the dot.
  const marked = new Set(
    unshared.length > 0 ? unshared : keys.flatMap((own) => [...own.keys()].filter(holdsDot)),
  );
  return trees.map((tree) => twigOf(tree, marked));
}

export function leaf(kind: Twig["kind"], text: string): Twig {
  return { kind, label: harmless(clipped(text, LONGEST_LABEL)), children: [], differs: false };
}

function holdsDot(node: Derivation): boolean {
  return "symbol" in node && Boolean(node.children?.some((child) => "dot" in child));
}

/** Names each rule by its symbol, its leaves and their distance from the dot. */
function keysOf(tree: Derivation): Map<Derivation, string> {
  const leaves: string[] = [];
  const rules: { node: Derivation; symbol: string; from: number; to: number }[] = [];
  let dot = 0;
  const visit = (node: Derivation): void => {
    if ("dot" in node) return void (dot = leaves.length);
    if (!node.children) return void leaves.push(node.symbol);
    const from = leaves.length;
    node.children.forEach(visit);
    rules.push({ node, symbol: node.symbol, from, to: leaves.length });
  };
  visit(tree);

  // A cycle puts one rule over the same symbols several times.
  const seen = new Map<string, number>();
  return new Map(
    rules.map(({ node, symbol, from, to }) => {
      const key = JSON.stringify([symbol, from - dot, leaves.slice(from, to)]);
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return [node, `${key} ${seen.get(key)}`];
    }),
  );
}

function twigOf(node: Derivation, marked: ReadonlySet<Derivation>): Twig {
  if ("dot" in node) return leaf("dot", DOT_SIGN);
  if (!node.children) return leaf("leaf", node.symbol);
  const children = node.children.map((child) => twigOf(child, marked));
  if (children.every(({ kind }) => kind === "dot")) children.unshift(leaf("empty", "ε"));
  return shortened({ ...leaf("rule", node.symbol), children, differs: marked.has(node) });
}

/** Keeps the two ends of a long chain. The chain below `top` has been shortened already. */
function shortened(top: Twig): Twig {
  const chain = [top];
  for (let last = top; last.children.length === 1;) {
    last = last.children[0];
    if (last.children.length === 0 || last.differs !== top.differs) break;
    chain.push(last);
  }
  if (chain.length <= LONGEST_CHAIN) return top;
  const hidden = chain.slice(1, -1).flatMap((twig) => twig.hidden ?? [twig.label]);
  const gap = leaf("gap", `${hidden.length} more rules`);
  const { differs } = top;
  return { ...top, children: [{ ...gap, hidden, differs, children: chain.slice(-1) }] };
}
