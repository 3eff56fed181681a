// The switches that lead from a token or a rule to its code. An engine can inline a direct call,
// which it cannot do for a function taken from an array.
import { groupBy, range } from "../../base/collections.js";
import { block, typed } from "../code/text.js";
import type { EmittedDeclaration } from "../link/linker.js";

/** What generated code may use, with its type. It declares no more, as strict projects demand. */
export const VARIABLES = {
  parser: "$Parser",
  scanner: "$Scanner",
  input: "$Input",
  states: "number[]",
  values: "unknown[]",
  starts: "number[]",
  ends: "number[]",
  at: "number",
  end: "number",
};

type Variable = keyof typeof VARIABLES;

export interface Dispatch {
  readonly name: string;
  /** The names of its first two parameters. Then come `at` and `end`. */
  readonly key: string;
  readonly from: "parser" | "scanner";
}

/** V8 never optimises a function of more than 60 kB of bytecode, and a case takes about 30 bytes. */
const MOST_CASES = 512;

/** Strings and property keys do not count. */
function namesIn(code: string): Set<string> {
  return new Set(code.match(/"(?:[^"\\]|\\.)*"|[\w$]+(?:: )?/g));
}

export function variablesIn(code: string): Variable[] {
  const names = namesIn(code);
  return (Object.keys(VARIABLES) as Variable[]).filter((variable) => names.has(variable));
}

/** Declares the variables that some statements use, from the parser or the scanner. */
export function unpacking(statements: readonly string[], from: Dispatch["from"]): string[] {
  const used = variablesIn(statements.join("\n"));
  const arrays = used.filter((variable) => VARIABLES[variable].endsWith("[]"));
  const needsScanner = from === "parser" && (used.includes("scanner") || used.includes("input"));
  return [
    ...(arrays.length > 0 ? [`const { ${arrays.join(", ")} } = parser.stack;`] : []),
    ...(needsScanner ? ["const { scanner } = parser;"] : []),
    ...(used.includes("input") ? ["const { input } = scanner;"] : []),
  ];
}

/** Declares a function that returns `calls[key]`, or else `otherwise`. */
export function dispatcher(
  { name, key, from }: Dispatch,
  calls: readonly (string | undefined)[],
  otherwise: string,
): EmittedDeclaration[] {
  const parameters = [key, from, "at", "end"];
  const declare = (own: string, lines: readonly string[]): EmittedDeclaration => {
    const body = [...unpacking(lines, from), ...lines];
    const names = namesIn(body.join("\n"));
    const list = parameters.map((parameter) => {
      const type = parameter === from ? VARIABLES[from] : "number";
      return `${names.has(parameter) ? "" : "_"}${parameter}${typed(`: ${type}`)}`;
    });
    const head = `function ${own}(${list.join(", ")})${typed(": unknown")}`;
    return { name: own, code: block(head, body).join("\n") };
  };
  const choice = (subject: string, cases: readonly [number, string | undefined][]): string[] => {
    const groups = [...groupBy(cases, ([, call]) => call)].filter(([call]) => call !== undefined);
    const lines = groups.flatMap(([call, alike]) => [
      ...alike.map(([id]) => `case ${id}:`),
      `  return ${call};`,
    ]);
    return [...block(`switch (${subject})`, lines), `return ${otherwise};`];
  };

  const cases = [...calls.entries()];
  if (calls.filter(Boolean).length <= MOST_CASES) return [declare(name, choice(key, cases))];
  const parts = range(Math.ceil(cases.length / MOST_CASES));
  const partCalls = parts.map((part): [number, string] => {
    return [part, `${name}${part}(${parameters.join(", ")})`];
  });
  return [
    ...parts.map((part) =>
      declare(name + part, choice(key, cases.slice(part * MOST_CASES, (part + 1) * MOST_CASES))),
    ),
    declare(name, choice(`Math.floor(${key} / ${MOST_CASES})`, partCalls)),
  ];
}
