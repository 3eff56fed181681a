// What the library throws for a grammar that it cannot build.
import { renderDiagnostic } from "./diagnostics.js";
import type { Diagnostic } from "./report.js";
import { PLAIN } from "./style.js";

/** The grammar has errors. The message shows each with its source line. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";

  /** The diagnostics include the warnings. */
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map((error) => renderDiagnostic(error, PLAIN).join("\n")).join("\n\n"));
  }
}
