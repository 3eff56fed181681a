// The two readings of an ambiguity as an author would choose between them, and the `%example` that
// records the choice.
import type { Edit } from "../base/source.js";
import { type Demonstration, markOf } from "../explain/search/demonstration.js";
import { newLines } from "../grammar/edits.js";
import { type Grammar, nameOf } from "../grammar/grammar.js";
import { contrasted } from "../interpret/readings.js";
import type { Choice } from "./report.js";

export function showReadings({ text, readings }: Demonstration): string[] {
  return contrasted(text, readings);
}

/** Without a reading, the text is to be rejected. Gives nothing where it cannot be written down. */
export function exampleLine(
  grammar: Grammar,
  demonstration: Demonstration,
  reading: number | undefined,
): string | undefined {
  const { start, text, isSpelled } = demonstration;
  if (grammar.notation !== "native" || !isSpelled || start.includes("::")) return undefined;
  const rule = start === nameOf(grammar, grammar.starts[0]) ? [] : [start];
  const input = [...rule, JSON.stringify(text)].join(" ");
  if (reading === undefined) return `%reject ${input}`;
  const mark = markOf(demonstration, reading);
  const part = mark ? ["has", mark.name ?? [], JSON.stringify(mark.text)].flat() : [];
  return ["%example", input, ...part].join(" ");
}

/** Puts lines at the end of the main file, apart from what is there unless that is an example. */
export function addingExamples({ file }: Grammar, lines: readonly string[]): Edit {
  const { text } = file;
  const isApart = /(?:^|[\r\n])(?:%(?:examples?|reject)\b.*)?(?:\r\n?|\n)?$/.test(
    text.replace(/\r?\n$/, ""),
  );
  return newLines(file, text.length, isApart ? lines : ["", ...lines]);
}

/** Gives nothing if the two readings have the same nodes, so that there is nothing to choose. */
export function describeChoice(grammar: Grammar, demonstration: Demonstration): Choice | undefined {
  const [first, second] = showReadings(demonstration);
  if (first === second) return undefined;
  const edits = [0, 1].flatMap((reading) => {
    const line = exampleLine(grammar, demonstration, reading);
    if (line === undefined) return [];
    const { start, end, text } = addingExamples(grammar, [line]);
    return [{ start, end, text }];
  });
  return { readings: [first, second], ...(edits.length > 0 && { edits }) };
}
