// Sorts the files of a grammar into the host and its extensions.
//
// What the main file reaches by `%import` and `%extends` is the host. Any other file that is named
// by `%with` or `%extends` is an extension. Each extension has its own copy of what it imports,
// so that two extensions share nothing but the grammars that they extend.
import { getOrAdd } from "../../base/collections.js";
import type { Problems } from "../../base/diagnostic.js";
import { reachable } from "../../base/digraph.js";
import { baseNameOf } from "../../base/paths.js";
import type { Mutable } from "../../grammar/draft.js";
import type { Extension } from "../../grammar/grammar.js";
import type { Dependency, Module } from "./modules.js";

/** A file, in the host or in one extension. */
export interface Part {
  readonly module: Module;
  readonly extension?: Extension;
  readonly imports: readonly Part[];
  /** The grammars that it extends directly. */
  readonly bases: readonly Part[];
  /** Itself, and all that it imports and inherits. */
  readonly seen: ReadonlySet<Part>;
}

/**
 * Each part comes after those that it sees. With `asExtension`, the main file is not in the host.
 */
export function sortIntoParts(main: Module, problems: Problems, asExtension = false): Part[] {
  const everyModule = reachable([main], ({ dependencies }) =>
    dependencies.map(({ target }) => target),
  );
  const additions = [...everyModule].flatMap((module) => dependenciesOf(module, "%with"));
  const basesOf = (module: Module): Module[] => {
    const bases = dependenciesOf(module, "%extends").map(({ target }) => target);
    return bases.length === 0 && hasNoRules(module) ? impliedHosts(module) : bases;
  };
  const needs = (module: Module): Module[] => [
    ...basesOf(module),
    ...dependenciesOf(module, "%import").map(({ target }) => target),
  ];
  const host = reachable(asExtension ? basesOf(main) : [main], needs);

  const parts: Part[] = [];
  const extensions: Extension[] = [];
  const made = new Map<Module, Part>();

  function newPart(module: Module, extension?: Extension, visible: readonly Part[] = []): Part {
    const bases = basesOf(module).map(partFor);
    const known = [...visible, ...bases.flatMap((base) => [...base.seen])];
    const imports = dependenciesOf(module, "%import").map(({ target }) => {
      const part = extension
        ? (known.find((one) => one.module === target) ?? newPart(target, extension, known))
        : partFor(target);
      known.push(...part.seen);
      return part;
    });
    const seen = new Set([...bases, ...imports].flatMap((part) => [...part.seen]));
    const part = { module, extension, imports, bases, seen };
    seen.add(part);
    parts.push(part);
    return part;
  }

  function partFor(module: Module): Part {
    return getOrAdd(made, module, () => {
      if (host.has(module)) return newPart(module);
      const dependencies = additions.filter(({ target }) => target === module);
      const extension = extensionFor(module, dependencies, extensions, problems);
      extensions.push(extension);
      const part = newPart(module, extension);
      extension.bases = [...part.seen].flatMap((seen) => seen.extension ?? []);
      return part;
    });
  }

  partFor(main);
  for (const dependency of additions) {
    const { seen } = partFor(dependency.target);
    if (!host.has(dependency.target)) checkHost(dependency, [...seen], problems);
  }
  return parts;
}

function dependenciesOf({ dependencies }: Module, kind: Dependency["kind"]): Dependency[] {
  return dependencies.filter((dependency) => dependency.kind === kind);
}

function hasNoRules({ syntax, dependencies }: Module): boolean {
  return syntax.rules.length === 0 && dependencies.every(({ kind }) => kind === "%with");
}

/** A file that only lists extensions inherits what the first of them extends. */
function impliedHosts(module: Module): Module[] {
  const listed = module.dependencies.map(({ target }) => target);
  const above = (one: Module): Module[] =>
    listed.includes(one)
      ? dependenciesOf(one, "%extends").flatMap(({ target }) => above(target))
      : [one];
  return listed.slice(0, 1).flatMap(above);
}

function extensionFor(
  { file }: Module,
  dependencies: readonly Dependency[],
  others: readonly Extension[],
  problems: Problems,
): Mutable<Extension> {
  const [prefix, ...more] = dependencies.flatMap((dependency) => dependency.prefix ?? []);
  for (const { text, span } of more.filter((one) => one.text !== prefix.text)) {
    const notes = [{ span: prefix.span, message: "given here" }];
    const message = `this extension cannot be ${text}: it already has the prefix ${prefix.text}`;
    problems.error("duplicate-definition", span, message, { notes });
  }
  if (prefix && others.some((other) => other.prefix === prefix.text)) {
    problems.error("duplicate-definition", prefix.span, `two extensions are called ${prefix.text}`);
  }

  const stem = baseNameOf(file.name).replace(/\.[^.]*$/, "");
  const wanted = prefix?.text ?? stem.replace(/\W+/g, "_").replace(/^(?![a-z])/i, "x");
  let name = wanted;
  for (let count = 2; others.some((other) => other.name === name); count++) name = wanted + count;
  const span = dependencies.at(0)?.span ?? file.span(0, 0);
  return { name, prefix: prefix?.text, span, file, bases: [] };
}

function checkHost({ path, target }: Dependency, seen: readonly Part[], problems: Problems): void {
  const ancestors = reachable([seen.at(-1)!], ({ bases }) => bases);
  const foreignHost = [...ancestors].find(
    ({ bases, extension }) => extension && bases.length === 0,
  );
  if (!foreignHost) return;
  const [own, other] = [target, foreignHost.module].map(({ file }) => baseNameOf(file.name));
  if (foreignHost.module === target) {
    const help = "to share its tokens and rules, write %import";
    problems.error("wrong-host", path.span, `${own} is no extension: it has no %extends`, { help });
  } else {
    const message = `${own} extends ${other}, and this grammar does not`;
    const notes = dependenciesOf(target, "%extends").map(({ span }) => ({ span, message: "" }));
    problems.error("wrong-host", path.span, message, { notes });
  }
}
