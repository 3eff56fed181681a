// Strips the types from the grammar's TypeScript, keeping every line where it is.
import { transform } from "sucrase";

export function stripTypes(code: string, modules: "esm" | "cjs"): string {
  const transforms =
    modules === "cjs" ? (["typescript", "imports"] as const) : (["typescript"] as const);
  return transform(code, { transforms: [...transforms], disableESTransforms: true }).code;
}
