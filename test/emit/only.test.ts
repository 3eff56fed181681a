// The option `only`: a module with just some of the exports.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { build, transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { loadModule } from "../../src/api/load.js";
import { EXPORT_NAMES } from "../../src/emit/exports.js";
import { compile, generate } from "../../src/index.js";
import lalrus from "../../src/plugins/esbuild.js";
import { drain } from "../runtime/stream/support.js";
import { shipped } from "../support/environment.js";
import { folder, NAMES, thrownBy } from "../support/helpers.js";

const PLAIN = `${NAMES}All = Top* ; Top = name:NAME ";" -> Word | "(" ")" { return [$text]; } ;`;
const JISON = "%lex\n%%\na return 'A'\n/lex\n%%\nall : A ;";

const GRAMMARS = {
  plain: { source: PLAIN, text: "a; () b;" },
  forking: {
    source: `${NAMES}All = Top* ;
      Top = One "," "," "1" -> Word | Two "," "," "2" -> Other ; One = NAME ; Two = NAME ;`,
    text: "a,,1 b,,2",
  },
  guarded: {
    source: String.raw`%skip /\s+/
      %indentation
      %context number = 0
      %token NAME = /[a-z]+/ when { return $reader.charAt($end) !== "!"; }
      All = Top* ; Top = line:Line -> Word ;
      Line = NAME NEWLINE %effect { return $context + 1; } | NAME ":" NEWLINE INDENT Line+ DEDENT ;`,
    text: "a:\n  b\nc\n",
  },
};

/** A use of each export that needs no other. */
const USES = {
  parse: (parse, text) => [parse(text), thrownBy(() => parse(`${text}?`)).message],
  parseTree: (parseTree, text) => parseTree(text),
  parseForest: (parseForest, text) => [...parseForest(text).trees()],
  parsePrefix: (parsePrefix, text) => parsePrefix(`${text}?`),
  stream: (stream, text) => drain(stream([...text], { each: "Top" })),
  recover: (recover, text) => recover(`?${text}`).errors.map(({ message }) => message),
  recoverTree: (recoverTree, text) => recoverTree(`?${text}`).value,
  expected: (expected, text) => expected(text),
  trace: (trace, text) => JSON.stringify([...trace(text)]),
  walk(walk) {
    const types = [];
    walk([{ type: "Word", start: 0, end: 1 }], { enter: ({ type }) => void types.push(type) });
    return types;
  },
  match: (match) => match({ type: "Word" }, { Word: () => 1 }),
  ParseError: (Class) => new Class("no", { text: "ab", start: 1, end: 2 }).message,
  AmbiguityError: (Class) => new Class({ text: "ab", start: 0, end: 2 }, [{ text: "a" }]).message,
};

function load(source, format, only) {
  const { code } = generate(source, { format, only });
  if (format === "cjs") return loadModule(code, {});
  const module = { exports: {} };
  const loader = format === "ts" ? "ts" : "js";
  new Function("module", transformSync(code, { loader, format: "cjs" }).code)(module);
  return module.exports;
}

function expectToCompile(modules) {
  const files = Object.fromEntries(
    modules.flatMap(({ code, types }, index) => [
      [`code${index}.ts`, code],
      [`types${index}.d.ts`, types],
    ]),
  );
  const flags = "--noEmit --strict --noUnusedLocals --target es2020 --lib es2020".split(" ");
  expect(folder(files).tsc([...flags, ...Object.keys(files)]).stdout).toBe("");
}

describe.each(Object.entries(GRAMMARS))("each export of a %s grammar", (_, { source, text }) => {
  const worksAlone = async (format) => {
    const whole = compile(source);
    for (const name of EXPORT_NAMES) {
      const alone = load(source, format, [name]);
      expect(Object.keys(alone)).toEqual([name]);
      expect(await USES[name](alone[name], text), name).toEqual(
        await USES[name](whole[name], text),
      );
    }
  };
  test("works alone in cjs", () => worksAlone("cjs"));
  test.each(["esm", "ts"])("works alone in %s", { tags: ["slow"] }, worksAlone);

  test("compiles alone, with nothing unused", { tags: ["slow"] }, () => {
    expectToCompile(EXPORT_NAMES.map((name) => generate(source, { only: [name] })));
  });
});

