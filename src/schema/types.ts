// Infers the type of every rule and node from the way its value is made.
import type { Alternative, Grammar, GrammarSymbol, Nonterminal } from "../grammar/grammar.js";
import type { Value } from "../grammar/value.js";
import { groupBy, unique } from "../base/collections.js";
import { components } from "../base/digraph.js";
import { alternativesOf, type NodeShape, type NodeShapes } from "./nodes.js";
import { propertyName, quote } from "../base/javascript.js";
import { nameTypes, type ReservedNames, type TypeName, type TypeNames } from "./type-names.js";

export class Types {
  private readonly alternatives: ReadonlyMap<GrammarSymbol, Alternative[]>;
  /** Rules that pass values round in a circle. TypeScript lets no alias do that. */
  private readonly circles = new Map<GrammarSymbol, GrammarSymbol[]>();
  private readonly names: TypeNames;

  constructor(
    private readonly grammar: Grammar,
    private readonly shapes: NodeShapes,
    reserved: ReservedNames,
  ) {
    this.alternatives = groupBy(alternativesOf(grammar), (alternative) => alternative.owner);
    const { symbols } = grammar;
    const ids = new Map(symbols.map((symbol, id) => [symbol, id]));
    // An option may mention a rule that matches no input, and so is no longer among the symbols.
    const graph = symbols.map((symbol) => {
      return this.outcomes(symbol).flatMap(({ passed }) => (passed && ids.get(passed)) ?? []);
    });
    for (const component of components(graph)) {
      const circle = component.map((id) => symbols[id]);
      for (const symbol of circle) this.circles.set(symbol, circle);
    }
    this.names = nameTypes(grammar, shapes, reserved, (rule) => {
      const values = this.ownOutcomes(rule).map(({ value }) => value);
      return (
        !rule.type && values.every((value) => value.kind === "node" && value.name === rule.name)
      );
    });
  }

  get exportedNames(): string[] {
    return [...this.names.rules.values(), ...this.names.nodes.values()].map(
      (name) => name.exported,
    );
  }

  ofSymbol(symbol: GrammarSymbol): string {
    return union(this.membersOfSymbol(symbol));
  }

  ofValue(alternative: Alternative, value: Value): string {
    return union(this.members(alternative, value));
  }

  /** `values` has the local name of each value that the module exports. */
  declarations(values: ReadonlyMap<string, string>): string[] {
    const declare = (keyword: string, { local, exported }: TypeName, body: string): string => {
      if (local === exported && !values.has(exported)) return `export ${keyword} ${local} ${body}`;
      // Two export lists cannot have one name, so the value's export must carry the type too.
      const naming = values.has(exported)
        ? `type ${values.get(exported)} = ${local};`
        : `export type { ${local} as ${exported} };`;
      return `${keyword} ${local} ${body}\n${naming}`;
    };
    const nodes = new Set(this.names.nodes.values());
    const rules = [...this.names.rules].filter(([, name]) => !nodes.has(name));
    const anyNode = [...nodes].map(({ local }) => local);
    return [
      ...rules.map(([rule, name]) => declare("type", name, `=${alias(this.membersOfRule(rule))};`)),
      ...[...this.shapes].map(([node, shape]) => {
        return declare("interface", this.names.nodes.get(node)!, this.fieldsOf(node, shape));
      }),
      ...(nodes.size > 0 ? [`export type AnyNode =${alias(anyNode)};`] : []),
    ];
  }

  /** The values that a rule can have, with the symbol for those that it merely passes on. */
  private outcomes(
    symbol: GrammarSymbol,
  ): { alternative: Alternative; value: Value; passed?: GrammarSymbol }[] {
    if (symbol.type) return [];
    const branches = (value: Value): Value[] => {
      return value.kind === "choice" ? value.branches.flatMap(branches) : [value];
    };
    return (this.alternatives.get(symbol) ?? []).flatMap((alternative) => {
      return branches(alternative.value).map((value) => {
        const passed = value.kind === "symbol" ? alternative.symbols[value.position] : undefined;
        return { alternative, value, passed };
      });
    });
  }

