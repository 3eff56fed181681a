// Programs with one token deleted, inserted or replaced.
import type { Program } from "./corpora.js";
import { Dice } from "./inputs.js";

interface Tree {
  readonly start: number;
  readonly end: number;
  readonly children?: readonly Tree[];
}

export interface Mutant extends Program {
  readonly kind: (typeof KINDS)[number];
  readonly offset: number;
}

const KINDS = ["deleted", "inserted", "replaced"] as const;

function tokensOf(tree: Tree): Tree[] {
  const tokens: Tree[] = [];
  for (let pending = [tree], next; (next = pending.pop());) {
    for (const child of next.children ?? []) pending.push(child);
    if (!next.children && next.end > next.start) tokens.push(next);
  }
  return tokens;
}

/** A seeded series without end. A new token is a copy of any token of the same file. */
export function* mutantsOf(
  programs: readonly Program[],
  parseTree: (text: string) => Tree,
): Generator<Mutant> {
  const dice = new Dice();
  for (;;) {
    const { path, text } = dice.pick(programs);
    const tokens = tokensOf(parseTree(text));
    if (tokens.length === 0) continue;
    const [kind, { start, end }, other] = [dice.pick(KINDS), dice.pick(tokens), dice.pick(tokens)];
    const added = kind === "deleted" ? "" : text.slice(other.start, other.end);
    const rest = text.slice(kind === "inserted" ? start : end);
    yield { path, kind, offset: start, text: `${text.slice(0, start)} ${added} ${rest}` };
  }
}
