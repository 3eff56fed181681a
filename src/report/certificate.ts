// The outcome of `certify`, for a terminal.
import { counted, listed, withArticle } from "../base/words.js";
import type { Certificate, Marker } from "./report.js";
import { harmless, type Style, wrap } from "./style.js";
import { entriesOf, joinEntries } from "./terminal.js";

export function renderCertificate(certificate: Certificate, style: Style): string {
  const { file, ok, markers, causes, diagnostics } = certificate;
  const faults = diagnostics.filter(({ severity }) => severity === "error").length + causes.length;
  const verdict = ok
    ? "certified: it combines with any other certified extension of its host, with no new conflict"
    : `not certified: ${counted(faults, "thing")} to change`;
  const heading = wrap(`${harmless(file)}: `, verdict, style.width, 2);
  const lines = (ok ? markers : []).flatMap((marker) =>
    wrap("  ", harmless(markerInWords(marker)), style.width, 4),
  );
  return joinEntries([
    ...entriesOf(certificate, style),
    [...heading.map(ok ? style.good : style.strong), ...lines],
  ]);
}

function markerInWords({ token, pattern, rule, takenFrom }: Marker): string {
  const begins = `The marker ${token} begins ${withArticle(rule)}.`;
  if (takenFrom.length === 0) return `${begins} It takes no text from the host.`;
  return `${begins} Where one can come, it takes ${pattern} from ${listed(takenFrom)}.`;
}
