// Finds the variables of a script, and tells which of them it does not declare.
import type { AnyNode, Identifier } from "acorn";
import { nodesOf } from "../code/syntax-tree.js";

/** A node, and the way to it. */
export interface Path<Node extends AnyNode = AnyNode> {
  readonly node: Node;
  readonly parent?: Path;
}

export interface Variable extends Path<Identifier> {
  /** Whether no scope around it declares it. */
  readonly isFree: boolean;
  readonly isAssigned: boolean;
}

const FUNCTION = /Function|Program|StaticBlock/;
const BLOCK = /Function|Program|Block|^For|^SwitchStatement|Catch|ClassExpression/;

export function pathsIn(root: AnyNode): Path[] {
  const paths = new Map<AnyNode | undefined, Path>();
  for (const { node, ancestors } of nodesOf(root)) {
    paths.set(node, { node, parent: paths.get(ancestors.at(-1)) });
  }
  return [...paths.values()];
}

export function variablesAmong(paths: readonly Path[]): Variable[] {
  const declared = new Map<Path, Set<string>>();
  const assigned = new Set<AnyNode>();
  function declare(scope: Path, patterns: readonly (AnyNode | null | undefined)[]): void {
    const names = declared.get(scope) ?? new Set();
    for (const { name } of patterns.flatMap(targetsOf)) names.add(name);
    declared.set(scope, names);
  }

  for (const path of paths) {
    const { node } = path;
    if (node.type === "VariableDeclaration") {
      const names = node.declarations.map(({ id }) => id);
      declare(around(path, node.kind === "var" ? FUNCTION : BLOCK), names);
    }
    if ("id" in node && /Function|Class/.test(node.type)) {
      declare(node.type.endsWith("Declaration") ? around(path, BLOCK) : path, [node.id]);
    }
    if ("params" in node) declare(path, node.params);
    if (node.type === "CatchClause") declare(path, [node.param]);
    if ("left" in node && /^(?:AssignmentExpression|For)/.test(node.type)) {
      for (const target of targetsOf(node.left)) assigned.add(target);
    }
  }

  return paths.filter(isVariable).map((path) => {
    let scope = path.parent;
    while (scope && !declared.get(scope)?.has(path.node.name)) scope = scope.parent;
    return { ...path, isFree: !scope, isAssigned: assigned.has(path.node) };
  });
}

/** The nearest node of a kind that holds this one, or else the root. */
export function around({ parent }: Path, kind: RegExp): Path {
  let outer = parent!;
  while (outer.parent && !kind.test(outer.node.type)) outer = outer.parent;
  return outer;
}

/** The `name` of `node.name`. */
export function propertyReadFrom({ node, parent }: Path): string | undefined {
  const member = parent!.node;
  if (member.type !== "MemberExpression" || member.object !== node) return undefined;
  return member.property.type === "Identifier" && !member.computed
    ? member.property.name
    : undefined;
}

/** Unlike the name of a property or a label. */
function isVariable(path: Path): path is Path<Identifier> {
  const { node } = path;
  const parent = path.parent?.node;
  if (node.type !== "Identifier" || !parent || parent.type === "MetaProperty") return false;
  if ("label" in parent) return parent.label !== node;
  if (!("computed" in parent) || parent.computed) return true;
  return "key" in parent ? parent.key !== node : parent.property !== node;
}

/** The variables that a pattern gives values to. */
function targetsOf(pattern: AnyNode | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ArrayPattern":
      return pattern.elements.flatMap(targetsOf);
    case "ObjectPattern":
      return pattern.properties.flatMap(targetsOf);
    case "Property":
      return targetsOf(pattern.value);
    case "AssignmentPattern":
      return targetsOf(pattern.left);
    case "RestElement":
      return targetsOf(pattern.argument);
    default:
      return [];
  }
}