  private ownOutcomes(rule: GrammarSymbol): ReturnType<Types["outcomes"]> {
    const circle = this.circles.get(rule)!;
    const outcomes = unique([rule, ...circle]).flatMap((member) => this.outcomes(member));
    return outcomes.filter(({ passed }) => !passed || this.circles.get(passed) !== circle);
  }

  private membersOfRule(rule: Nonterminal): string[] {
    if (rule.type) return [rule.type];
    return this.ownOutcomes(rule).flatMap(({ alternative, value }) =>
      this.members(alternative, value),
    );
  }

  private membersOfSymbol(symbol: GrammarSymbol): string[] {
    if (symbol.kind === "rule") return [this.names.rules.get(symbol)?.local ?? "never"];
    if (symbol.kind === "midrule") return ["null"];
    if (symbol.kind === "terminal") {
      if (symbol.action) return [symbol.type ? operand(symbol.type) : "unknown"];
      const text = fixedText(this.grammar, symbol);
      return [text === undefined ? "string" : quote(text)];
    }
    const [first] = this.alternatives.get(symbol) ?? [];
    return first ? this.members(first, first.value) : ["never"];
  }

  private members(alternative: Alternative, value: Value): string[] {
    switch (value.kind) {
      case "null":
        return ["null"];
      case "symbol":
        return this.membersOfSymbol(alternative.symbols[value.position]);
      case "tuple":
        return [`[${value.items.map((item) => this.ofValue(alternative, item)).join(", ")}]`];
      case "append": {
        const items = unique(this.members(alternative, value.item));
        return [items.length > 1 ? `(${union(items)})[]` : `${items[0]}[]`];
      }
      case "emptyList":
        // It always stands beside a list, whose type covers it.
        return [];
      case "choice":
        return value.branches.flatMap((branch) => this.members(alternative, branch));
      case "node":
        return [this.names.nodes.get(value.name)!.local];
      case "action": {
        const { type } = alternative.owner;
        return [value === alternative.value && type ? operand(type) : "unknown"];
      }
    }
  }

  private fieldsOf(name: string, { labels, uses }: NodeShape): string {
    const fields = labels.map((label) => {
      const members = uses.flatMap(({ alternative, node }) => {
        const value = node.labels.get(label);
        return value ? this.members(alternative, value) : ["null"];
      });
      return `${propertyName(label)}: ${union(members)}`;
    });
    const all = [`type: ${quote(name)}`, "start: number", "end: number", ...fields];
    return `{\n${all.map((field) => `  ${field};\n`).join("")}}`;
  }
}

/** The text of a token that can have only one. */
export function fixedText({ lexicon }: Grammar, symbol: GrammarSymbol): string | undefined {
  if (symbol.kind !== "terminal" || lexicon.readsNames) return undefined;
  const { pattern } = symbol;
  return pattern?.kind === "literal" && !pattern.ignoreCase ? pattern.text : undefined;
}

function distinct(members: readonly string[]): string[] {
  if (members.includes("unknown")) return ["unknown"];
  const solid = unique(members).filter((member) => member !== "null");
  if (members.includes("null")) solid.push("null");
  return solid.length > 0 ? solid : ["never"];
}

function union(members: readonly string[]): string {
  return distinct(members).join(" | ");
}

/** The right side of a type alias, on several lines if it is long. */
function alias(members: readonly string[]): string {
  const oneLine = union(members);
  const parts = distinct(members);
  if (oneLine.length <= 70 || parts.length === 1) return ` ${oneLine}`;
  return parts.map((member) => `\n  | ${member}`).join("");
}

/** A type of the user's, fit to stand in a union or before `[]`. */
export function operand(type: string): string {
  return /^[\w$.]+$/.test(type) ? type : `(${type})`;
}