test("the grammar's code may use what is not exported, or only speak of it", () => {
  const source = `%code { export const isOurs = (error: unknown) => error instanceof ParseError; }
    // Neither parseTree nor AmbiguityError is used.
    S: string = "a" { return "parseTree, AmbiguityError"; } | "b" { return parse("a") + "!"; } ;`;
  const only = ["parsePrefix"];
  const module = load(source, "cjs", only);
  expect(Object.keys(module).sort()).toEqual(["isOurs", "parsePrefix"]);
  expect(module.parsePrefix("b").value).toBe("parseTree, AmbiguityError!");
  expect(module.isOurs(thrownBy(() => module.parsePrefix("c")))).toBe(true);
  expectToCompile([generate(source, { only }), generate(source, { only: ["match"] })]);
});

test("JSON's `parse` comes without GLR, recovery, streams and traces", () => {
  const parts = ["$reduceLevel", "$recoverFrom", "$streamRecords", "$traceFrom"];
  const partsIn = (options) => {
    const { code } = generate(shipped("json.lalr"), options);
    return parts.filter((name) => code.includes(`${name}(`));
  };
  expect(partsIn({})).toEqual(parts);
  expect(partsIn({ only: ["parse"] })).toEqual([]);
});

test.each([
  [["parse", "straem"], RangeError, /no export straem.*did you mean stream/],
  [["ParseOptions"], RangeError, /no export ParseOptions; it can have parse, .* and ParseError/],
  [[], TypeError, /must be a list of the names/],
  ["parse", TypeError, /must be a list of the names/],
  [[1], TypeError, /must be a list of the names/],
])("the library refuses %j", (only, type, message) => {
  const error = thrownBy(() => generate(PLAIN, { only }));
  expect(error).toBeInstanceOf(type);
  expect(error.message).toMatch(message);
});

test("the library refuses it for a Jison grammar", () => {
  expect(() => generate(JISON, { file: "g.jison", only: ["parse"] })).toThrow(
    "only cannot be used: a Jison grammar",
  );
});

describe("the command", () => {
  test("takes a list, and the flag more than once", () => {
    const { lalrus, read } = folder({ "g.lalr": PLAIN });
    const flags = ["--only", "parse, walk", "--only", "ParseError,parse"];
    expect(lalrus(["generate", "g.lalr", "-o", "p.cjs", ...flags]).status).toBe(0);
    expect(Object.keys(loadModule(read("p.cjs"), {}))).toEqual(["parse", "walk", "ParseError"]);
    expect(read("p.d.cts").match(/(?<=^declare function )[\w$]+/gm)).toEqual(["parse", "$walk"]);
  });

  test.each([
    ["g.lalr", "prase", /no export prase.*did you mean parse/],
    ["g.lalr", ",", /must be like parse,ParseError/],
    ["g.jison", "parse", /--only cannot be used: a Jison grammar/],
  ])("refuses %s --only %s, and writes nothing", (file, names, message) => {
    const { lalrus, path } = folder({ "g.lalr": PLAIN, "g.jison": JISON });
    const { status, stderr } = lalrus(["generate", file, "-o", "p.js", "--only", names]);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
    expect(existsSync(join(path, "p.js"))).toBe(false);
  });
});

describe("a plugin", () => {
  async function bundled(only) {
    const { path, read } = folder({
      "g.lalr": PLAIN,
      "g.jison": JISON,
      "main.js": 'export * as native from "./g.lalr"; export * as jison from "./g.jison";',
    });
    const { outputFiles } = await build({
      entryPoints: [join(path, "main.js")],
      bundle: true,
      format: "cjs",
      write: false,
      logLevel: "silent",
      plugins: [lalrus({ only })],
    });
    const module = { exports: {} };
    new Function("module", outputFiles[0].text)(module);
    return { ...module.exports, types: read("g.lalr.d.ts") };
  }

  test("applies it to native grammars and their types, and leaves Jison's whole", async () => {
    const { native, jison, types } = await bundled(["parseTree"]);
    expect(Object.keys(native)).toEqual(["parseTree"]);
    expect(types.match(/(?<=^declare function )[\w$]+/gm)).toEqual(["parseTree"]);
    expect(jison.parser.parse("a")).toBe(true);
  });

  test("refuses an unknown name", async () => {
    await expect(bundled(["prase"])).rejects.toThrow("a module has no export prase");
  });
});
