// What matters comes first in a report.
import { expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { PLAIN } from "../../src/report/style.js";
import { renderBriefly, renderReport } from "../../src/report/terminal.js";
import { BLANKS } from "../support/helpers.js";

const grammarWith = (
  idleLevels,
) => `${BLANKS}${idleLevels.map((name) => `%left ${name}\n`).join("")}
%precedence LOW
%precedence ","
S = "[" Items "]" | "[" Items "," "]" | Sum | /x+/ | /x|y/ ;
Unused = "u" ;
Sum = Sum "+" Sum | "1" ;
Items = "n" %prec LOW | "n" "," Items ;
`;
const headingsOf = (text) => text.match(/^(?:error|warning)\[[a-z-]+\]/gm);

test.each([renderReport, renderBriefly])(
  "errors, lost inputs, conflicts, then the rest",
  (render) => {
    expect(headingsOf(render(analyze(grammarWith(["A"])), PLAIN))).toEqual([
      "error[lexical-conflict]",
      "warning[lost-sentence]",
      "warning[ambiguous]",
      "warning[useless-precedence]",
      "warning[unused-rule]",
    ]);
  },
);

test("many idle levels make one entry, though the JSON has each", () => {
  const report = analyze(grammarWith(["A", "B", "C", "D", "E"]));
  const text = renderReport(report, { ...PLAIN, width: 200 });
  expect(text.match(/useless-precedence.*/g)).toEqual([
    "useless-precedence]: precedence settles no conflict in 5 places, on lines 2, 3, 4, 5 and 6",
  ]);
  expect(report.diagnostics.filter(({ code }) => code === "useless-precedence")).toHaveLength(5);
});
