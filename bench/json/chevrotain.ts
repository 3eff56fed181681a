// JSON in Chevrotain, tuned as its guide says: one parser instance, embedded actions, cached
// alternatives, an optimised lexer and no line tracking.
import { createToken, EmbeddedActionsParser, type IOrAlt, Lexer, type TokenType } from "chevrotain";

const token = (name: string, pattern: RegExp | string): TokenType => createToken({ name, pattern });

const Blank = createToken({ name: "Blank", pattern: /[ \t\n\r]+/, group: Lexer.SKIPPED });
const Text = token("Text", /"(?:[^\\"]|\\(?:[bfnrt"\\/]|u[0-9a-fA-F]{4}))*"/);
const Numeral = token("Numeral", /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/);
const [Comma, Colon] = [token("Comma", ","), token("Colon", ":")];
const [OpenBrace, CloseBrace] = [token("OpenBrace", "{"), token("CloseBrace", "}")];
const [OpenBracket, CloseBracket] = [token("OpenBracket", "["), token("CloseBracket", "]")];
const [True, False, Null] = [token("True", "true"), token("False", "false"), token("Null", "null")];
const TOKENS = [
  Blank,
  Text,
  Numeral,
  Comma,
  Colon,
  OpenBrace,
  CloseBrace,
  OpenBracket,
  CloseBracket,
  True,
  False,
  Null,
];

function unquote(image: string): string {
  return image.includes("\\") ? JSON.parse(image) : image.slice(1, -1);
}

class JsonParser extends EmbeddedActionsParser {
  private alternatives?: IOrAlt<unknown>[];

  constructor() {
    super(TOKENS);
    this.performSelfAnalysis();
  }

  value = this.RULE("value", (): unknown => {
    this.alternatives ??= [
      { ALT: () => unquote(this.CONSUME(Text).image) },
      { ALT: () => Number(this.CONSUME(Numeral).image) },
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => (this.CONSUME(True), true) },
      { ALT: () => (this.CONSUME(False), false) },
      { ALT: () => (this.CONSUME(Null), null) },
    ];
    return this.OR(this.alternatives);
  });

  object = this.RULE("object", (): unknown => {
    const object: Record<string, unknown> = {};
    this.CONSUME(OpenBrace);
    this.MANY_SEP({
      SEP: Comma,
      DEF: () => {
        const key = unquote(this.CONSUME(Text).image);
        this.CONSUME(Colon);
        object[key] = this.SUBRULE(this.value);
      },
    });
    this.CONSUME(CloseBrace);
    return object;
  });

  array = this.RULE("array", (): unknown => {
    const array: unknown[] = [];
    this.CONSUME(OpenBracket);
    this.MANY_SEP({ SEP: Comma, DEF: () => array.push(this.SUBRULE(this.value)) });
    this.CONSUME(CloseBracket);
    return array;
  });
}

const lexer = new Lexer(TOKENS, { positionTracking: "onlyOffset", ensureOptimizations: true });
const parser = new JsonParser();

export function parse(text: string): unknown {
  parser.input = lexer.tokenize(text).tokens;
  return parser.value();
}
