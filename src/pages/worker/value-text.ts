// A value as the page shows it: as JSON, and as in JavaScript where JSON would show something else.
import { asJson } from "../../report/json.js";
import { LONGEST_VALUE } from "./protocol.js";

/** It is one longer than `LONGEST_VALUE` if there is more. */
export function textOfValue(value: unknown): string {
  let text = "";
  for (const piece of asJson(value, () => "(a value that contains itself)", beyondJson)) {
    if ((text += piece).length > LONGEST_VALUE) break;
  }
  return text.slice(0, LONGEST_VALUE + 1);
}

function beyondJson(value: unknown): string | undefined {
  switch (typeof value) {
    case "undefined":
    case "symbol":
      return String(value);
    case "number":
      return Number.isFinite(value) ? undefined : String(value);
    case "bigint":
      return `${value}n`;
    case "function":
      return value.name ? `(the function ${value.name})` : "(a function)";
    default:
      if (value instanceof RegExp) return String(value);
      if (value instanceof Date) return `Date(${JSON.stringify(value.toJSON() ?? "invalid")})`;
      return value instanceof Error ? `${value.name}(${JSON.stringify(value.message)})` : undefined;
  }
}
