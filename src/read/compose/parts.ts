// Sorts the files of a grammar into the host and its extensions.
//
// What the main file reaches by `%import` and `%extends` is the host. Any other file that is named
// by `%with` or `%extends` is an extension. Each extension has its own copy of what it imports,
// so that two extensions share nothing but the grammars that they extend.
import { getOrAdd } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import type { Problems } from "../../base/diagnostic.js";
import type { Mutable } from "../../grammar/draft.js";
import type { Extension } from "../../grammar/grammar.js";
import type { Link, Module } from "./modules.js";
import { baseNameOf } from "../../base/paths.js";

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

/** Each comes after those that it sees. With `asExtension`, the main file is no part of the host. */
export function partsOf(main: Module, problems: Problems, asExtension = false): Part[] {
  const everyModule = reachable([main], ({ links }) => links.map(({ target }) => target));
  const additions = [...everyModule].flatMap((module) => linksOf(module, "%with"));
  const basesOf = (module: Module): Module[] => {
    const bases = linksOf(module, "%extends").map(({ target }) => target);
    return bases.length === 0 && hasNoRules(module) ? impliedHosts(module) : bases;
  };
  const needs = (module: Module): Module[] => [
    ...basesOf(module),
    ...linksOf(module, "%import").map(({ target }) => target),
  ];
  const host = reachable(asExtension ? basesOf(main) : [main], needs);

  const parts: Part[] = [];
  const extensions: Extension[] = [];
  const made = new Map<Module, Part>();

  function newPart(module: Module, extension?: Extension, visible: readonly Part[] = []): Part {
    const bases = basesOf(module).map(partFor);
    const known = [...visible, ...bases.flatMap((base) => [...base.seen])];
    const imports = linksOf(module, "%import").map(({ target }) => {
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
      const links = additions.filter(({ target }) => target === module);
      const extension = extensionFor(module, links, extensions, problems);
      extensions.push(extension);
      const part = newPart(module, extension);
      extension.bases = [...part.seen].flatMap((seen) => seen.extension ?? []);
      return part;
    });
  }

  partFor(main);
  for (const link of additions) {
    const { seen } = partFor(link.target);
    if (!host.has(link.target)) checkHost(link, [...seen], problems);
  }
  return parts;
}

function linksOf({ links }: Module, kind: Link["kind"]): Link[] {
  return links.filter((link) => link.kind === kind);
}

function hasNoRules({ syntax, links }: Module): boolean {
  return syntax.rules.length === 0 && links.every(({ kind }) => kind === "%with");
}

/** A file that only lists extensions inherits what the first of them extends. */
function impliedHosts(module: Module): Module[] {
  const listed = module.links.map(({ target }) => target);
  const above = (one: Module): Module[] =>
    listed.includes(one) ? linksOf(one, "%extends").flatMap(({ target }) => above(target)) : [one];
  return listed.slice(0, 1).flatMap(above);
}

function extensionFor(
  { file }: Module,
  links: readonly Link[],
  others: readonly Extension[],
  problems: Problems,
): Mutable<Extension> {
  const [prefix, ...more] = links.flatMap((link) => link.prefix ?? []);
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
  const span = links.at(0)?.span ?? file.span(0, 0);
  return { name, prefix: prefix?.text, span, file, bases: [] };
}

function checkHost({ path, target }: Link, seen: readonly Part[], problems: Problems): void {
  const ancestors = reachable([seen.at(-1)!], ({ bases }) => bases);
  const stranger = [...ancestors].find(({ bases, extension }) => extension && bases.length === 0);
  if (!stranger) return;
  const [own, other] = [target, stranger.module].map(({ file }) => baseNameOf(file.name));
  if (stranger.module === target) {
    const help = "to share its tokens and rules, write %import";
    problems.error("wrong-host", path.span, `${own} is no extension: it has no %extends`, { help });
  } else {
    const message = `${own} extends ${other}, and this grammar does not`;
    const notes = linksOf(target, "%extends").map(({ span }) => ({ span, message: "" }));
    problems.error("wrong-host", path.span, message, { notes });
  }
}
