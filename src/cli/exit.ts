// How a command ends.
import { inspect } from "node:util";

export const EXIT = {
  fine: 0,
  /** Unexpected conflicts, rejected input or stale output. */
  no: 1,
  /** A bad grammar, file or command line. */
  bad: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message;
  return typeof thrown === "string" ? thrown : inspect(thrown, { breakLength: Infinity });
}
