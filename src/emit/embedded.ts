// Picks the parts of the runtime that a module needs. The build has cut the runtime into its
// declarations, and put a `$` before each private name, so that none meets a name of the user's.
import { reachable } from "../util/digraph.js";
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
  // A link to a part of the runtime must come after it.
  const isLate = ({ name, isLinked }: Declaration): boolean =>
    isLinked && BY_NAME.has(valueOf(name));
  return [...chosen.filter((one) => !isLate(one)), ...chosen.filter(isLate)]
    .map((one) => (one.isLinked ? `${one[language]} = ${valueOf(one.name)};` : one[language]))
    .join("\n\n");
}
