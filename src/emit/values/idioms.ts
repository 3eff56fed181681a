// Most token actions take the quotes off the text, or make a number of it. Neither needs the copy
// of the text that `$text` is, so both are done in place.
import type { Code } from "../../grammar/value.js";
import type { Place } from "./actions.js";

const UNQUOTING = /^\s*return \$text\.slice\(([0-9]), *-([1-9])\);?\s*$/;
const TO_NUMBER = /^\s*return (?:Number\(\$text\)|\+\$text);?\s*$/;

/** An expression with the value of the action, if it is one of those. */
export function withoutCopy({ text }: Code, { start, end }: Place): string | undefined {
  if (TO_NUMBER.test(text)) return `$tokenNumber(run.text, ${start}, ${end})`;
  const [, opening, closing] = UNQUOTING.exec(text) ?? [];
  if (!opening) return undefined;
  return `$tokenText(run.text, ${start} + ${opening}, Math.max(0, ${end} - ${closing}))`;
}
