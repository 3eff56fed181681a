// Reads a grammar file, and all the files that it depends on. Each is read once.
import { type Problems, Refusal } from "../../base/diagnostic.js";
import { checkNesting, type Limits, limitsFrom } from "../../base/limits.js";
import { baseNameOf, beside, isRelative } from "../../base/paths.js";
import { SourceFile } from "../../base/source.js";
import { Fragments } from "../native/fragments.js";
import { NativeLexer } from "../native/lexer.js";
import { parseFile } from "../native/parse.js";
import type { DependencySyntax, FileSyntax } from "../native/syntax.js";

/** How a grammar's `%import`, `%extends` and `%with` reach other files. */
export interface FileAccess {
  /** The text of a file, or nothing if there is none. */
  readonly readFile?: (file: string) => string | undefined;
  /**
   * The file that a path means in the grammar `from`, by the same name each time. By default a
   * path that begins with `./` or `../` is joined to that grammar's folder, and any other is kept.
   */
  readonly resolve?: (path: string, from: string) => string | undefined;
  /** The files that the pattern of an `%examples` matches in the grammar `from`, for `readFile`. */
  readonly findFiles?: (pattern: string, from: string) => readonly string[];
}

export interface ReadOptions extends FileAccess {
  /** The sizes past which a grammar or an input is refused, where the defaults do not suit. */
  readonly limits?: Partial<Limits>;
}

export interface Module {
  readonly file: SourceFile;
  readonly limits: Limits;
  readonly syntax: FileSyntax;
  readonly fragments: Fragments;
  readonly dependencies: readonly Dependency[];
}

export interface Dependency extends DependencySyntax {
  readonly target: Module;
}

/**
 * Gives nothing if a file cannot be read, since all that it defines would be reported as missing.
 */
export function loadModules(
  root: SourceFile,
  options: ReadOptions,
  problems: Problems,
): Module | undefined {
  const { readFile, resolve = resolveByName } = options;
  const limits = limitsFrom(options.limits);
  const loaded = new Map<string, Module>();
  /** The files that are being read, each for the one before it. */
  const open: string[] = [];
  let isWhole = true;

  function load(file: SourceFile, identity: string): Module {
    const dependencies: Dependency[] = [];
    const fragments = new Fragments(limits);
    open.push(identity);
    const syntax = parseFile(new NativeLexer(file, fragments, limits), problems, (dependency) => {
      try {
        const target = follow(dependency);
        dependencies.push({ ...dependency, target });
        if (dependency.kind !== "%with") fragments.inherit(target.fragments);
      } catch (error) {
        isWhole = false;
        throw error;
      }
    });
    open.pop();
    loaded.set(identity, { file, limits, syntax, fragments, dependencies });
    return loaded.get(identity)!;
  }

  function follow({ kind, path: { text: path, span } }: DependencySyntax): Module {
    if (/\.(?:y|yy|jison)$/i.test(path)) {
      const help = "lalrus convert rewrites a Yacc or Jison grammar in it";
      throw new Refusal("unsupported", span, `${kind} takes only the native notation`, { help });
    }
    if (!readFile) {
      const help = "give the library the option readFile";
      throw new Refusal("missing-file", span, `there is no way to read ${path}`, { help });
    }
    const name = resolve(path, span.file.name);
    if (name !== undefined && open.includes(name)) {
      const [first, ...others] = [...open.slice(open.indexOf(name)), name].map(baseNameOf);
      const message = `${first} needs ${others.join(", which needs ")}`;
      const help = "move what they share into a file of its own";
      throw new Refusal("import-cycle", span, message, { help });
    }
    checkNesting(open.length, limits, span, "linked files");
    if (name !== undefined && loaded.has(name)) return loaded.get(name)!;

    let text;
    try {
      text = name === undefined ? undefined : readFile(name);
    } catch (error) {
      throw new Refusal("missing-file", span, error instanceof Error ? error.message : `${error}`);
    }
    if (typeof text === "string") return load(new SourceFile(name!, text), name!);
    if (isRelative(path) || /^[/\\]/.test(path)) {
      throw new Refusal("missing-file", span, `there is no file ${name ?? path}`);
    }
    const help = `for a file beside this grammar, write "./${path}"`;
    throw new Refusal("missing-file", span, `no package has ${path}`, { help });
  }

  const module = load(root, resolve(`./${baseNameOf(root.name)}`, root.name) ?? root.name);
  return isWhole ? module : undefined;
}

function resolveByName(path: string, from: string): string {
  return isRelative(path) ? beside(from, path) : path;
}
