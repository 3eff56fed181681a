// What the command line knows of the pages. They are a bundle of their own, loaded when one is wanted.
import type { BuildOptions } from "../api/build.js";
import type { Report } from "../report/report.js";

export interface Pages {
  /** The report must be that of this source and these options. */
  reportPage(source: string, options: BuildOptions, report: Report): string;
  /** The first sheet is shown first. Without any, that is an example. */
  playgroundPage(sheets: readonly Sheet[]): string;
}

/** A grammar in the playground, and the input that goes with it. */
export interface Sheet {
  readonly name: string;
  /** Its heading in the menu. */
  readonly group: string;
  readonly text: string;
  readonly input: string;
  readonly options?: Pick<BuildOptions, "lr" | "conflicts" | "limits" | "lexer" | "lexerFile">;
  /**
   * The sheet that each path in its `%import`, `%extends` and `%with` means. Any other path is
   * taken as it is written.
   */
  readonly resolutions?: readonly (readonly [path: string, name: string])[];
}

/** What the playground's script finds in its page. */
export interface PlaygroundData {
  readonly sheets: readonly Sheet[];
  readonly first: string;
  /** The script of its workers. */
  readonly worker: string;
}

export const OWN_GROUP = "Your grammars";
