import { ParseError, printable } from "./parse-error.js";

/** @public The text has more than one parse. The error is about the smallest such stretch. */
export class AmbiguityError extends ParseError {
  /** The first few readings of the stretch, with brackets where they differ. */
  readonly readings: string[];
  /** For each reading, a text that selects it, if the grammar's own brackets can. */
  readonly rewrites: string[];

  constructor(
    place: { text: string; file?: string | undefined; start: number; end: number },
    readings: { text: string; rewrite?: string | undefined }[],
  ) {
    super("this can be read in more than one way", place);
    this.name = "AmbiguityError";
    this.readings = readings.map(({ text }) => text);
    this.rewrites = readings.flatMap(({ rewrite }) => rewrite ?? []);
    readings.forEach(({ text, rewrite }, index) => {
      this.message += `\n  reading ${index + 1}: ${onOneLine(text)}`;
      if (rewrite) this.message += `\n      write: ${onOneLine(rewrite)}`;
    });
  }
}

function onOneLine(text: string): string {
  const flat = text.replace(/\s+/g, " ");
  return printable(flat.length > 200 ? `${flat.slice(0, 100)} … ${flat.slice(-100)}` : flat);
}
