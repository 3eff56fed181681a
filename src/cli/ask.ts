// `lalrus check --ask`: puts the questions on the terminal, and reads the answers from standard input.
import { createInterface } from "node:readline";
import { type Answer, interview, type Prompt } from "../api/ask.js";
import type { Options } from "../api/options.js";
import { listed } from "../base/words.js";
import { inColumns, renderHunks } from "../report/fix.js";
import { harmless, type Style, wrap } from "../report/style.js";
import { print, styleFor } from "./terminal.js";

const ANSWERS: Record<Prompt["kind"], readonly Answer[]> = {
  table: ["yes", "no"],
  readings: ["1", "2", "neither", "skip"],
  note: [],
};

/** Gives the edited grammar. At the end of the input, all that is left is skipped. */
export async function ask(
  source: string,
  options: Options,
  stream: NodeJS.WriteStream,
): Promise<string> {
  const style = styleFor(stream);
  const reader = createInterface({ input: process.stdin, terminal: false });
  const lines = reader[Symbol.asyncIterator]();
  const say = (text: readonly string[]): Promise<void> => print([`${text.join("\n")}\n`], stream);
  let hasEnded = false;

  async function answerTo({ kind }: Prompt): Promise<Answer> {
    const allowed = ANSWERS[kind];
    for (;;) {
      await print([`${style.strong(`${listed(allowed, "or")}?`)} `], stream);
      const { value = "", done } = await lines.next();
      // A terminal shows what was typed, and anything else would leave the line open.
      if (done || !process.stdin.isTTY) await say([harmless(value)]);
      if (done) hasEnded = true;
      const typed = value.trim().toLowerCase();
      const fits = (one: string): boolean =>
        one === typed || (one[0] === typed && one !== "neither");
      const answer = done ? "skip" : [...allowed, "skip" as const].find(fits);
      if (answer) return answer;
      await say([`That is no answer to this question. Type ${listed(allowed, "or")}.`]);
    }
  }

  try {
    const dialogue = interview(source, options);
    let step = dialogue.next();
    for (let count = 1; !step.done;) {
      const prompt = step.value;
      const isQuestion = prompt.kind !== "note";
      if (!hasEnded) await say(renderPrompt(prompt, count, style));
      if (isQuestion) count++;
      step = dialogue.next(hasEnded || !isQuestion ? "skip" : await answerTo(prompt));
    }
    await say([]);
    return step.value;
  } finally {
    reader.close();
  }
}

function renderPrompt(prompt: Prompt, count: number, style: Style): string[] {
  if (prompt.kind === "note") return wrap("", harmless(prompt.message), style.width);
  const heading = (text: string): string[] => {
    return ["", ...wrap(style.strong(`Question ${count}: `), harmless(text), style.width, 2)];
  };
  if (prompt.kind === "table") {
    return [
      ...heading("this is the usual table of operators. Is it what you mean?"),
      ...renderHunks(prompt.changes, style),
      ...["  It decides:", ...inColumns(prompt.decisions, style, "    ")],
    ];
  }
  const readings = prompt.readings.flatMap((reading, index) => {
    return wrap(`  ${style.readings[index](`${index + 1}.`)} `, harmless(reading), style.width);
  });
  const title = prompt.title === undefined ? "which" : `${prompt.title}. Which`;
  return [...heading(`${title} reading do you mean?`), ...readings];
}
