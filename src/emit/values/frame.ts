// Where a reducer finds the symbols of its alternative.
//
// Most lie on the stack, in slots that the rule fixes. Those in a rule's tail are known only at run
// time: the tail's value is a record with `v3`, `s3` and `e3` for the value, start and end of the
// symbol at position 3, and `c1` for the branch taken at choice 1.
import type { Grammar, Rule } from "../../grammar/grammar.js";
import type { PositionRange } from "../../grammar/value.js";
import { indexInSorted, range } from "../../base/collections.js";
import { quote } from "../../base/javascript.js";
import { SURE, typed } from "../code/text.js";
import { fixedText } from "../../schema/types.js";

/** Expressions for the start and the end of a stretch of the input. */
export interface Bounds {
  readonly start: string;
  readonly end: string;
}

/** Expressions for such a stretch: its text, that text as tokens share it, and its `Number`. */
export type TextAccess = Record<
  "text" | "shared" | "number",
  (start: string, end: string) => string
>;

/** For the general driver, whose input may be a window of the text. */
export const IN_WINDOW: TextAccess = {
  text: (start, end) => `$textBetween(input, ${start}, ${end})`,
  shared: (start, end) => `$tokenTextIn(input, ${start}, ${end})`,
  number: (start, end) => `$tokenNumberIn(input, ${start}, ${end})`,
};

/** For a driver that has the whole input in one string. */
export const IN_STRING: TextAccess = {
  text: (start, end) => `text.slice(${start}, ${end})`,
  shared: (start, end) => `$tokenText(text, ${start}, ${end})`,
  number: (start, end) => `$tokenNumber(text, ${start}, ${end})`,
};

export class Frame {
  readonly hasTail: boolean;

  constructor(
    private readonly grammar: Grammar,
    readonly rule: Rule,
    readonly access: TextAccess,
  ) {
    this.hasTail = rule.rhs.length > rule.positions.length;
  }

  /** Declares `tail`, which the other expressions may mention. */
  get tailDeclaration(): string {
    const value = slot("values", this.rule.positions.length);
    return `const tail = ${value}${typed(" as Record<string, number | undefined>")};`;
  }

  get whole(): Bounds {
    const mayBeEmpty = this.rule.rhs.every((symbol) => this.grammar.nullable[symbol]);
    const start = slot("starts", 0);
    return { start: mayBeEmpty ? `Math.min(${start}, end)` : start, end: "end" };
  }

  valueAt(position: number): string {
    const index = indexInSorted(this.rule.positions, position);
    if (index < 0) return `tail["v${position}"]`;
    const symbol = this.rule.alternative.symbols[position];
    if (symbol.kind !== "terminal" || symbol.action) return slot("values", index);
    const text = fixedText(this.grammar, symbol);
    if (text !== undefined) return quote(text);
    const end = index === this.rule.rhs.length - 1 ? "end" : slot("ends", index);
    return this.access.shared(slot("starts", index), end);
  }

  placeOf({ from, to }: PositionRange): Bounds {
    const { positions, alternative } = this.rule;
    if (from === 0 && to === alternative.symbols.length) return this.whole;

    // An empty group stands just after the symbol before it, which may lie below the rule.
    const before = slot("ends", -1);
    const end = this.bound("ends", range(to).reverse(), before) ?? before;
    const start = this.bound("starts", range(to).slice(from), end) ?? end;
    const first = this.rule.rhs[positions.findIndex((position) => position >= from)];
    const isSolid = !this.hasTail && !this.grammar.nullable[first];
    return { start: isSolid ? start : `Math.min(${start}, ${end})`, end };
  }

  /** The fields that this rule, if it is a tail, adds to the record. */
  fields(): string[] {
    const { positions, choices } = this.rule;
    return [
      ...positions.flatMap((position, index) => [
        `v${position}: ${this.valueAt(position)}`,
        `s${position}: ${slot("starts", index)}`,
        `e${position}: ${slot("ends", index)}`,
      ]),
      ...[...choices].map(([choice, branch]) => `c${choice}: ${branch}`),
    ];
  }

  /** The start or the end of the first of `candidates` that is present. */
  private bound(
    stack: "starts" | "ends",
    candidates: readonly number[],
    otherwise: string,
  ): string | undefined {
    const { positions } = this.rule;
    const inTail = (position: number): boolean =>
      this.hasTail && position > (positions.at(-1) ?? -1);
    const options: string[] = [];
    for (const position of candidates) {
      const index = indexInSorted(positions, position);
      if (inTail(position)) options.push(`tail["${stack[0]}${position}"]`);
      if (index < 0) continue;
      otherwise = slot(stack, index);
      if (options.length === 0) return otherwise;
      break;
    }
    return options.length > 0 ? `(${[...options, otherwise].join(" ?? ")})` : undefined;
  }
}

export function slot(stack: "values" | "starts" | "ends", index: number): string {
  const offset = index === 0 ? "" : ` ${index < 0 ? "-" : "+"} ${Math.abs(index)}`;
  return `${stack}[at${offset}]${stack === "values" ? "" : SURE}`;
}
