// The words of a Jison grammar. Each method moves past one, and past what is skipped after it.
import type { Span } from "../../base/source.js";
import type { JisonName } from "../../grammar/jison.js";
import type { Code } from "../../grammar/value.js";
import { adviceAt, IN_JISON } from "../habits.js";
import { COMMENT, JisonCursor } from "./cursor.js";

const NAME = /[a-zA-Z][\w-]*/y;
const QUOTED = /"[^"]+"|'[^']+'/y;
const TYPE_TAG = /<[a-zA-Z]*>/y;
const BEGINS_A_WORD = /[a-zA-Z:;|{]|"[^"]+"|'[^']+'|%[a-zA-Z%{]|->|\[[a-zA-Z][\w-]*\]/y;
/**
 * A run of one character is reported once, except `/`, `<`, `%`, `-`, `[` and quotes, which may
 * begin a word.
 */
const STRAY = /([^/<%["'-])\1*|(["'])\2(?![^]*?\2)|[^]/uy;

export class GrammarCursor extends JisonCursor {
  /** Whether groups and repetitions mean anything here. */
  isEbnf = false;
  /** The end of the last word. */
  end = 0;

  skip(): void {
    this.end = this.offset;
    for (;;) {
      while (this.takeWatching(/\s+/y) ?? this.take(COMMENT) ?? this.take(TYPE_TAG));
      if (this.atEnd || this.peek(BEGINS_A_WORD) || (this.isEbnf && this.peek(/[()*+?]/y))) return;
      const advice = adviceAt(this, IN_JISON);
      this.ignore(this.rest(STRAY).span, advice ?? "quote it");
    }
  }

  word(expected: string | RegExp): string | undefined {
    return this.passed(this.takeWatching(expected));
  }

  name(): JisonName | undefined {
    const start = this.offset;
    const text = this.word(NAME);
    return text === undefined ? undefined : { text, span: this.since(start) };
  }

  symbol(): JisonName | undefined {
    const start = this.offset;
    const quoted = this.word(QUOTED);
    return quoted ? { text: quoted.slice(1, -1), span: this.since(start) } : this.name();
  }

  symbols(): JisonName[] {
    const symbols = [this.symbol() ?? this.fail("a name")];
    for (let symbol; (symbol = this.symbol());) symbols.push(symbol);
    return symbols;
  }

  include(): Code | undefined {
    const doubled = this.isNeverClosed("{{", "}}") ? undefined : this.fenced("{{", /\}\}/g);
    return this.passed(doubled ?? this.fenced("%{", /%\}/g));
  }

  action(): Code | undefined {
    if (this.isNeverClosed("%{", "%}")) {
      this.ignore(this.rest(/%/y).span, "no %} follows, so the action ends at its own }");
    }
    if (!this.take("->")) return this.include() ?? this.passed(this.braced());
    const { text, span } = this.rest(/.*/y);
    return this.passed({ text: `$$ =${text};`, span });
  }

  /** From `start` to the end of the last word; empty if there has been none since. */
  since(start: number): Span {
    return this.file.span(Math.min(start, this.end), this.end);
  }

  private passed<T>(word: T | undefined): T | undefined {
    if (word !== undefined) this.skip();
    return word;
  }
}
