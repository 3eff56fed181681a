// Each command and flag, as a script would use it: by its exit code, its JSON and its files.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

function lalrus(line, input = "") {
  const args = ["node_modules/lalrus/bin/lalrus.js", ...line.split(" ")];
  return spawnSync(process.execPath, args, { input, encoding: "utf8" });
}

const statusOf = (line, input) => lalrus(line, input).status;

function jsonOf(line, input) {
  const { status, stdout } = lalrus(line, input);
  return [status, JSON.parse(stdout)];
}

writeFileSync("sums.lalr", 'E = E "+" E | "n" ;');
writeFileSync("bad.lalr", "S = T ;");
writeFileSync("word.jison", "%%\ns: WORD { return $1; } ;");
writeFileSync("word.l", "%%\n\\w+ return 'WORD'\n");
writeFileSync("sum.txt", "1 + 2");
writeFileSync("twice.lalr", 'S = "a" | "a" ;');

const [checked, { ok, format }] = jsonOf("check sums.lalr --json --all --effort 0.1 --html r.html");
const [certified, { markers }] = jsonOf("certify grammars/linked/rows.lalr --json");

export default {
  check: [checked, ok, format, existsSync("r.html")],
  checkPasses: statusOf("check grammars/lines.y --lr canonical --limit parserStates=1000"),
  checkFixes: [statusOf("check twice.lalr --fix"), readFileSync("twice.lalr", "utf8")],
  badGrammar: statusOf("check bad.lalr"),
  badFlag: statusOf("check sums.lalr --no-such-flag"),
  generate: statusOf("generate sums.lalr --conflicts yacc --output sums.cjs"),
  generated: [
    createRequire(import.meta.url)("../sums.cjs").parse("n+n+n"),
    ["sums.d.cts", "sums.cjs.map"].map((file) => existsSync(file)),
  ],
  stale: statusOf("generate grammars/notation.lalr -o sums.cjs --check"),
  parse: jsonOf("parse grammars/notation.lalr sum.txt --json --start Sum --trace"),
  rejected: statusOf("parse sums.lalr", "n+"),
  count: jsonOf("parse sums.lalr --count", "n+n+n+n"),
  recover: jsonOf("parse grammars/notation.lalr --json --recover", "let a"),
  lexer: jsonOf("parse word.jison --lexer word.l", "hello"),
  tables: lalrus("tables sums.lalr --format dot --state 0 --depth 2").stdout.startsWith("digraph"),
  convert: [statusOf("convert grammars/lines.y -o lines.lalr"), existsSync("lines.lalr")],
  certify: [certified, markers],
  playground: [statusOf("playground sums.lalr -o page.html"), existsSync("page.html")],
};
