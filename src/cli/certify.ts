// `lalrus certify`
import { certify } from "../api/certify.js";
import { readGrammarFile } from "../node/files.js";
import { renderCertificate } from "../report/certificate.js";
import { EXIT, type ExitCode } from "./exit.js";
import { type GrammarFlags, optionsFor } from "./prepare.js";
import { jsonPieces } from "./printers.js";
import { note, print, styleFor, withProgress } from "./terminal.js";

export interface CertifyFlags extends GrammarFlags {
  readonly json?: boolean;
}

export async function certifyCommand(file: string, flags: CertifyFlags): Promise<ExitCode> {
  const { text } = readGrammarFile(file, note);
  const certificate = withProgress((onProgress) => {
    return certify(text, { ...optionsFor(file, flags), onProgress });
  });
  const style = styleFor(process.stdout);
  await print(flags.json ? jsonPieces(certificate) : [renderCertificate(certificate, style)]);
  return certificate.ok ? EXIT.fine : certificate.tables ? EXIT.no : EXIT.bad;
}
