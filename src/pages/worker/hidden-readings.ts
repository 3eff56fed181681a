// What the parser's own trees do not tell about an input: a parse that it has set aside, and how two
// parses with one tree differ. The interpreter knows both, since it can follow every action, and
// keeps the rule of each node.
import type { Build } from "../../api/build.js";
import type { Grammar } from "../../grammar/grammar.js";
import { NONE } from "../../grammar/ids.js";
import type { ConcreteTree, Place } from "../../index.js";
import { inPostorder, type ParseTree, treesOf } from "../../interpret/forest.js";
import { Interpreter } from "../../interpret/interpreter.js";
import { describeLabel } from "../../report/describe.js";
import type { Overruled, TreeRow } from "./protocol.js";
import { areSameTree, differingParts, rowsOf } from "./rows.js";

export interface Parse {
  readonly tree: ParseTree;
  readonly rows: readonly TreeRow[];
}

const MOST_PARSES = 12;
/** Each parse is a whole tree, and for a longer input that is too much to wait for at every key. */
const LONGEST_INPUT = 20_000;

/** The first few that the rules and their precedence allow. There are none if code has a say. */
export function allowedParses(built: Build, input: string, initial: number): Parse[] {
  if (input.length > LONGEST_INPUT) return [];
  const outcome = new Interpreter(built, true).parse(input, initial);
  if (outcome.kind !== "accepted") return [];
  return treesOf(outcome.forest, MOST_PARSES).map(({ children: [tree] }) => {
    return { tree, rows: rowsOf(concreteTreeOf(built.tables.grammar, tree, input)) };
  });
}

/** Why the parser may give fewer parses than the rules allow, if it may. */
export function overrulerOf({ tables }: Build): Overruled["by"] | undefined {
  const { grammar, conflicts } = tables;
  if (conflicts.length === 0) return undefined;
  if (grammar.conflicts === "yacc") return "default";
  return grammar.rules.some(({ preference }) => preference !== 0) ? "preferences" : undefined;
}

/** `taken` is the parser's one tree. Without it, the parser has rejected the input. */
export function overruledAmong(
  parses: readonly Parse[],
  by: Overruled["by"],
  taken: readonly TreeRow[] | undefined,
): Overruled | undefined {
  if (!taken) return parses.length > 0 && by === "default" ? { by } : undefined;
  if (parses.length < 2) return undefined;
  const other = parses.find(({ rows }) => !areSameTree(rows, taken));
  return { by, contrast: other && differingParts(taken, other.rows) };
}

/** The alternatives at which two parses with these rows part. They may be the same one. */
export function placesOfTwins(
  { rules }: Grammar,
  parses: readonly Parse[],
  rows: readonly TreeRow[],
): Place[] {
  const [one, other] = parses.filter((parse) => areSameTree(parse.rows, rows));
  const pending = other ? [[one.tree, other.tree]] : [];
  for (const [ours, theirs] of pending) {
    const isAlike = (child: ParseTree, i: number): boolean => child.end === theirs.children[i].end;
    if (ours.rule !== theirs.rule || !ours.children.every(isAlike)) {
      const alternatives = new Set([ours, theirs].map(({ rule }) => rules[rule].alternative));
      const spans = [...alternatives].map(({ span }) => span).sort((a, b) => a.start - b.start);
      return spans.map((span) => describeLabel({ span, message: "" }));
    }
    ours.children.forEach((child, i) => pending.push([child, theirs.children[i]]));
  }
  return [];
}

/** As `parseTree` would give it: helpers have no nodes. */
function concreteTreeOf({ symbols }: Grammar, root: ParseTree, input: string): ConcreteTree {
  const made = new Map<ParseTree, ConcreteTree[]>();
  for (const node of inPostorder(root)) {
    const { start, end } = node;
    const { kind, name: symbol } = symbols[node.symbol];
    const children = node.children.flatMap((child) => made.get(child)!);
    if (node.rule === NONE) made.set(node, [{ symbol, start, end, text: input.slice(start, end) }]);
    else made.set(node, kind === "rule" ? [{ symbol, start, end, children }] : children);
  }
  return made.get(root)![0];
}
