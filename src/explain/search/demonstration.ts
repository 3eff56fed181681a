// An ambiguity as an author would write it down: a short text, and what each reading groups in it.
// From the whole input `let a = 1 + 2 * 3 ;` it keeps the Expr `1 + 2 * 3`, with `2 * 3` for one
// reading and `1 + 2` for the other.
import { minBy, sumBy } from "../../base/collections.js";
import { type Grammar, nameOf } from "../../grammar/grammar.js";
import { inPostorder, type ParseTree, type Phrase } from "../../interpret/forest.js";
import { Interpreter } from "../../interpret/interpreter.js";
import { partingsIn, partsAt } from "../../interpret/partings.js";
import { type Bracket, bracketsOf, distinctive } from "../../interpret/readings.js";
import { Sampler } from "../../scanner/samples.js";
import type { Build } from "../../scanner/scanner.js";
import type { Ambiguity } from "./ambiguity.js";
import { textsOf } from "./sentences.js";
import type { ConflictPair } from "./table-index.js";

export interface Demonstration {
  /** The rule that both readings are of. */
  readonly start: string;
  readonly text: string;
  /** False if the text is only the names of its tokens. */
  readonly isSpelled: boolean;
  /** For each action of the conflict, the nodes of a parse that takes it. */
  readonly readings: readonly (readonly Bracket[])[];
}

type Witness = Pick<Ambiguity, "sentence" | "text">;

const MOST_COMPARED = 6;

export class Demonstrator {
  readonly interpreter: Interpreter;
  readonly sampler: Sampler;

  constructor(private readonly built: Build) {
    this.interpreter = new Interpreter(built, true);
    this.sampler = new Sampler(built.scanner);
  }

  /** All the parses of the witness. Its offsets count tokens, unless it is given as a text. */
  forestOf({ sentence, text }: Witness): Phrase | undefined {
    const { initial } = sentence;
    const tokens = sentence.tokens.map(({ token }) => token);
    const outcome = text
      ? this.interpreter.parse(text.join(""), initial)
      : this.interpreter.parseTokens(tokens, initial);
    return outcome.kind === "accepted" ? outcome.forest : undefined;
  }

  /** Gives nothing if the input has too many parses to find the two among them. */
  demonstrate(pair: ConflictPair, witness: Witness): Demonstration | undefined {
    const { tables } = this.built;
    const { grammar } = tables;
    const forest = this.forestOf(witness);
    const parting = forest && partingsIn(tables, forest).find((one) => partsAt(one, pair));
    if (!parting) return undefined;

    const [firsts, seconds] = pair.actions.map((action) =>
      parting.parses[parting.actions.indexOf(action)].slice(0, MOST_COMPARED),
    );
    const candidates = firsts.flatMap((first) => seconds.map((second) => [first, second]));
    const trees = narrowed(grammar, minBy(candidates, countDifferences)!);

    const { text, isSpelled, placeOf } = this.spell(witness);
    const whole = placeOf(trees[0]);
    const readings = trees.map((tree) =>
      bracketsOf(grammar, tree, true).map((bracket) => {
        const { start, end } = placeOf(bracket);
        const within = (offset: number): number => Math.max(0, offset - whole.start);
        return { ...bracket, start: within(start), end: within(end) };
      }),
    );
    const start = nameOf(grammar, trees[0].symbol);
    return { start, text: text.slice(whole.start, whole.end), isSpelled, readings };
  }

  private spell({ sentence, text }: Witness): Spelling {
    if (text) return { text: text.join(""), isSpelled: true, placeOf: (extent) => extent };
    const { grammar } = this.built.tables;
    const spelled = textsOf(this.sampler, sentence);
    const words = spelled ?? sentence.tokens.map(({ token }) => ` ${nameOf(grammar, token)}`);
    const offsetOf = (index: number): number => sumBy(words.slice(0, index), (one) => one.length);
    const placeOf = ({ start, end }: Extent): Extent => {
      const gap = start < end ? words[start].search(/\S|[^]$/) : 0;
      return { start: offsetOf(start) + Math.max(0, gap), end: offsetOf(end) };
    };
    return { text: words.join(""), isSpelled: spelled !== undefined, placeOf };
  }
}

type Extent = Pick<Bracket, "start" | "end">;

interface Spelling {
  readonly text: string;
  readonly isSpelled: boolean;
  /** From the offsets of the forest to those of the text. */
  placeOf(extent: Extent): Extent;
}

function keyOf({ symbol, rule, start, end }: ParseTree): string {
  return `${symbol} ${rule} ${start} ${end}`;
}

function countDifferences(trees: readonly ParseTree[]): number {
  const [first, second] = trees.map((tree) => inPostorder(tree).map(keyOf));
  const shared = new Set(first);
  return first.length + second.length - 2 * second.filter((key) => shared.has(key)).length;
}

/** The innermost nodes that hold all the differences, and that an `%example` can name. */
function narrowed({ symbols }: Grammar, roots: readonly ParseTree[]): ParseTree[] {
  const sketchOf = (tree: ParseTree): string => inPostorder(tree).map(keyOf).join();
  let found = roots.map(({ children }) => children[0]);
  for (let [one, two] = found; one.rule === two.rule;) {
    const pairs = one.children.map((child, index) => [child, two.children[index]]);
    const differing = pairs.filter(([left, right]) => sketchOf(left) !== sketchOf(right));
    if (differing.length !== 1) break;
    [one, two] = differing[0];
    const { kind, name } = symbols[one.symbol];
    if (kind === "rule" && !/[<:]/.test(name)) found = [one, two];
  }
  return found;
}

/** What one reading has and the other lacks, as the `has` of an example would name it. */
export function markOf(
  { text, readings }: Demonstration,
  reading: number,
): { name?: string; text: string } | undefined {
  const textOf = ({ start, end }: Bracket): string => text.slice(start, end);
  const [plain] = distinctive(readings, textOf)[reading].filter((one) => textOf(one) !== "");
  if (plain) return { text: textOf(plain) };
  const named = distinctive(readings, (one) => `${one.name} ${textOf(one)}`)[reading];
  const nameable = named.findLast(({ name }) => /^[\p{ID_Continue}]+$/u.test(name));
  return nameable && { name: nameable.name, text: textOf(nameable) };
}
