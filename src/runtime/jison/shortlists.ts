// Tells a lexer which of its rules can begin with the next character, so that it tries only those.
// That holds while the rules are the grammar's. A program can change them only by way of
// `lexer.rules` or `lexer.conditions`, so the first look at either ends the short cut.

export interface Patterns {
  readonly rules: RegExp[];
  readonly conditions: Record<string, { rules: number[]; inclusive: boolean }>;
}

export interface Shortlists extends Patterns {
  /** For each rule, the ASCII characters that can begin it; `null` for any. */
  readonly beginnings: readonly (string | null)[];
  /** For the rules of a start condition, those that are worth trying at each character. */
  readonly lists: Map<readonly number[], number[][]>;
  areSound: boolean;
}

/** Gives the lexer its `rules` and `conditions`, and watches them. */
export function shortlistsFor(
  lexer: object,
  { rules, conditions }: Patterns,
  beginnings: Shortlists["beginnings"],
): Shortlists {
  const shortlists = { rules, conditions, beginnings, lists: new Map(), areSound: true };
  const ordinary = { enumerable: true, configurable: true };
  for (const name of ["rules", "conditions"] as const) {
    Object.defineProperty(lexer, name, {
      ...ordinary,
      get() {
        shortlists.areSound = false;
        return shortlists[name];
      },
      set(value) {
        shortlists.areSound = false;
        Object.defineProperty(this, name, { ...ordinary, writable: true, value });
      },
    });
  }
  return shortlists;
}

export function shortlisted(
  { beginnings, lists, areSound }: Shortlists,
  rules: readonly number[],
  input: string,
): readonly number[] {
  const code = input === "" ? Infinity : input.charCodeAt(0);
  if (code >= 128 || !areSound) return rules;
  let byCode = lists.get(rules);
  if (!byCode) lists.set(rules, (byCode = Array(128).fill(undefined)));
  return (byCode[code] ??= rules.filter((rule) => {
    return beginnings[rule]?.includes(String.fromCharCode(code)) ?? true;
  }));
}
