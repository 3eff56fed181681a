// Checks one extension against its host alone, so that any set of certified extensions combines
// without a conflict. This lists the steps; `certify/conditions.ts` has the analysis.
import { attempt, Problems } from "../base/diagnostic.js";
import { type Candidate, conflictsBeyondHost } from "../certify/candidate.js";
import { checkHostChanges } from "../certify/host-changes.js";
import { checkMarkers, preemptionsOfMarkers } from "../certify/markers.js";
import { checkAgainstOthers, compareWithHost } from "../certify/placeholders.js";
import { checkSpills } from "../certify/spills.js";
import { reportLexicalConflicts } from "../lint/lexical.js";
import { loadModules } from "../read/compose/modules.js";
import { sortIntoParts } from "../read/compose/parts.js";
import { draftOf } from "../read/lower/read.js";
import { grammarOf } from "../read/read.js";
import { describeMarker } from "../report/describe.js";
import type { Certificate } from "../report/report.js";
import { reportOf } from "./analyze.js";
import { benchFor } from "./bench.js";
import { buildGrammar, filesOf } from "./build.js";
import { explain } from "./explain.js";
import { checkArguments, type Options, withTexts } from "./options.js";

/** Checks that an extension is safe to combine with others. It never throws on a bad grammar. */
export function certify(source: string, options: Options = {}): Certificate {
  checkArguments(source, options);
  const problems = new Problems();
  const candidate = buildCandidate(source, options, problems);
  if (!candidate) return { ...reportOf(options, problems, false), markers: [] };

  const { tables, scanner } = candidate;
  reportLexicalConflicts(tables, scanner, problems);
  const conflicts = conflictsBeyondHost(candidate);
  const onlyAdds = checkHostChanges(candidate, problems);
  const markers = onlyAdds ? checkMarkers(candidate, problems) : undefined;
  if (markers) {
    attempt(problems, () => {
      const comparison = compareWithHost(candidate, markers);
      checkSpills(comparison, problems);
      if (conflicts.length === 0 && !problems.hasErrors) checkAgainstOthers(comparison, problems);
    });
  }

  const bench = benchFor(candidate, options, (texts) => {
    return buildCandidate(...withTexts(source, options, texts), new Problems());
  });
  const explained = explain(bench, options, { cells: conflicts, expected: false, mayKeep: false });
  return {
    ...reportOf(options, problems, conflicts.length === 0, tables),
    ...explained,
    markers: markers ? preemptionsOfMarkers(candidate, markers).map(describeMarker) : [],
  };
}

function buildCandidate(
  source: string,
  options: Options,
  problems: Problems,
): Candidate | undefined {
  const [file] = filesOf(source, options);
  const main = loadModules(file, options, problems);
  if (!main || problems.hasErrors) return undefined;
  if (!main.dependencies.some(({ kind }) => kind === "%extends")) {
    const help = 'an extension names its host: %extends "./host.lalr"';
    problems.error("not-an-extension", file.span(0, 0), "this grammar extends none", { help });
    return undefined;
  }
  const parts = sortIntoParts(main, problems, true);
  const draft = attempt(problems, () => draftOf(main, parts, problems));
  const grammar = draft && !problems.hasErrors && grammarOf(draft, problems);
  const built = grammar && buildGrammar(grammar, options, problems);
  if (!built) return undefined;
  const extension = parts.find(({ module }) => module === main)!.extension!;
  return { ...built, extension, parts, draft };
}
