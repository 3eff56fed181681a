import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { interview } from "../../src/api/ask.js";
import { analyze, compile } from "../../src/index.js";
import { folder, NAMES, sketch } from "../support/helpers.js";
import { seeded } from "../support/random-grammars.js";

const BINARY = "|| && == != < > + - * / % **".split(" ");
const expressions = (mark = "") => `
Expr = Expr (${BINARY.map((one) => `"${one}"`).join(" | ")}) Expr
     | "-" Expr${mark} | Expr "++" | Expr "?" Expr ":" Expr | NAME "=>" Expr | NAME ;
`;

/** Answers each question by `answer`, and gives the edited grammar and the questions. */
function converse(source, answer) {
  const questions = [];
  const dialogue = interview(source, {});
  let step = dialogue.next();
  while (!step.done) {
    if (step.value.kind !== "note") questions.push(step.value);
    step = dialogue.next(step.value.kind === "note" ? undefined : answer(step.value));
  }
  return { edited: step.value, questions };
}

/** Each rule with several parts in brackets, or "neither" for a text that does not parse. */
function groupingBy({ parseTree, ParseError }) {
  const show = (node) => {
    if ("text" in node) return node.text;
    const parts = node.children.map(show);
    return parts.length > 1 ? `[${parts.join(" ")}]` : parts[0];
  };
  return (text) => {
    try {
      return show(parseTree(text)).slice(1, -1);
    } catch (error) {
      if (error instanceof ParseError && !error.readings) return "neither";
      throw error;
    }
  };
}

const OPENINGS = [...BINARY.map((one) => `a ${one}`), "-", "a ? x :", "a =>"];
const ENDINGS = [...BINARY.map((one) => `${one} c`), "++", "? y : c"];
const PAIRS = OPENINGS.flatMap((opening) => ENDINGS.map((ending) => `${opening} b ${ending}`));

const operators = [...BINARY.map((one) => `"${one}"`), "SIGN", '"++"', '"?" ":"', '"=>"'];
const associativity = fc.constantFrom("left", "right", "left", "right", "nonassoc");
const tables = fc
  .record({
    order: fc.shuffledSubarray(operators, { minLength: operators.length }),
    joins: fc.array(fc.constantFrom(" ", "\n", "\n"), { minLength: operators.length }),
    kinds: fc.array(associativity, { minLength: operators.length }),
  })
  .map(({ order, joins, kinds }) => {
    const lines = order
      .map((one, index) => one + joins[index])
      .join("")
      .trim()
      .split("\n");
    return lines.map((line, index) => `%${kinds[index]} ${line}\n`).join("");
  });

describe("sixteen operators", { tags: ["slow"] }, () => {
  test("any table is reached in at most 100 questions, and the answers are recorded", () => {
    const counts = [];
    const property = fc.property(fc.noBias(tables), (table) => {
      const meant = groupingBy(compile(NAMES + table + expressions(" %prec SIGN")));
      const { edited, questions } = converse(NAMES + expressions(), ({ kind, readings }) => {
        if (kind === "table") return "no";
        const grouping = meant(readings[0].replace(/[[\]]/g, ""));
        return grouping === "neither" ? grouping : `${readings.indexOf(grouping) + 1}`;
      });
      counts.push(questions.length);
      expect(questions.length).toBeLessThanOrEqual(100);
      expect(PAIRS.map(groupingBy(compile(edited)))).toEqual(PAIRS.map(meant));
      const { ok, examples } = analyze(edited, { effort: 0 });
      expect({ ok, examples }).toEqual({
        ok: true,
        examples: { hold: questions.length - 1, fail: 0, notRun: 0 },
      });
    });
    fc.assert(property, { ...seeded(3), endOnFailure: true });
    if (process.env.LALRUS_RUNS) console.log(counts.sort((a, b) => a - b).join(" "));
  });

  test("the usual table takes one question", () => {
    const { edited, questions } = converse(NAMES + expressions(), () => "yes");
    expect(questions).toHaveLength(1);
    const texts = [
      "a || b && c == d",
      "a + b * c ** d",
      "- a * b",
      "- a ** b ++",
      "f => a ? b : c ? d : e",
    ];
    expect(texts.map(groupingBy(compile(edited)))).toEqual([
      "a || [b && [c == d]]",
      "a + [b * [c ** d]]",
      "[- a] * b",
      "- [a ** [b ++]]",
      "f => [a ? b : [c ? d : e]]",
    ]);
  });
});

test("what the grammar declares, and what its examples say, is not asked again", () => {
  const source = `${NAMES}%left "+"\n%left "*"\nE = E ("+" | "*" | "@") E | NAME ;
%example "a @ b + c" has "b + c"\n`;
  const { edited, questions } = converse(source, () => "1");
  expect(questions.map(({ readings }) => readings)).toEqual([["a @ [b @ c]", "[a @ b] @ c"]]);
  expect(edited).toContain('%right "@"\n%left "+"');
});

test("an operator that is skipped stays out of the table", () => {
  const { edited } = converse(`${NAMES}E = E ("@" | "#") E | NAME ;\n`, ({ readings }) =>
    readings[0].includes("#") ? "skip" : "2",
  );
  expect(edited).toBe(
    `${NAMES}%left "@"\nE = E ("@" | "#") E | NAME ;\n\n%example "a @ b @ c" has "a @ b"\n`,
  );
});

test("other ambiguities get a question each, and the fix for the reading that is meant", () => {
  const source = `${NAMES}%reserved *
S = "if" NAME S | "if" NAME S "else" S | NAME "*" NAME ";" -> Product | Type NAME ";" -> Pointer ;
Type = NAME "*" ;\n`;
  const { edited, questions } = converse(source, ({ readings }) => {
    return `${readings.findIndex((one) => /Pointer|Type|else \w \* \w ;\]/.test(one)) + 1}`;
  });
  expect(questions).toHaveLength(2);
  expect(analyze(edited)).toMatchObject({ ok: true, examples: { hold: 2 } });
  const parser = compile(edited);
  expect(parser.parse("a * b;").type).toBe("Pointer");
  expect(sketch(parser.parseTree("if a if b c*d; else e*f;"))).toMatch(/^S\(if a S\(if b .* else/);
});

describe("on the command line", () => {
  const source = `${NAMES}E = E "<" E | NAME ;\n`.replaceAll("\n", "\r\n");

  test("an answer that does not fit is asked again, and the file keeps its line breaks", () => {
    const { lalrus, read } = folder({ "g.lalr": source });
    const { status, stdout } = lalrus(["check", "g.lalr", "--ask"], {
      input: "2\nNo\n3\nneither\r\n",
    });
    expect(status).toBe(0);
    expect(stdout.match(/no answer to this question/g)).toHaveLength(2);
    expect(read("g.lalr")).toBe(
      `${NAMES}%nonassoc "<"\nE = E "<" E | NAME ;\n\n%reject "a < b < c"\n`.replaceAll(
        "\n",
        "\r\n",
      ),
    );
  });

  test("without answers, nothing changes", () => {
    const { lalrus, read } = folder({ "g.lalr": source });
    const { status, stdout } = lalrus(["check", "g.lalr", "--ask", "--json"]);
    expect([status, JSON.parse(stdout).ok, read("g.lalr")]).toEqual([1, false, source]);
  });
});
