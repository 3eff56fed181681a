// The package's types, as programs read and make values of them.
import * as lalrus from "lalrus";

const limits: Partial<lalrus.Limits> = { parserStates: 10, nesting: 10 };
const options: lalrus.Options = {
  file: "g.lalr",
  lr: "ielr",
  conflicts: "glr",
  effort: 1,
  limits,
  lexer: "",
  lexerFile: "g.l",
  readFile: (file: string) => (file === "" ? undefined : file),
  resolve: (path: string, from: string) => from + path,
  onProgress: ({ done, total }: lalrus.Progress) => done / total,
};
const formats: lalrus.Format[] = ["ts", "esm", "cjs"];
const forAnalyze: lalrus.AnalyzeOptions = { ...options, all: false };
const forGenerate: lalrus.GenerateOptions = { ...options, format: formats[0] };
const forCompile: lalrus.CompileOptions = { ...options, modules: { m: {} } };

export const report: lalrus.Report = lalrus.analyze("", forAnalyze);
export const certificate: lalrus.Certificate = lalrus.certify("", options);
export const generated: lalrus.Generated = lalrus.generate("", forGenerate);
export const conversion: lalrus.Conversion = lalrus.convert("", options);
export const texts: string[] = [generated.code, generated.map, generated.types, ...conversion.lost];

const counts: lalrus.Counts = report.counts;
const diagnostic: lalrus.Diagnostic = new lalrus.GrammarError(report.diagnostics).diagnostics[0];
const label: lalrus.Label = diagnostic.notes[0];
const place: lalrus.Place = label;
const conflict: lalrus.Conflict = report.conflicts[0];
const action: lalrus.Action = conflict.actions[0];
const example: lalrus.Example = conflict.examples[1];
const cause: lalrus.Cause = report.causes[conflict.cause];
const fix: lalrus.Fix = cause.fixes[0];
const marker: lalrus.Marker = certificate.markers[0];
export const numbers: number[] = [counts.states, place.line, action.column, fix.edits[0].start];
export const derivations: lalrus.Derivation[] = [example.tree, { dot: true }];
export const verdicts: lalrus.Verdict[] = [conflict.verdict, "ambiguous", "lookahead", "undecided"];
export const kind: lalrus.CauseKind = cause.kind;
export const taken: string[] = marker.takenFrom;

const parser: lalrus.Parser<number> = lalrus.compile<number>("", forCompile);
const comments: lalrus.SkippedText[] = [{ start: 0, end: 1, text: "#" }];
const settings: lalrus.ParseOptions = { start: "S", context: 1, file: "f", comments };
export const value: number = parser.parse("", settings);
export const expected: string[] = parser.expected("");

const token: lalrus.ConcreteToken = { symbol: "A", start: 0, end: 1, text: "a" };
const node: lalrus.ConcreteNode = { symbol: "S", start: 0, end: 1, children: [token] };
const forest: lalrus.ParseForest = parser.parseForest("");
export const trees: lalrus.ConcreteTree[] = [node, parser.parseTree(""), ...forest.trees()];

const recovery: lalrus.Recovery<number> = parser.recover("");
const error: lalrus.RepairedError = recovery.errors[0];
export const edits: lalrus.RepairEdit[] = [
  ...error.edits,
  { kind: "insert", token: "A", offset: 0 },
];
export const made: Error = new parser.ParseError("why", { text: "a", start: 0, end: 1 }, ["B"]);

const events: lalrus.TraceEvent[] = [...parser.trace("")];
export const top: lalrus.TraceEntry | null = events[0].top;

export function listen(jison: lalrus.JisonParser): lalrus.JisonLocation | undefined {
  const shared: lalrus.JisonShared = { parseError: (_, hash: lalrus.JisonErrorHash) => hash.line };
  const lexer: lalrus.JisonLexer = { setInput: () => undefined, lex: () => 1 };
  Object.assign(jison, { yy: shared, lexer });
  return jison.lexer.yylloc;
}
