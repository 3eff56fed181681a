// The named patterns of a Jison lexer, which `{NAME}` stands for.
import { didYouMean, type Problems, Refusal } from "../../base/diagnostic.js";
import { checkNesting, type Limits, pastLimit } from "../../base/limits.js";
import type { Span } from "../../base/source.js";

const REFERENCE = /\{([a-zA-Z_][\w-]*)\}/g;

/** A JavaScript pattern. */
export interface Written {
  readonly source: string;
  readonly span: Span;
}

export class Definitions {
  private readonly patterns = new Map<string, Written>();
  private readonly expansions = new Map<string, string>();

  constructor(
    private readonly limits: Limits,
    private readonly problems: Problems,
  ) {}

  /** The first definition counts. */
  add(name: string, pattern: Written): void {
    if (!this.patterns.has(name)) this.patterns.set(name, pattern);
  }

  /** The pattern of a rule, expanded and checked. */
  resolve(written: Written): Written {
    const source = this.expand(written, []);
    try {
      new RegExp(source);
    } catch (error) {
      const reason = (error as Error).message.replace(/^[^]*: /, "").toLowerCase();
      this.problems.error("bad-pattern", written.span, `bad pattern: ${reason}`);
    }
    return { source, span: written.span };
  }

  private expand({ source, span }: Written, within: readonly string[]): string {
    const { limits } = this;
    let length = source.length;
    return source.replace(REFERENCE, (whole, name: string) => {
      const definition = this.patterns.get(name);
      if (!definition) {
        const message = `${whole} is not defined, and so is plain text${didYouMean(name, this.patterns.keys())}`;
        this.problems.warn("undefined-name", span, message);
        return whole;
      }
      if (within.includes(name)) throw new Refusal("bad-pattern", span, `${whole} contains itself`);
      checkNesting(within.length, limits, span, "the definitions in this pattern");
      if (!this.expansions.has(name)) {
        this.expansions.set(name, `(${this.expand(definition, [...within, name])})`);
      }
      const expansion = this.expansions.get(name)!;
      length += expansion.length - whole.length;
      if (length <= limits.patternLength) return expansion;
      throw pastLimit(limits, "patternLength", span, (most) => {
        return `definitions make this pattern longer than ${most} characters`;
      });
    });
  }
}
