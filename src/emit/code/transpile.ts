// Strips the types from the grammar's TypeScript, keeping every line where it is.
import { transform } from "sucrase";
import { withoutNamespaces } from "./namespaces.js";

export function stripTypes(code: string, modules: "esm" | "cjs"): string {
  const transforms =
    modules === "cjs" ? (["typescript", "imports"] as const) : (["typescript"] as const);
  const settings = { transforms: [...transforms], disableESTransforms: true };
  return transform(withoutNamespaces(code), settings).code;
}
