// What a checkout of Lalrus does with the cases of a release. `record.ts` writes these observations
// down, and the test makes them again. So they hold only what is promised: no wording, no choice of
// a repair, and no order of readings or fixes.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** For each folder of cases, how one is observed. */
const OBSERVERS = {
  grammars: ownGrammar,
  shipped: shippedGrammar,
  programs: program,
  json: command,
};

/** An error shows this many. Of more, which ones it shows is a matter of their order. */
const MOST_READINGS = 4;

/** The cases in the folder of a release, such as `grammars/forks.lalr`. */
export function casesOf(release) {
  return Object.keys(OBSERVERS).flatMap((kind) =>
    readdirSync(join(release, kind), { recursive: true })
      .filter((name) => name.includes(".") && dirname(name) !== "linked")
      .map((name) => `${kind}/${name}`),
  );
}

export function recordingOf(release, name) {
  return join(release, "recorded", name.replace(/(\.txt)?$/, ".json"));
}

/** Makes a user's project in an empty directory: the cases, with the checkout installed. */
export function setUpProject(directory, release, checkout) {
  cpSync(release, directory, { recursive: true });
  writeFileSync(join(directory, "package.json"), '{ "type": "module" }');
  mkdirSync(join(directory, "node_modules"));
  symlinkSync(checkout, join(directory, "node_modules/lalrus"), "junction");
}

/** Plain JSON, with a key for each input or result. */
export function observe(library, project, name) {
  const [kind] = name.split("/");
  return OBSERVERS[kind](library, project, join(project, name));
}

const read = (path) => readFileSync(path, "utf8");

/** The arguments of the library for a grammar on disk. */
export function grammarAt(file) {
  return [read(file), { file, readFile: read }];
}

function ownGrammar({ analyze, compile }, _project, path) {
  const parser = compile(...grammarAt(path));
  const outcomes = outcomesOf(parser, read(path));
  // A grammar that fails `check` need not go on failing.
  return analyze(...grammarAt(path)).ok ? { passesCheck: true, ...outcomes } : outcomes;
}

/** `shipped/json.lalr.txt` has the inputs for the checkout's own `grammars/json.lalr`. */
function shippedGrammar({ compile }, project, path) {
  const name = path.slice(join(project, "shipped").length, -".txt".length);
  const parser = compile(...grammarAt(join(project, "node_modules/lalrus/grammars", name)));
  return outcomesOf(parser, read(path));
}

/** A program runs in a process of its own, and its default export is what it has found. */
function program(_library, project, path) {
  const main = `import found from "./programs/${basename(path)}"; console.log(JSON.stringify(found));`;
  const args = ["--input-type=module", "--eval", main];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: project, encoding: "utf8" }));
}

/** A file in `json` has the arguments of a command that prints JSON. All of that is kept. */
function command(_library, project, path) {
  const args = ["node_modules/lalrus/bin/lalrus.js", ...read(path).trim().split(" ")];
  return JSON.parse(spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" }).stdout);
}

/** A line `//> "text", { "start": "Rule" }` has the arguments of a parse, as JSON. */
function outcomesOf(parser, source) {
  const outcomeOf = "parser" in parser ? jisonOutcome : outcome;
  const outcomes = {};
  for (const [, line] of source.matchAll(/^\/\/> (.*)$/gm)) {
    outcomes[line] = outcomeOf(parser, ...JSON.parse(`[${line}]`));
  }
  return JSON.parse(JSON.stringify(outcomes));
}

function outcome(parser, text, options) {
  const comments = [];
  const [value, error] = attempt(parser, () => parser.parse(text, { ...options, comments }));
  const [tree] = attempt(parser, () => outline(parser.parseTree(text, options)));
  const [forest] = attempt(parser, () => parser.parseForest(text, options));
  return {
    ...(error ? { error: fieldsOf(error) } : { value, comments }),
    tree: tree ?? null,
    count: String(forest?.count ?? 0),
    ...(forest?.count > 1 && forest.count <= MOST_READINGS && readingsOf(forest, error)),
    next: parser.expected(text, options),
    recoversAt: parser.recover(text, options).errors[0]?.offset ?? null,
  };
}

function attempt({ ParseError }, work) {
  try {
    return [work(), undefined];
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return [undefined, error];
  }
}

function fieldsOf({ name, file, offset, line, column, found, expected, opened }) {
  return { name, file, offset, line, column, found, expected, opened };
}

function readingsOf(forest, error) {
  return {
    trees: [...forest.trees()].map(outline).sort(),
    readings: error?.readings?.toSorted(),
    rewrites: error?.rewrites?.toSorted(),
  };
}

function jisonOutcome(parser, text) {
  try {
    return { value: parser.parse(text) };
  } catch (error) {
    if (!error.hash) throw error;
    return { hash: error.hash };
  }
}

/** A concrete tree on one line: `Rule@0-3(NAME@0-1=a …)`. */
function outline({ symbol, start, end, text, children }) {
  const content = children ? `(${children.map(outline).join(" ")})` : `=${text}`;
  return `${symbol}@${start}-${end}${content}`;
}
