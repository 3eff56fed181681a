// Names the exported types. Any name works for a rule or a node: one that would hide something
// the module needs is declared under another name, and exported under its own.
import type { Grammar, Nonterminal } from "../grammar/grammar.js";
import type { NodeShapes } from "./nodes.js";
import { asIdentifier, isReservedWord } from "../base/javascript.js";

export interface TypeName {
  readonly local: string;
  readonly exported: string;
}

export interface TypeNames {
  readonly rules: ReadonlyMap<Nonterminal, TypeName>;
  readonly nodes: ReadonlyMap<string, TypeName>;
}

/** The names that a module needs for itself. */
export interface ReservedNames {
  readonly exports: readonly string[];
  readonly globals: readonly string[];
}

/** A rule of one of these names has always been exported with an underscore. */
const ALSO_RESERVED = ["AnyNode", "default", "recover", "expected"];

const TYPE_KEYWORDS =
  `any as asserts bigint boolean infer intrinsic keyof never number object readonly
  string symbol type undefined unique unknown globalThis Array Object Promise`.split(/\s+/);

/** `isNode` tells whether a rule's value is always the node of its own name. */
export function nameTypes(
  grammar: Grammar,
  shapes: NodeShapes,
  reserved: ReservedNames,
  isNode: (rule: Nonterminal) => boolean,
): TypeNames {
  const rules = grammar.symbols.filter((symbol): symbol is Nonterminal => symbol.kind === "rule");
  const exports = new Set([...reserved.exports, ...ALSO_RESERVED]);
  const locals = new Set([
    ...exports,
    ...TYPE_KEYWORDS,
    ...reserved.globals,
    ...namesOfTheUser(grammar),
  ]);
  const claim = (taken: Set<string>, wanted: string): string => {
    while (taken.has(wanted) || (taken === locals && isReservedWord(wanted))) wanted += "_";
    taken.add(wanted);
    return wanted;
  };
  const name = (wanted: string): TypeName => {
    const exported = claim(exports, asIdentifier(wanted));
    return { exported, local: claim(locals, exported) };
  };

  const ruleNames = new Map(rules.map((rule) => [rule, name(rule.name)]));
  const namesakes = new Map(rules.map((rule) => [rule.name, rule]));
  const nodeNames = [...shapes.keys()].map((node): [string, TypeName] => {
    const rule = namesakes.get(node);
    if (!rule) return [node, name(node)];
    return [node, isNode(rule) ? ruleNames.get(rule)! : name(`${node}Node`)];
  });
  return { rules: ruleNames, nodes: new Map(nodeNames) };
}

/** What `%code` declares or imports, and the generic types that annotations mention. */
function namesOfTheUser({ prologue, symbols }: Grammar): string[] {
  const code = prologue.map(({ text }) => text).join("\n");
  const declared = code.matchAll(
    /\b(?:type|interface|class|enum|namespace)\s+([\p{ID_Continue}$]+)/gu,
  );
  const imports = [...code.matchAll(/\bimport\b([^;"']*)/g)].map(([, names]) => names).join(" ");
  const annotations = symbols.map((symbol) => symbol.type ?? "").join(" ");
  return [
    ...[...declared].map(([, name]) => name),
    ...(imports.match(/[\p{ID_Continue}$]+/gu) ?? []),
    ...(`${annotations} ${code}`.match(/[\p{ID_Continue}$]+(?=<)/gu) ?? []),
    // In `Date: Date = …`, the type cannot mean the rule.
    ...symbols
      .filter(({ name, type }) => type?.split(/\s*\|\s*/).includes(name))
      .map(({ name }) => name),
  ];
}
