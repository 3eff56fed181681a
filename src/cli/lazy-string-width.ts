// Stands in for string-width in the command's bundle. Only unusual characters need it.
import { createRequire } from "node:module";
import type * as library from "string-width";

const load = createRequire(import.meta.url);

export default function stringWidth(text: string): number {
  return (load("./string-width.cjs") as typeof library).default(text);
}
