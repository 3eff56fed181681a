// The expression language in Chevrotain, with one rule for each level and a token category for its
// operators, tuned as its guide says.
import {
  createToken,
  EmbeddedActionsParser,
  type IOrAlt,
  type IToken,
  Lexer,
  type ParserMethod,
  type TokenType,
} from "chevrotain";

interface Node {
  type: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];
const category = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });
const OPERATORS = LEVELS.map((_, level) => category(`Level${level}`));
const Prefix = category("Prefix");

const SIGNS = new Map(
  `${LEVELS.join(" ")} ** ! ? : ( ) [ ] . , = ;`
    .split(" ")
    .sort((a, b) => b.length - a.length)
    .map((sign, index) => {
      const categories = OPERATORS.filter((_, level) => LEVELS[level].split(" ").includes(sign));
      if (sign === "-" || sign === "!") categories.push(Prefix);
      return [sign, createToken({ name: `Sign${index}`, pattern: sign, categories })];
    }),
);
const [Question, Colon, Power, Dot, Comma, Equals, Semicolon, Open, Close, OpenIndex, CloseIndex] =
  "? : ** . , = ; ( ) [ ]".split(" ").map((sign) => SIGNS.get(sign)!);
const Blank = createToken({ name: "Blank", pattern: /\s+/, group: Lexer.SKIPPED });
const Name = createToken({ name: "Name", pattern: /[a-zA-Z_]\w*/ });
const Let = createToken({ name: "Let", pattern: "let", longer_alt: Name });
const Numeral = createToken({ name: "Numeral", pattern: /\d+(?:\.\d+)?/ });
const TOKENS = [Blank, Let, Name, Numeral, ...SIGNS.values(), ...OPERATORS, Prefix];

const endOf = (token: IToken): number => token.startOffset + token.image.length;

function binary(left: Node, op: string, right: Node): Node {
  return { type: "Binary", start: left.start, end: right.end, left, op, right };
}

class ExpressionParser extends EmbeddedActionsParser {
  private prefixes?: IOrAlt<Node>[];
  private primaries?: IOrAlt<Node>[];
  private suffixes?: IOrAlt<Node>[];
  /** What the suffix that is being read applies to. */
  private subject!: Node;

  constructor() {
    super(TOKENS);
    this.performSelfAnalysis();
  }

  program = this.RULE("program", (): Node[] => {
    const statements: Node[] = [];
    this.MANY(() => {
      const start = this.CONSUME(Let).startOffset;
      const name = this.CONSUME(Name).image;
      this.CONSUME(Equals);
      const value = this.SUBRULE(this.expression);
      statements.push({ type: "Let", start, end: endOf(this.CONSUME(Semicolon)), name, value });
    });
    return statements;
  });

  expression = this.RULE("expression", (): Node => {
    const test = this.SUBRULE(this.loosest);
    const conditional = this.OPTION(() => {
      this.CONSUME(Question);
      const consequent = this.SUBRULE(this.expression);
      this.CONSUME(Colon);
      const alternate = this.SUBRULE2(this.expression);
      return {
        type: "Conditional",
        start: test.start,
        end: alternate.end,
        test,
        consequent,
        alternate,
      };
    });
    return conditional ?? test;
  });

  power = this.RULE("power", (): Node => {
    const left = this.SUBRULE(this.prefix);
    return (
      this.OPTION(() => binary(left, this.CONSUME(Power).image, this.SUBRULE(this.power))) ?? left
    );
  });

  loosest = OPERATORS.reduceRight<ParserMethod<[], Node>>((operand, operator, level) => {
    return this.RULE(`level${level}`, (): Node => {
      let left = this.SUBRULE(operand);
      this.MANY(() => (left = binary(left, this.CONSUME(operator).image, this.SUBRULE2(operand))));
      return left;
    });
  }, this.power);

  prefix = this.RULE("prefix", (): Node => {
    const unary = (): Node => {
      const { startOffset: start, image: op } = this.CONSUME(Prefix);
      const operand = this.SUBRULE(this.prefix);
      return { type: "Unary", start, end: operand.end, op, operand };
    };
    return this.OR((this.prefixes ??= [{ ALT: () => this.SUBRULE(this.postfix) }, { ALT: unary }]));
  });

  postfix = this.RULE("postfix", (): Node => {
    let node = this.SUBRULE(this.primary);
    this.suffixes ??= [
      { ALT: () => this.call() },
      { ALT: () => this.member() },
      { ALT: () => this.index() },
    ];
    this.MANY(() => {
      this.subject = node;
      node = this.OR(this.suffixes!);
    });
    return node;
  });

  primary = this.RULE("primary", (): Node => {
    this.primaries ??= [
      { ALT: () => this.variable() },
      { ALT: () => this.number() },
      { ALT: () => this.group() },
    ];
    return this.OR(this.primaries);
  });

  private call(): Node {
    const callee = this.subject;
    const args: Node[] = [];
    this.CONSUME(Open);
    this.MANY_SEP({ SEP: Comma, DEF: () => args.push(this.SUBRULE(this.expression)) });
    return { type: "Call", start: callee.start, end: endOf(this.CONSUME(Close)), callee, args };
  }

  private member(): Node {
    const object = this.subject;
    this.CONSUME(Dot);
    const name = this.CONSUME(Name);
    return { type: "Member", start: object.start, end: endOf(name), object, name: name.image };
  }

  private index(): Node {
    const object = this.subject;
    this.CONSUME(OpenIndex);
    const index = this.SUBRULE2(this.expression);
    return {
      type: "Index",
      start: object.start,
      end: endOf(this.CONSUME(CloseIndex)),
      object,
      index,
    };
  }

  private variable(): Node {
    const token = this.CONSUME(Name);
    return { type: "Variable", start: token.startOffset, end: endOf(token), name: token.image };
  }

  private number(): Node {
    const token = this.CONSUME(Numeral);
    return {
      type: "Number",
      start: token.startOffset,
      end: endOf(token),
      value: Number(token.image),
    };
  }

  private group(): Node {
    const start = this.CONSUME(Open).startOffset;
    const inner = this.SUBRULE(this.expression);
    return { type: "Group", start, end: endOf(this.CONSUME(Close)), inner };
  }
}

const lexer = new Lexer(TOKENS, { positionTracking: "onlyOffset", ensureOptimizations: true });
const parser = new ExpressionParser();

export function parse(text: string): unknown {
  parser.input = lexer.tokenize(text).tokens;
  return parser.program();
}
