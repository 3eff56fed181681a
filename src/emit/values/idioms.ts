// Most token actions take the quotes off the text, or make a number of it. Neither needs the copy
// of the text that `$text` is, so both are done in place. An action that gives a constant needs no call.
import type { Code } from "../../grammar/value.js";
import type { Bounds, TextAccess } from "./frame.js";

const UNQUOTING = /^\s*return \$text\.slice\(([0-9]), *-([1-9])\);?\s*$/;
const TO_NUMBER = /^\s*return (?:Number\(\$text\)|\+\$text);?\s*$/;

const CONSTANT = /^\s*return (true|false|null|\{\}|\[\]);?\s*$/;

export function constantOf({ text }: Code): string | undefined {
  return CONSTANT.exec(text)?.[1];
}

export function isIdiom({ text }: Code): boolean {
  return TO_NUMBER.test(text) || UNQUOTING.test(text);
}

/** An expression with the value of the action, if it is one of those. */
export function withoutCopy(
  { text }: Code,
  { start, end }: Bounds,
  access: TextAccess,
): string | undefined {
  if (TO_NUMBER.test(text)) return access.number(start, end);
  const [, opening, closing] = UNQUOTING.exec(text) ?? [];
  if (!opening) return undefined;
  return access.shared(`${start} + ${opening}`, `Math.max(0, ${end} - ${closing})`);
}
