import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/**
 * The layers of `src`, lowest first: a folder or a file, and the layers that it may import. It may
 * also import whatever those may.
 */
const LAYERS = {
  base: [],
  grammar: ["base"],

  "read/habits.ts": ["grammar"],
  "read/native": ["read/habits.ts"],
  "read/compose": ["read/native"],
  "read/lower": ["read/compose"],
  "read/yacc": ["read/habits.ts"],
  "read/jison": ["read/yacc"],
  read: ["read/lower", "read/jison"],

  automaton: ["grammar"],
  scanner: ["automaton"],

  interpret: ["scanner"],

  "explain/search": ["interpret"],
  diff: ["explain/search"],
  "explain/prove": ["diff"],
  "explain/causes": ["explain/prove"],
  lint: ["explain/prove"],
  "explain/operators": ["explain/search"],
  "explain/examples": ["explain/operators", "diff"],
  "explain/fixes": ["explain/causes", "explain/examples"],

  "runtime/tables": [],
  "runtime/text": ["runtime/tables"],
  "runtime/scan": ["runtime/text"],
  "runtime/lr": ["runtime/scan"],
  "runtime/tree": ["runtime/lr"],
  "runtime/glr": ["runtime/lr"],
  "runtime/errors": ["runtime/glr"],
  "runtime/trace": ["runtime/errors"],
  "runtime/recovery": ["runtime/errors"],
  "runtime/stream": ["runtime/errors"],
  "runtime/api.ts": ["runtime/tree", "runtime/trace", "runtime/recovery", "runtime/stream"],
  "runtime/jison": ["runtime/tables"],

  schema: ["grammar"],
  "emit/code": ["grammar"],
  "emit/link": ["emit/code"],
  "emit/pack": ["scanner", "schema", "runtime/tables"],
  "emit/values": ["schema", "emit/link"],
  "emit/driver": ["emit/values", "emit/pack"],
  "emit/jison": ["emit/link", "emit/pack"],
  emit: ["emit/driver", "emit/jison"],

  certify: ["read", "schema", "explain/search"],
  convert: ["read", "lint"],
  report: ["explain/fixes", "lint", "certify", "runtime/trace"],
  api: ["report", "convert", "emit", "runtime/api.ts", "runtime/jison"],
  "index.ts": ["api"],

  node: ["read"],
  plugins: ["api", "node"],
  "pages/api.ts": ["api"],
  cli: ["api", "node", "pages/api.ts"],
  "pages/report": ["api"],
  "pages/worker": ["index.ts", "pages/api.ts", "pages/report"],
  "pages/playground": ["pages/worker"],
  pages: ["pages/playground"],
};

/**
 * For each layer, all that it may import. A row can name only earlier rows, so no table has a
 * circle. A folder's row also stands for its subfolders, so it must import those that have rows.
 */
export function importsAllowedBy(layers) {
  const allowed = new Map();
  for (const [layer, imports] of Object.entries(layers)) {
    const later = imports.find((other) => !allowed.has(other));
    if (later) {
      throw new Error(`the layer ${layer} imports ${later}, which is not listed before it`);
    }
    const reached = new Set([layer, ...imports.flatMap((other) => allowed.get(other))]);

    const inner = Object.keys(layers).filter((other) => other.startsWith(`${layer}/`));
    const missed = inner.find((other) => !reached.has(other));
    if (missed) throw new Error(`the layer ${layer} holds ${missed}, and so must import it`);
    allowed.set(layer, [...reached]);
  }
  return allowed;
}

const zones = [...importsAllowedBy(LAYERS)].map(([layer, allowed]) => ({
  target: `src/${layer}`,
  from: "src",
  except: allowed,
  message: `The layer ${layer} may not import it: see LAYERS in eslint.config.js.`,
}));

const filesOf = (layer) => (layer.endsWith(".ts") ? `src/${layer}` : `src/${layer}/**`);

export default defineConfig(
  { ignores: ["dist", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  typescript.configs.stylistic,
  {
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      // Dense ids index tables that are complete by construction.
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
  {
    files: ["bin/*.js"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["src/**/*.{ts,tsx}", "scripts/**/*.ts", "bench/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [
        createNodeResolver({ extensionAlias: { ".js": [".ts", ".tsx"] } }),
      ],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { zones, basePath: import.meta.dirname }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      // `import { type A }` still loads its file, but no-cycle takes it for an import of types.
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "/runtime/(?!tables/)",
              allowTypeImports: true,
              message: "The runtime runs only inside generated modules. Import just its types.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: Object.keys(LAYERS).map(filesOf),
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Program",
          message: "This file is in no layer: see LAYERS in eslint.config.js.",
        },
      ],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/cli/**", "src/node/**", "src/plugins/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^node:", message: "The library also runs in a browser." }] },
      ],
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  },
  {
    // Its linked types must be aliases, and cannot use `Record`, which a grammar may have as a rule.
    files: ["src/runtime/api.ts"],
    rules: {
      "@typescript-eslint/consistent-indexed-object-style": "off",
      "@typescript-eslint/consistent-type-definitions": "off",
    },
  },
  {
    files: ["src/runtime/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!\\.)", message: "Generated parsers depend on nothing." }] },
      ],
    },
  },
);
