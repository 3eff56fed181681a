// Node's hooks for loading modules, on any version of Node.
import modules, { type LoadHook, type ResolveHook } from "node:module";

export interface Hooks {
  readonly resolve?: ResolveHook;
  readonly load?: LoadHook;
}

/**
 * Node 26 deprecates the hooks that run in a thread of their own. Earlier versions have the other
 * kind too, but some of them fail when a program uses both, as it would with tsx.
 */
export const HOOKS_SHARE_THREAD = parseInt(process.versions.node) >= 26;

/** Takes the hooks themselves if they share the thread, and otherwise the URL of their module. */
export function addHooks(hooks: Hooks | URL): void {
  if (hooks instanceof URL) modules.register(hooks.href);
  else (modules as typeof modules & { registerHooks(hooks: Hooks): void }).registerHooks(hooks);
}

/** A module that has no file, but is to import as if it stood at `url`. */
export interface ModuleInMemory {
  readonly url: string;
  readonly source: string;
}

const IN_MEMORY = "lalrus-module:";

/** A specifier is the one thing that reaches the hooks in whichever thread they run. */
export function specifierOf(module: ModuleInMemory): string {
  return IN_MEMORY + JSON.stringify(module);
}

export function moduleIn(specifier: string): ModuleInMemory | undefined {
  return specifier.startsWith(IN_MEMORY)
    ? JSON.parse(specifier.slice(IN_MEMORY.length))
    : undefined;
}
