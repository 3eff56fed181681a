// What can follow a text, for completion.
import { drive } from "./drive.js";
import { END_OF_INPUT } from "./encoding.js";
import { beginRun, NO_SEMANTICS, type Settings } from "./run.js";
import { labelsOf, probeAt, rerun } from "./syntax-error.js";

export function expectedAfter(text: string, settings: Settings): string[] {
  const run = rerun(beginRun(text, settings));
  const impasse = drive(run, NO_SEMANTICS);
  if (impasse && impasse.start < text.length) return [];

  // Taking the end of input for bad text stops every branch there, even of a complete text.
  const stopped = rerun(run);
  stopped.endsRead = Infinity;
  const atEnd = drive(stopped, NO_SEMANTICS)!;
  const tokens = probeAt(stopped, atEnd)
    .nextTokens(text.length)
    .filter((token) => token !== END_OF_INPUT);
  return labelsOf(impasse ? tokens : [...tokens, END_OF_INPUT]);
}
