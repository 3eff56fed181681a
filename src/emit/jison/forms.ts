// The forms of a drop-in module: what stands around the grammar's code, and how the parser gets out.
import { unique } from "../../base/collections.js";
import { isReservedWord, quote } from "../../base/javascript.js";
import { commonJsExports } from "../code/cts.js";
import type { Chunk } from "../code/text.js";
import {
  calledWith,
  type Host,
  MODULE,
  NO_SURROUNDINGS,
  OF_NODE,
  surroundingsOf,
} from "./commonjs.js";
import { readScript } from "./script.js";

export const EXPORTS = [
  { name: "parser", type: "JisonParser", value: "$instance" },
  { name: "Parser", type: 'JisonParser["Parser"]', value: "$instance.Parser" },
  { name: "parse", type: 'JisonParser["parse"]', value: "(...args) => $instance.parse(...args)" },
];
/** What importing Jison's CommonJS module gives. */
export const DEFAULT_TYPE = "{ parser: typeof parser; Parser: typeof Parser; parse: typeof parse }";
const ALL = "{ parser, Parser, parse }";

export interface Parts {
  readonly runtime: string;
  /** The body of a function that gives the parser. */
  readonly body: readonly Chunk[];
}

/** CommonJS, which in a page is a script. Without `exports` it is Jison's module type `js`. */
export function asScript(parts: Parts, fileName: string, hasExports: boolean): Chunk[] {
  const exports = EXPORTS.map(({ name, value }) => `  exports.${name} = ${value};\n`).join("");
  return [
    ...instance(parts),
    ...unique(["parser", variableFor(fileName)]).map((name) => `var ${name} = $instance;\n`),
    hasExports ? `if (typeof exports !== "undefined") {\n${exports}}\n` : "",
  ];
}

/** `my-calc.min.js` gives `myCalc`. A name that would hide a global is passed over. */
function variableFor(fileName: string): string {
  const name = fileName.replace(/\..*/s, "").replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const isTaken = isReservedWord(name) || name in globalThis || OF_NODE.includes(name);
  return /^[A-Za-z_$][\w$]*$/.test(name) && !isTaken ? name : "parser";
}

/** A loader finds what to load first in the text of the function. */
export function asAmd(parts: Parts): Chunk[] {
  return ["define(function (require) {\n", ...instance(parts), "return $instance;\n});\n"];
}

/** A `.cts` file. The compiler may make strict code of it. */
export function asTypedCommonJs(parts: Parts, fileName: string, types: readonly string[]): Chunk[] {
  const itself = (name: string): { local: string; exported: string } => ({
    local: name,
    exported: name,
  });
  return [
    ...strictInstance(parts, { mayBeCommonJs: true }).chunks,
    ...EXPORTS.map(({ name, type, value }) => `const ${name}: ${type} = ${value};\n`),
    `const $default: ${DEFAULT_TYPE} = ${ALL};\n`,
    commonJsExports(
      fileName,
      EXPORTS.map(({ name }) => itself(name)),
      types.map(itself),
    ),
    `\ndeclare module ${quote(`./${fileName.replace(/cts$/i, "cjs")}`)} {\n  export default $default;\n}\n`,
    "exports.default = $default;\n",
  ];
}

export function asEsModule(parts: Parts, isTyped: boolean, host: Host): Chunk[] {
  const { chunks, exported } = strictInstance(parts, host);
  const typed = (name: string, type: string): string => (isTyped ? `${name}: ${type}` : name);
  const own = (exported ?? []).filter((one) => {
    return one !== "default" && !EXPORTS.some(({ name }) => name === one);
  });
  return [
    exported ? `var ${MODULE} = { exports: {} };\nvar $exports = ${MODULE}.exports;\n` : "",
    ...chunks,
    ...EXPORTS.map(({ name, type, value }) => `export const ${typed(name, type)} = ${value};\n`),
    exported ? `Object.assign($exports, ${ALL});\n` : "",
    `const ${typed("$default", DEFAULT_TYPE)} = ${exported ? `${MODULE}.exports` : ALL};\n`,
    "export default $default;\n",
    ...own.flatMap((name) => [
      `const ${typed(`$own_${name}`, "any")} = $default.${name};\n`,
      `export { $own_${name} as ${name} };\n`,
    ]),
  ];
}

interface StrictInstance {
  readonly chunks: Chunk[];
  /** What the grammar's code exports, if it has to be given a `module` at all. */
  readonly exported?: readonly string[];
}

function strictInstance({ runtime, body }: Parts, host: Host): StrictInstance {
  const script = readScript(body);
  if (!script) return { chunks: instance({ runtime, body }) };
  const { head, parameters } = surroundingsOf(script, host);
  const chunks = [head, ...instance({ runtime, body: script.chunks }, parameters)];
  const hasModule = parameters.has("module") || parameters.has("exports");
  return hasModule ? { chunks, exported: script.exported } : { chunks };
}

/**
 * The grammar's code expects a `parser`, a `lexer` and a `Parser` in a scope of its own. The runtime
 * stands outside that, where the code cannot hide a global from it.
 */
function instance({ runtime, body }: Parts, parameters = NO_SURROUNDINGS.parameters): Chunk[] {
  return [
    `var $instance = (function () {\n${runtime}\n\nreturn `,
    ...calledWith(body, "globalThis", parameters),
    ";\n})();\n\n",
  ];
}
