// Drop-in modules against Jison's own: how long they take to generate, and how fast they parse.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tokenizer, tokTypes } from "acorn";
import { programsIn } from "../corpora.js";
import { jsonText, MEGABYTE } from "../inputs.js";
import { printTable, race } from "../measure.js";
import { from, lalrusCommand, root, save } from "../workshop.js";

interface Subject {
  readonly name: string;
  /** The grammar, and perhaps its lexer. */
  readonly files: readonly string[];
  readonly samples: readonly string[];
  /** Code that gives `parser.yy` what the grammar expects. */
  readonly setUp?: string;
}

const installed = (path: string): string => join(root, "node_modules", path);

/** The distinct strings in a project's tests that look like its language. */
function stringsIn(folder: string, looksRight: RegExp): string[] {
  const tokens = programsIn(folder, /\.js$/, "utf8").flatMap(({ text }) => [
    ...tokenizer(text, { ecmaVersion: "latest" }),
  ]);
  const strings = tokens.flatMap((token) => {
    const isText = token.type === tokTypes.string || token.type === tokTypes.template;
    return isText && "value" in token ? [String(token.value)] : [];
  });
  return [...new Set(strings.filter((text) => looksRight.test(text)))];
}

function packaged(): Subject[] {
  const sources = (stem: string, extension: string): string[] =>
    [extension, "l"].map((one) => installed(`${stem}.${one}`));
  return [
    {
      name: "jsonlint",
      files: sources("jsonlint/src/jsonlint", "y"),
      samples: [jsonText(MEGABYTE / 4)],
    },
    {
      name: "Handlebars",
      files: sources("@handlebars/parser/src/handlebars", "yy"),
      samples: stringsIn(installed("@handlebars/parser/spec"), /\{\{/),
      setUp: `import * as helpers from "../../@handlebars/parser/lib/helpers.js";
        const locInfo = (location) => new helpers.SourceLocation("", location);
        parser.yy = { ...helpers, locInfo, syntax: { square: "string", hash: (hash) => hash } };`,
    },
    {
      name: "Velocity",
      files: sources("velocityjs/src/parse/velocity", "yy"),
      samples: stringsIn(installed("velocityjs/test"), /[#$]/),
    },
  ];
}

/** Its actions make nodes of its own classes, for which plain ones stand in. */
function alasql(checkout: string): Subject {
  const file = join(checkout, "src/alasqlparser.jison");
  const classes = new Set(readFileSync(file, "utf8").match(/(?<=\byy\.)[A-Z]\w*/g));
  return {
    name: "AlaSQL",
    files: [file],
    samples: stringsIn(
      join(checkout, "test"),
      /^\s*(select|insert|create|update|delete|drop|search)\s/i,
    ),
    setUp: `globalThis.alasql = { aggr: {}, fn: {}, options: { casesensitive: true } };
      parser.yy.extend = Object.assign;
      for (const kind of ${JSON.stringify([...classes])})
        parser.yy[kind] = function (fields) { Object.assign(this, fields).kind = kind; };`,
  };
}

/** Runs a generator, and gives its time and a module that parses a list of samples. */
function generated(args: (output: string) => string[], setUp = ""): [number, string] {
  const output = save("", "cjs");
  const start = performance.now();
  execFileSync(process.execPath, args(output), { stdio: "ignore" });
  const seconds = (performance.now() - start) / 1_000;
  const module = save(`import generated ${from(output)}
    const { parser } = generated;
    ${setUp}
    let samples;
    export const parse = (list) => (samples ??= JSON.parse(list)).map((text) => {
      try {
        return parser.parse(text);
      } catch (error) {
        return error.hash ? error.message : error.name;
      }
    });`);
  return [seconds, module];
}

function compare({ name, files, samples, setUp }: Subject): (string | number)[] {
  const [grammar, lexer] = files;
  const [ourSeconds, ours] = generated((output) => {
    return [lalrusCommand, "generate", grammar, ...(lexer ? ["--lexer", lexer] : []), "-o", output];
  }, setUp);
  const jisonCommand = installed("jison/lib/cli.js");
  const [seconds, theirs] = generated((output) => [jisonCommand, ...files, "-o", output], setUp);
  const [lalrus, jison] = race({ Lalrus: ours, Jison: theirs }, JSON.stringify(samples));
  return [
    name,
    `${samples.length}`,
    ourSeconds,
    seconds,
    seconds / ourSeconds,
    jison.warm / lalrus.warm,
  ];
}

export function jison(alasqlCheckout: string | undefined): void {
  if (!alasqlCheckout) console.log("\nAlaSQL is not measured: give --alasql a checkout of it.");
  const subjects = [...packaged(), ...(alasqlCheckout ? [alasql(alasqlCheckout)] : [])];
  printTable("In place of Jison", [
    ["Grammar", "Samples", "Lalrus s", "Jison s", "Generates faster by", "Parses faster by"],
    ...subjects.map(compare),
  ]);
}
