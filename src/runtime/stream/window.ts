// Moves the window of a stream's input. The scanner needs one string, so the window is joined anew
// for each chunk. It begins where the parser stands, which keeps that cheap. What lies before it is
// kept in pieces, for as long as a record or an error may need it.
import { endOf, firstOffsetIn, type Input } from "../text/input.js";

export interface Window extends Input {
  readonly earlier: Input[];
}

export function emptyWindow(file: string | undefined): Window {
  return { text: "", file, base: 0, rest: "pending", firstLine: undefined, earlier: [] };
}

/** The window from `position` on, with more text after it. */
export function slide(
  window: Window,
  position: number,
  more: readonly string[],
  rest: Input["rest"],
): Window {
  const { text, file, earlier } = window;
  // Cut in two, `\r\n` would count as two line breaks.
  const cut = position - window.base - (text[position - window.base - 1] === "\r" ? 1 : 0);
  const base = window.base + cut;
  let { firstLine } = window;
  if (cut > 0) {
    const passed = { text: text.slice(0, cut), file, base: window.base, rest, firstLine };
    firstLine = lineAfter(passed);
    earlier.push(passed);
  }
  // `join` gives a flat string, which is quicker to read than the one that `+` gives.
  return { text: [text.slice(cut), ...more].join(""), file, base, rest, firstLine, earlier };
}

/** The line in which a piece ends. To list its lines, as errors do, would slow a stream by 5%. */
function lineAfter({ text, base, firstLine }: Input): Input["firstLine"] {
  let { line, start } = firstLine ?? { line: 1, start: firstOffsetIn(text) };
  for (const lineBreak of "\n\r") {
    for (let at = -1; (at = text.indexOf(lineBreak, at + 1)) >= 0;) {
      if (lineBreak === "\r" && text[at + 1] === "\n") continue;
      line++;
      start = Math.max(start, base + at + 1);
    }
  }
  return { line, start };
}

export function forgetBefore({ earlier }: Window, position: number): void {
  const firstNeeded = earlier.findIndex((piece) => endOf(piece) > position);
  earlier.splice(0, firstNeeded < 0 ? earlier.length : firstNeeded);
}
