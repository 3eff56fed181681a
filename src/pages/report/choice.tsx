// Under the tree of a reading: its text with brackets, and the button with which one says to mean it.
import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Cause, Conflict, Fix } from "../../report/report.js";
import { harmless } from "../../report/style.js";
import { Command, CommandsContext } from "./parts.js";

interface ChoiceProps {
  readonly cause: Cause;
  readonly conflict: Conflict;
  /** 1 or 2. */
  readonly reading: number;
}

export function ReadingChoice({ cause, conflict, reading }: ChoiceProps): VNode | null {
  const hasCommands = useContext(CommandsContext) !== undefined;
  if (!cause.choice) return null;
  const fix = fixFor(cause, reading);
  const example = cause.choice.edits?.[reading - 1];
  const edits = [...(fix?.edits ?? []), ...(example ? [example] : [])];
  const lack =
    conflict.preferred === reading
      ? "The preferences pick this reading already."
      : "No fix is known that takes this reading and loses nothing.";
  return (
    <div class="choice with-button">
      <p>
        <samp>{harmless(cause.choice.readings[reading - 1])}</samp>
      </p>
      {edits.length > 0 && (
        <Command run={(commands) => commands.apply(edits)}>I mean reading {reading}</Command>
      )}
      {!fix && (
        <small>
          {lack} {hasCommands && example && "The button only records it as an example."}
        </small>
      )}
    </div>
  );
}

/** One that stays in the main file comes first, since others may share a linked one. */
function fixFor({ fixes }: Cause, reading: number): Fix | undefined {
  const fitting = fixes.filter((fix) => fix.reading === reading);
  return fitting.find(({ edits }) => edits.every(({ file }) => !file)) ?? fitting.at(0);
}
