// Parses a text that may have errors. All repairs are planned first, and then the driver goes through
// the text once with the actions. So every action runs once, and only for the repaired text.
import { smallestAmbiguity } from "../errors/ambiguity.js";
import { type Forest, onlyReading } from "../glr/forest.js";
import { thoroughDecider } from "../glr/forks.js";
import { keepFirstReading } from "../glr/order.js";
import { type Checkpoint, restore, withOwnScanner } from "../lr/parser.js";
import { type Semantics, withListener } from "../lr/semantics.js";
import { commentCollector, type SkippedText, type TokenListener } from "../scan/comments.js";
import type { Scanner } from "../scan/scanner.js";
import { endOf, type Extent } from "../text/input.js";
import type { ParseError } from "../text/parse-error.js";
import { tolerantActions } from "./actions.js";
import { withClosersMoved } from "./closers.js";
import { DELETION } from "./edits.js";
import { planRepairs } from "./plan.js";
import { parseWithDetours } from "./replay.js";
import { type RepairedError, repairedErrors, withEdits } from "./report.js";

/** What `recover` gives. */
export interface Recovery<Value> {
  value: Value;
  /** In the order of the text. */
  errors: RepairedError[];
  /** The innermost node around each insertion and each deletion. */
  repaired: Set<object>;
}

export function recoverFrom(
  origin: Checkpoint,
  actions: Semantics,
  comments?: SkippedText[],
): Recovery<unknown> {
  const { detours, mends, ambiguities } = withClosersMoved(origin, planRepairs(origin, []));
  const unmended: ParseError[] = [...ambiguities];

  /** Applies `%prefer` and `%avoid`. Of several readings that are left, the first is taken. */
  function onForest(forest: Forest): void {
    if (onlyReading(forest)) return;
    const ambiguity = smallestAmbiguity(origin, [forest], mends.length + unmended.length === 0);
    if (ambiguity) unmended.push(ambiguity);
    keepFirstReading(forest);
  }

  const parser = restore(origin, thoroughDecider({ onForest }));
  const deletions = mends.flatMap(({ edits }) => edits.filter(({ token }) => token === DELETION));
  deletions.sort((a, b) => a.start - b.start);
  const tolerant = tolerantActions(actions, deletions, (error) => unmended.push(error));
  const onToken = comments && collectorPastDeletions(parser.scanner, deletions, comments);
  parseWithDetours(parser, detours, withListener(tolerant, onToken));
  onToken?.(endOf(origin.input), endOf(origin.input));

  const { scanner } = withOwnScanner(parser);
  const errors = [
    ...repairedErrors(scanner, mends, tolerant.insertions),
    ...unmended.map((error) => withEdits(scanner, error)),
  ];
  errors.sort((a, b) => a.offset - b.offset);
  return { value: parser.stack.values[1], errors, repaired: tolerant.repaired };
}

/** Deleted text is passed over like a token, since it may look like a comment. */
function collectorPastDeletions(
  scanner: Scanner,
  deletions: readonly Extent[],
  comments: SkippedText[],
): TokenListener {
  const collect = commentCollector(scanner, comments);
  let passed = 0;
  return (start, end) => {
    for (let gone; (gone = deletions[passed]) && gone.start < start; passed++) {
      collect(gone.start, gone.end);
    }
    collect(start, end);
  };
}
