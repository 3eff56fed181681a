// The types of a generated module, as TypeScript and as declarations.
import * as declared from "../grammars/notation.declared.js";
import * as parser from "../grammars/notation.js";
import * as guards from "../grammars/guards.js";
import * as extended from "../grammars/extended.js";
import * as jison from "../grammars/sums.js";

type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
const same = <A, B>(proof: Same<A, B>) => proof;

export const [program, sum] = [parser.parse(""), parser.parse("", { start: "Sum" })];
same<typeof program, parser.Program>(true);
same<typeof sum, number>(true);
same<parser.Program, { type: "Program"; start: number; end: number; body: parser.Stmt[] }>(true);
same<parser.Let["value"], parser.Expr | null>(true);
same<parser.Binary["op"], "<" | "+" | "-" | "*" | "^">(true);
same<parser.Expr, parser.Binary | parser.Negate | parser.Call | number | string>(true);
same<parser.StartRule, "Program" | "Sum">(true);
same<parser.StartValues["Sum"], number>(true);
same<declared.AnyNode, parser.AnyNode>(true);
same<extended.rows_Row["type"], "rows::Row">(true);
// @ts-expect-error: no such start rule
declared.parse("", { start: "Expr" });
// @ts-expect-error: the context has a type
guards.parse("", { context: 1 });

const comments: parser.SkippedText[] = [];
const options: parser.ParseOptions<"Sum"> = { start: "Sum", file: "f", comments };
export const recovery: parser.Recovery<number> = parser.recover("", options);
export const error: parser.RepairedError = declared.recoverTree("").errors[0];
export const edits: parser.RepairEdit[] = error.edits;
export const forest: parser.ParseForest = parser.parseForest("");
export const node: parser.ConcreteNode = parser.parseTree("");
export const trees: parser.ConcreteTree[] = node.children;
export const token: parser.ConcreteToken = { symbol: "A", start: 0, end: 1, text: "a" };
export const events: parser.TraceEvent[] = [...parser.trace("")];
export const top: parser.TraceEntry | null = events[0].top;
export const names: string[] = guards.expected("", { context: ["t"] });

const visitor: parser.Visitor<parser.AnyNode> = { enter: (one) => one.type !== "Call" };
parser.walk(program, visitor);
const cases: parser.Cases<parser.Let | parser.Call, string> = {
  Let: ({ name }) => name,
  Call: ({ callee }) => callee,
};
export const nameOf = (one: parser.Let | parser.Call): string => parser.match(one, cases);

const place = { text: "(a", file: "f", start: 1, end: 2 };
export const errors: parser.ParseError[] = [
  new parser.ParseError("why", place, ["B"], { start: 0, end: 1 }),
  new declared.ParseError("why", { text: "", start: 0, end: 0 }),
  new parser.AmbiguityError(place, [{ text: "a", rewrite: "(a)" }]),
];
same<parser.ParseError["found"], string | null>(true);
same<declared.AmbiguityError["readings"], string[]>(true);

export const result: unknown = new jison.Parser().parse("") ?? jison.parser.yy;
