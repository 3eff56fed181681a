// Collects what was skipped. The gaps between tokens are read again as the tokens are shifted, so
// a parse that wants no comments pays nothing for them.
import { drive } from "./drive.js";
import { SKIP } from "./encoding.js";
import { HAS_COMMENTS, SKIP_ROW } from "./linked.js";
import {
  beginRun,
  type Driver,
  type PassOver,
  type Run,
  type Semantics,
  type Settings,
} from "./run.js";
import { scanCarefully } from "./scan.js";
import { outcomeOf } from "./syntax-error.js";
import { scannerTables } from "./tables.js";

/** @offered A stretch that was skipped, and is not only blanks. */
export interface SkippedText {
  start: number;
  end: number;
  text: string;
}

export function parseWith(text: string, settings: Settings, driver: Driver): unknown {
  const run = beginRun(text, settings);
  const passOver = HAS_COMMENTS && settings.comments ? collector(run) : undefined;
  const value = outcomeOf(run, driver(run, passOver));
  passOver?.(text.length, text.length);
  return value;
}

export function driverFor(semantics: Semantics): Driver {
  return (run, passOver) => drive(run, passOver ? collecting(semantics, passOver) : semantics);
}

/** The function that it gives collects up to a token, and then moves past that. */
export function collector(run: Run): PassOver {
  const { text, settings } = run;
  let position = run.ends[0]!;
  return (start, end) => {
    run.gapStart = position;
    while (
      position < start &&
      scanCarefully(run, SKIP_ROW * scannerTables.width, position) === SKIP
    ) {
      const skipped = {
        start: position,
        end: run.tokenEnd,
        text: text.slice(position, run.tokenEnd),
      };
      if (/\S/.test(skipped.text)) settings.comments?.push(skipped);
      position = skipped.end;
    }
    position = Math.max(position, end);
  };
}

export function collecting(semantics: Semantics, passOver: PassOver): Semantics {
  const shift: Semantics["shift"] = (token, run, at, end) => {
    passOver(run.starts[at]!, end);
    return semantics.shift(token, run, at, end);
  };
  return { ...semantics, shift };
}
