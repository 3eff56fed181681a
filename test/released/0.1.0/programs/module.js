// The exports of a generated module, beyond those that the grammars' inputs go through.
import { readFileSync, writeFileSync } from "node:fs";
import { compile, generate } from "lalrus";

const read = (file) => readFileSync(`grammars/${file}`, "utf8");
writeFileSync("notation.mjs", generate(read("notation.lalr"), { format: "esm" }).code);
const { parse, recover, recoverTree, trace, walk, match, ParseError, AmbiguityError } =
  await import("../notation.mjs");

const fieldsOf = (error) => ({
  ...error,
  classes: [Error, ParseError, AmbiguityError].map((one) => error instanceof one),
});

const visits = [];
walk(parse("let a = f(-1) + -2;"), {
  enter(node, parent) {
    visits.push(`${node.type} in ${parent?.type}`);
    return node.type !== "Call";
  },
  leave: (node) => visits.push(`/${node.type}`),
});

// Only one edit mends this text, so there is no choice of a repair.
const { value, errors, repaired } = recover("let a");
const settings = compile(read("error-token.lalr")).recover("a = 1; b = = 2; c = 3;");

const place = { text: "f(\n  oops", file: "f.txt", start: 5, end: 9 };
class OwnError extends ParseError {}

const own = compile(read("later-exports.lalr"));
const jison = compile(read("sums.jison"), { file: "sums.jison" });
const hashes = [];
const second = new jison.Parser();
second.yy.parseError = (_, { token }) => {
  hashes.push(token);
  throw new RangeError();
};
try {
  second.parse("1 1");
} catch (error) {
  hashes.push(error.name);
}

function* stepsOf(events) {
  for (const { top, ...event } of events) {
    yield { ...event, top: top && `${top.symbol} ${top.start}-${top.end} on ${top.below?.symbol}` };
  }
}

export default {
  visits,
  match: match(parse("-1;").body[0], { Negate: ({ operand }) => -operand }),
  recovered: [value, errors.map(({ edits }) => edits), [...repaired].map(({ type }) => type)],
  recoveredTree: recoverTree("let a").value,
  recoveredErrors: [errors[0] instanceof ParseError, typeof errors[0].repair],
  errorToken: settings.value,
  trace: [...stepsOf(trace("1", { start: "Sum" }))],
  parseError: fieldsOf(new ParseError("why", place, ['")"'], { start: 1, end: 2 })),
  atTheEnd: fieldsOf(new OwnError("why", { text: "ab", start: 2, end: 2 })),
  ambiguityError: {
    ...fieldsOf(
      new AmbiguityError(place, [{ text: "[a] b", rewrite: "(a) b" }, { text: "a [b]" }]),
    ),
    reason: undefined,
  },
  ownExports: [
    own.stream(),
    own.parsePrefix(),
    own.open,
    own.print,
    own.format("a"),
    own.quote("b"),
  ],
  ownClass: new own.PrintError("own").message,
  jison: [jison.parser.parse("2 * 3"), hashes, Object.values(jison.parser.terminals_).sort()],
};
