// What the code of a Jison grammar, which is written for CommonJS, needs in an ES module.

type Require = (path: string) => unknown;

interface Host {
  process?: { getBuiltinModule?(name: "module"): { createRequire(url: string): Require } };
}

/** Sloppy code may set a property of a string or a number, to no effect. Strict code would throw. */
export function assignable(value: unknown): unknown {
  return typeof value === "object" || value === undefined ? value : Object(value);
}

/** An `import` of Node's module would keep the file from loading in a browser. */
export function requireOfNode(url: string): Require | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.("module").createRequire(url);
}

/** A bundler knows a module only by a path that is written out, as each of `loaders` has it. */
export function requireAmong(loaders: Record<string, () => unknown>, other?: Require): Require {
  const require: Require = (path) => {
    if (Object.keys(loaders).includes(path)) return loaders[path]!();
    if (other) return other(path);
    throw Object.assign(new Error(`Cannot find module '${path}'`), { code: "MODULE_NOT_FOUND" });
  };
  return Object.assign(require, other);
}

interface Namespace {
  readonly __esModule?: boolean;
  readonly default?: Namespace;
}

/** What `require` gives of a package that has been imported. CommonJS arrives as the default. */
export function exportsOfPackage(namespace: Namespace): unknown {
  if (namespace.default?.__esModule) return namespace.default;
  return namespace.__esModule ? namespace : (namespace.default ?? namespace);
}
