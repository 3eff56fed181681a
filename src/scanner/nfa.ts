// Compiles a pattern to a nondeterministic automaton (Thompson, 1968). As in Pike's virtual
// machine, the options of each choice are in the order in which a backtracking engine would try
// them:
//
//   /ab*/     read a, then choose: (1) read b and choose again, (2) match
//   /ab*?/    the same, with the two options swapped
//
// No loop of the automaton reads nothing. That takes care, since JavaScript abandons an optional
// repetition that has matched nothing. So each part is compiled with two continuations: `ifEmpty`
// for when the repetition around it has still read nothing, and `ifRead` for when it has.
import type { AST } from "@eslint-community/regexpp";
import { getOrAdd, memoize } from "../base/collections.js";
import type { Pattern } from "../grammar/grammar.js";
import { parseRegex } from "../grammar/pattern.js";
import type { ScannerBudget } from "./budget.js";
import { type CharNode, type CharSet, charsOf, charsOfLetter } from "./characters.js";

export type NfaNode =
  | { readonly kind: "read"; readonly chars: CharSet; readonly next: number }
  | { readonly kind: "choose"; readonly options: number[] }
  | { readonly kind: "match" };

export interface Nfa {
  readonly nodes: readonly NfaNode[];
  readonly start: number;
}

const [MATCH, FAIL] = [0, 1];

export function compilePattern(pattern: Pattern, budget: ScannerBudget): Nfa {
  const nodes: NfaNode[] = [{ kind: "match" }, { kind: "choose", options: [] }];
  const add = (node: NfaNode): number => nodes.push(node) - 1;

  if (pattern.kind === "literal") {
    const start = [...pattern.text].reduceRight((next, letter) => {
      return add({
        kind: "read",
        chars: charsOfLetter(letter.codePointAt(0)!, pattern.ignoreCase),
        next,
      });
    }, MATCH);
    return { nodes, start };
  }

  const { tree, flags } = parseRegex(pattern, budget.limits);
  const charsOfNode = memoize((node: CharNode) => charsOf(node, flags));
  const compiled = new Map<string, number>();

  function compile(node: AST.Node, ifEmpty: number, ifRead: number): number {
    budget.spend("parts", 1, pattern.span);
    const key = `${node.type} ${node.start} ${ifEmpty} ${ifRead}`;
    return getOrAdd(compiled, key, () => {
      if (node.type === "Quantifier") return repeat(node, ifEmpty, ifRead);
      if (node.type === "Alternative") {
        return sequence(node.elements.length, (index) => node.elements[index], ifEmpty, ifRead);
      }
      if ("alternatives" in node) {
        const options = node.alternatives.map((option) => compile(option, ifEmpty, ifRead));
        return add({ kind: "choose", options });
      }
      return add({ kind: "read", chars: charsOfNode(node as CharNode), next: ifRead });
    });
  }

  function sequence(
    length: number,
    partAt: (index: number) => AST.Node,
    ifEmpty: number,
    ifRead: number,
  ): number {
    for (let index = length - 1; index >= 0; index--) {
      const part = partAt(index);
      [ifEmpty, ifRead] = [compile(part, ifEmpty, ifRead), compile(part, ifRead, ifRead)];
    }
    return ifEmpty;
  }

  function repeat(node: AST.Quantifier, ifEmpty: number, ifRead: number): number {
    const { element, min, max, greedy } = node;
    const ordered = (again: number, exit: number): number[] =>
      greedy ? [again, exit] : [exit, again];
    const choose = (again: number, exit: number): number => {
      return add({ kind: "choose", options: ordered(again, exit) });
    };

    // The optional repetitions. One that reads nothing goes to FAIL.
    let again = FAIL;
    if (max === Infinity) {
      const options: number[] = [];
      again = compile(element, FAIL, add({ kind: "choose", options }));
      options.push(...ordered(again, ifRead));
    } else {
      for (let left = max - min; left > 0; left--) {
        again = compile(element, FAIL, choose(again, ifRead));
      }
    }
    const afterRead = choose(again, ifRead);
    const afterEmpty = ifEmpty === ifRead ? afterRead : choose(again, ifEmpty);
    return sequence(min, () => element, afterEmpty, afterRead);
  }

  return { nodes, start: compile(tree, MATCH, MATCH) };
}
