// The switches that lead from a token or a rule to its reducer. An engine can inline a direct call,
// which it cannot do for a function taken from an array.
import { groupBy, range } from "../../base/collections.js";
import { typed } from "../text.js";

/** What a reducer may take. It declares only those that it uses, as strict projects demand. */
export const PARAMETERS = [
  ["run", "$Run"],
  ["at", "number"],
  ["end", "number"],
] as const;

/** V8 never optimises a function of more than 60 kB of bytecode, and a case takes about 30 bytes. */
const MOST_CASES = 512;

/** The variables that generated code uses. Strings and property keys do not count. */
export function namesIn(code: string): Set<string> {
  return new Set(code.match(/"(?:[^"\\]|\\.)*"|[\w$]+(?:: )?/g));
}

/** Declares a function that returns `calls[key]`, or else `otherwise`. */
export function dispatcher(
  name: string,
  key: string,
  calls: readonly (string | undefined)[],
  otherwise: string,
): string[] {
  const declare = (own: string, lines: readonly string[]): string => {
    const body = lines.map((line) => `  ${line}\n`).join("");
    const names = namesIn(body);
    const parameters = [[key, "number"], ...PARAMETERS].map(([parameter, type]) => {
      return `${names.has(parameter) ? "" : "_"}${parameter}${typed(`: ${type}`)}`;
    });
    return `function ${own}(${parameters.join(", ")})${typed(": unknown")} {\n${body}}`;
  };
  const choice = (subject: string, cases: readonly [number, string | undefined][]): string[] => {
    const groups = [...groupBy(cases, ([, call]) => call)].filter(([call]) => call !== undefined);
    const lines = groups.flatMap(([call, alike]) => [
      ...alike.map(([id]) => `  case ${id}:`),
      `    return ${call};`,
    ]);
    return [
      ...(lines.length > 0 ? [`switch (${subject}) {`, ...lines, "}"] : []),
      `return ${otherwise};`,
    ];
  };

  const cases = [...calls.entries()];
  if (calls.filter(Boolean).length <= MOST_CASES) return [declare(name, choice(key, cases))];
  const parts = range(Math.ceil(cases.length / MOST_CASES));
  const partCalls = parts.map((part): [number, string] => [
    part,
    `${name}${part}(${key}, run, at, end)`,
  ]);
  return [
    ...parts.map((part) =>
      declare(name + part, choice(key, cases.slice(part * MOST_CASES, (part + 1) * MOST_CASES))),
    ),
    declare(name, choice(`Math.floor(${key} / ${MOST_CASES})`, partCalls)),
  ];
}
