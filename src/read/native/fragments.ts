// Named parts of patterns, as in Lex: after `%fragment Hex = /[\da-f]/`, `{Hex}` stands for it.
import { didYouMean, Refusal } from "../../base/diagnostic.js";
import { type Limits, pastLimit } from "../../base/limits.js";
import type { Regex } from "../../grammar/grammar.js";
import { checkFragment, within } from "../../grammar/pattern.js";
import type { Name } from "./syntax.js";

/** Escapes and character classes are matched too, since braces in them refer to nothing. */
const REFERENCE = /\\[pPu]\{\w*\}|\\.|\[(?:\\.|[^\]\\])*\]|\{([\p{ID_Start}_]\p{ID_Continue}*)\}/gu;

export class Fragments {
  private readonly sources = new Map<string, string>();
  private readonly own = new Set<string>();

  constructor(private readonly limits: Limits) {}

  /** A file's own fragment hides one of the same name from another. */
  inherit(other: Fragments): void {
    for (const [name, source] of other.sources) {
      if (!this.own.has(name)) this.sources.set(name, source);
    }
  }

  define({ text, span }: Name, regex: Regex): void {
    if (this.own.has(text)) {
      throw new Refusal("duplicate-definition", span, `the fragment ${text} is defined twice`);
    }
    this.own.add(text);
    // A faulty one is still defined, so that its uses bring no further errors.
    this.sources.set(text, "x");
    checkFragment(regex, this.limits);
    this.sources.set(text, regex.source);
  }

  /** Before the first `%fragment`, braces around a name are plain text, as in JavaScript. */
  expand(regex: Regex): Regex {
    if (this.sources.size === 0) return regex;
    const written = regex.source;
    const { patternLength } = this.limits;
    let length = written.length;
    const source = written.replace(REFERENCE, (whole, name: string | undefined, at: number) => {
      if (name === undefined) return whole;
      const span = within(regex, at, at + whole.length);
      const fragment = this.sources.get(name);
      if (fragment === undefined) {
        const message = `no fragment ${name} is defined above${didYouMean(name, this.sources.keys())}`;
        throw new Refusal("undefined-name", span, message, { help: "for a brace, write \\{" });
      }
      if ((length += fragment.length) > patternLength) {
        throw pastLimit(this.limits, "patternLength", span, (most) => {
          return `fragments make this pattern longer than ${most} characters`;
        });
      }
      return `(?:${fragment})`;
    });
    return source === written ? regex : { ...regex, source, written };
  }
}
