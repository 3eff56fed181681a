// Picks the parts of the runtime that a module needs. The build has cut the runtime into its
// declarations, and put a `$` before each private name, so that none meets a name of the user's.
import { reachable } from "../base/digraph.js";
import type { Links } from "./links.js";
import { DECLARATIONS } from "./runtime.generated.js";

export interface Declaration {
  readonly name: string;
  readonly isPublic: boolean;
  /** A type that keeps its private name, and is exported without the `$` unless the grammar has that name. */
  readonly isOffered: boolean;
  /** Exists only for the type checker. */
  readonly isType: boolean;
  /** Its value is missing, for the emitter to supply. */
  readonly isLinked: boolean;
  readonly needs: readonly string[];
  readonly ts: string;
  readonly js: string;
  /** For a declaration file; only if it is public or offered. */
  readonly dts: string;
}

const PLAIN_CONSTANT = /^const [^=\n]* = (?:-?\d[\d_]*|true|false|null);$/m;

const BY_NAME = new Map(DECLARATIONS.map((declaration) => [declaration.name, declaration]));
export const PUBLIC_DECLARATIONS = DECLARATIONS.filter((declaration) => declaration.isPublic);
export const OFFERED_DECLARATIONS = DECLARATIONS.filter((declaration) => declaration.isOffered);

/** The declarations that `user` mentions, and all that they need, in an order that can run. */
export function runtimeFor(user: string, links: Links, language: "ts" | "js"): string {
  const valueOf = (name: string): string => links[name.slice(1) as keyof Links];
  const mentionedIn = (text: string): string[] => {
    // A token of the user's may look like a name of the runtime's.
    return (text.match(/\/\/.*|"(?:[^"\\]|\\.)*"|\$\w+/g) ?? []).filter((name) =>
      BY_NAME.has(name),
    );
  };
  const exported = [...PUBLIC_DECLARATIONS, ...OFFERED_DECLARATIONS];
  const roots = [...exported.map(({ name }) => name), ...mentionedIn(user)];
  const needed = reachable(roots, (name) => {
    const { needs, isLinked } = BY_NAME.get(name)!;
    return isLinked && BY_NAME.has(valueOf(name)) ? [...needs, valueOf(name)] : needs;
  });

  const chosen = DECLARATIONS.filter((one) => needed.has(one.name) && one[language] !== "");
  const textOf = (one: Declaration): string =>
    one.isLinked ? `${one[language]} = ${valueOf(one.name)};` : one[language];
  // Bundlers fold plain constants only if they come first, and can then drop the code that they
  // switch off. A link to a part of the runtime must come after that part.
  const placeOf = (one: Declaration): number => {
    if (one.isLinked && BY_NAME.has(valueOf(one.name))) return 2;
    return PLAIN_CONSTANT.test(textOf(one)) ? 0 : 1;
  };
  return chosen
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map(textOf)
    .join("\n\n");
}
