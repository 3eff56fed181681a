// Unpacks a parse table, for Lalrus's own driver and for the one that stands in for Jison's.
import { decode } from "./encoding.js";

export interface ParseTable {
  readonly width: number;
  /** A row has the action on each token and on bad text, the scanner's entry, and then the gotos. */
  readonly actions: Int32Array;
  readonly forks: readonly (readonly number[])[];
  readonly ruleLengths: Int32Array;
  readonly gotoColumns: Int32Array;
}

export function unpackParser(data: string, entryColumn: number, scannerWidth: number): ParseTable {
  const { number, list, set } = decode(data);
  const width = number();
  const action = (): number => {
    const code = number();
    return code & 1 ? ~(code >> 1) : (code >> 1) * width;
  };

  // Most transitions on a symbol lead to one state, which a row need not spell out.
  const symbolColumns = list(number);
  const usualTargets = list(action);
  const ruleLengths = new Int32Array(list(number));
  const gotoColumns = new Int32Array(list(number));
  const forks = list(() => list(action));
  const sets = list(set);
  const actions = new Int32Array(number() * width);
  for (let row = 0; row < actions.length; row += width) {
    actions[row + entryColumn] = number() * scannerWidth;
    list(() => {
      const entry = action();
      for (const symbol of sets[number()]!) {
        actions[row + symbolColumns[symbol]!] = entry || usualTargets[symbol]!;
      }
    });
  }
  return { width, actions, forks, ruleLengths, gotoColumns };
}
