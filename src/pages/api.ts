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
  /** The rule from which the input is parsed, if that is not the first. */
  readonly start?: string;
  readonly options?: Pick<BuildOptions, "notation" | "lr" | "conflicts" | "limits">;
  /** The sheet with the separate lexer of a Jison grammar. */
  readonly lexer?: string;
  /** Whether that is what this sheet is, whatever its name. */
  readonly isLexer?: boolean;
  /**
   * The sheet that each path in its `%import`, `%extends` and `%with` means. Any other path is
   * taken as it is written.
   */
  readonly resolutions?: readonly (readonly [path: string, name: string])[];
  /** That of its file, if not "\n". The editor has no other. */
  readonly lineBreak?: string;
  /** What the page has to say about it, until that is dismissed. */
  readonly note?: string;
}

/** What the playground's script finds in its page. */
export interface PlaygroundData {
  readonly sheets: readonly Sheet[];
  readonly first: string;
  /** The script of its workers. */
  readonly worker: string;
}

export const OWN_GROUP = "Your grammars";
