// Installs the package as its users do. This needs npm's registry.
/** @module-tag slow */
import { execFileSync, spawnSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import semver from "semver";
import { beforeAll, expect, test } from "vitest";
import manifest from "../../package.json";
import { root } from "../support/environment.js";
import { folder } from "../support/helpers.js";

const BUNDLERS = ["esbuild", "rollup", "vite", "webpack"];
const QUIETLY = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** The development dependencies that the build uses. The others serve tests and benchmarks. */
const FOR_THE_BUILD =
  /^(?:@codemirror\/.*|@lezer\/highlight|@types\/node|diff|esbuild|preact.*|railroad-diagrams|tsx|typescript)$/;

/** A copy of the checkout, with nothing built. npm installs all the tools of one, so it has few. */
function copyOfProject() {
  const { path, write } = folder();
  const filter = (source) =>
    !["node_modules", ".git", "dist"].includes(relative(root, source)) &&
    !source.endsWith(".generated.ts");
  cpSync(root, path, { recursive: true, filter });
  const tools = Object.entries(manifest.devDependencies).filter(([name]) =>
    FOR_THE_BUILD.test(name),
  );
  write(
    "package.json",
    JSON.stringify({ ...manifest, devDependencies: Object.fromEntries(tools) }),
  );
  return path;
}

function installAndUse(specifier) {
  const { path, node, tsc } = folder({
    "package.json": '{ "type": "module" }',
    "use.ts": `import { compile, type Parser } from "lalrus";
      export const parser: Parser = compile("S = ;");
      ${BUNDLERS.map((name) => `export { default as ${name} } from "lalrus/${name}";`).join("\n")}`,
    "main.js": `import { compile } from "lalrus";
      import { parse } from "./json.js";
      import { parse as imported } from "lalrus/grammars/json.lalr";
      for (const name of ${JSON.stringify(BUNDLERS)}) await import("lalrus/" + name);
      console.log(parse("[1]")[0], imported("2"), compile('S = "3" ;').parse("3"));`,
  });
  run(path, "npm", "install", ...QUIETLY, specifier);
  const lalrus = (...args) => run(path, join(path, "node_modules/.bin/lalrus"), ...args);
  const grammar = "node_modules/lalrus/grammars/json.lalr";
  expect(lalrus("check", grammar)).toMatch(/no\s+conflicts/);
  lalrus("generate", grammar, "-o", "json.js");
  expect(node(["--import", "lalrus/register", "main.js"])).toMatchObject({ stdout: "1 2 3\n" });
  expect(tsc("--noEmit --strict --module nodenext use.ts".split(" ")).stdout).toBe("");
  expect(readdirSync(join(path, "node_modules/lalrus")).sort()).toEqual(
    "LICENSE README.md bin dist docs grammars package.json".split(" "),
  );
  const readme = readFileSync(join(path, "node_modules/lalrus/README.md"), "utf8");
  const links = [...readme.matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !existsSync(join(path, "node_modules/lalrus", link)))).toEqual([]);
}

let tarball;

// `npm test` has built already, and a build must not happen under the other tests.
beforeAll(() => {
  const directory = mkdtempSync(join(tmpdir(), "lalrus-test-"));
  run(root, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", directory);
  tarball = join(directory, `lalrus-${manifest.version}.tgz`);
  return () => rmSync(directory, { recursive: true });
});

test("the tutorial works word for word", () => {
  const { path, write } = folder();
  copyFileSync(tarball, join(path, `lalrus-${manifest.version}.tgz`));
  const cwd = join(path, "calc");
  mkdirSync(cwd);
  const env = {
    ...process.env,
    COLUMNS: "80",
    NO_COLOR: "1",
    npm_config_audit: "false",
    npm_config_prefer_offline: "true",
  };

  // A block is a file if the line before it names one; else commands, or what they have printed.
  const tutorial = readFileSync(join(root, "docs/tutorial.md"), "utf8");
  let last;
  for (const [, file, kind, text] of tutorial.matchAll(
    /(?:`(\S+)`:\n\n)?^```(\w+)\n([^]*?)^```/gm,
  )) {
    if (file) write(`calc/${file}`, text);
    else if (kind === "sh") last = spawnSync("sh", ["-ec", text], { cwd, env, encoding: "utf8" });
    else expect(last.stdout, last.stderr).toBe(text);
  }
  expect(last.status).toBe(0);
});

test("the tarball works in an empty project", () => {
  installAndUse(tarball);
});

test("so does an install from a git URL", () => {
  const copy = copyOfProject();
  const git = (...args) => run(copy, "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "--message=All");
  installAndUse(`git+${pathToFileURL(copy).href}`);
});

test("no dependency asks for a later Node than the package does", () => {
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  const oldest = `${manifest.engines.node.replace(">=", "")}.0`;
  const later = Object.entries(packages).filter(([, { dev, engines }]) => {
    return !dev && engines?.node && !semver.satisfies(oldest, engines.node);
  });
  expect(later.map(([name]) => name)).toEqual([]);
});
