// The exports of a `.cts` file. Node strips its types and runs the rest as CommonJS, and
// `verbatimModuleSyntax` asks for the same, so there can be no `export { … }` of values. The compiler
// does not see `exports.name = …`, so the module also adds the names to its own declaration.
import { quote } from "../../base/javascript.js";

export interface ExportedValue {
  readonly local: string;
  readonly exported: string;
}

/** `name` is that of the file. A value with a capital letter is taken for a class. */
export function commonJsExports(name: string, values: readonly ExportedValue[]): string {
  const classes = values.filter(({ exported }) => /^[A-Z]/.test(exported));
  // In the addition, a name means the export. `$OwnExports` leads to the module's own.
  return [
    "type $OwnExports = {",
    ...values.map(({ local, exported }) => `  ${exported}: typeof ${local};`),
    "};",
    `declare module ${quote(`./${name.replace(/cts$/i, "cjs")}`)} {`,
    ...values.map(({ exported }) => `  const ${exported}: $OwnExports["${exported}"];`),
    ...classes.map(
      ({ exported }) => `  type ${exported} = $OwnExports["${exported}"]["prototype"];`,
    ),
    "}",
    "declare const exports: $OwnExports;",
    ...values.map(({ local, exported }) => `exports.${exported} = ${local};`),
  ].join("\n");
}
