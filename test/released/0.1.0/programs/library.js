// The library's functions, with each of their options.
import { readFileSync } from "node:fs";
import { analyze, certify, compile, convert, generate, GrammarError } from "lalrus";

const read = (file) => readFileSync(file, "utf8");
const SUMS = 'E = left:E "+" right:E -> Add | "n" ;';
const codesOf = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

function failureOf(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GrammarError)) return error.name;
    const places = error.diagnostics.map(({ file, line, column }) => `${file}:${line}:${column}`);
    return [error.name, ...codesOf(error), ...places];
  }
}

const phases = new Set();
const report = analyze(SUMS, { file: "sums.lalr", onProgress: ({ phase }) => phases.add(phase) });
const { code, map, types } = generate(SUMS, { format: "cjs", file: "sums.lalr" });
const loaded = {};
new Function("exports", code)(loaded);

const converted = ["lines.y", "sums.jison"].map((file) =>
  convert(read(`grammars/${file}`), { file }),
);
const extension = { file: "grammars/linked/rows.lalr", readFile: read };
const { ok, markers } = certify(read(extension.file), extension);
const lexer = { file: "g.jison", lexer: "%%\n\\w+ return 'WORD'\n", lexerFile: "g.jisonlex" };
const linking = { resolve: (path) => `${path}!`, readFile: (file) => `T = "${file}" ;` };
const importing = '%code { import { one } from "m"; }\nS = "a" { return one; } ;';

export default {
  report: [report.ok, report.file, report.conflicts.map(({ verdict }) => verdict)],
  progress: phases.has("searching"),
  all: [true, false].map((all) => analyze(`%expect 1\n${SUMS}`, { all }).conflicts.length),
  effort: analyze(SUMS, { effort: 0 }).counts.cells,
  lr: ["lalr", "ielr", "canonical"].map((lr) => analyze(SUMS, { lr }).tables.lr),
  conflicts: ["glr", "yacc", "error"].map((conflicts) =>
    failureOf(() => compile(SUMS, { conflicts }).parse("n+n+n")),
  ),
  limits: codesOf(analyze(SUMS, { limits: { parserStates: 2 } })),
  generated: [loaded.parse("n+n"), JSON.parse(map).version, typeof types],
  converted: [
    compile(converted[0].source).parseTree("NUM ;").symbol,
    compile(converted[1].source).parse("1 + 2 * 3"),
    converted[0].lost.length > 0,
  ],
  certified: { ok, markers },
  lexer: compile("%%\ns: WORD { return $1; } ;", lexer).parse("hello"),
  resolve: compile('%import "t"\nS = T ;', linking).parse("t!"),
  modules: compile(importing, { modules: { m: { one: 1 } } }).parse("a"),
  badGrammar: failureOf(() => generate("S = T ;", { file: "bad.lalr" })),
  badCalls: [failureOf(() => analyze(1)), failureOf(() => analyze(SUMS, { lr: "slr" }))],
  constructed: new GrammarError(analyze("S = T ;").diagnostics).diagnostics.length,
};
