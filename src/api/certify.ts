// Checks one extension against its host alone, so that any set of certified extensions combines
// without a conflict. The analysis is that of Schwerdfeger and Van Wyk (2009); see `probes.ts`
// for how it is tightened.
import { checkArguments, type Options, withTexts } from "./options.js";
import { explain } from "./explain.js";
import { reportOf } from "./analyze.js";
import { type Build, buildGrammar, filesOf } from "./build.js";
import { reportLexicalConflicts } from "../lint/lexical.js";
import { loadModules } from "../read/compose/modules.js";
import { type Part, partsOf } from "../read/compose/parts.js";
import { attempt, Problems } from "../base/diagnostic.js";
import type { Draft } from "../grammar/draft.js";
import type { Extension } from "../grammar/grammar.js";
import { draftOf } from "../read/lower/read.js";
import { grammarOf } from "../read/read.js";
import type { Certificate } from "../report/report.js";
import { checkIntrusions } from "../certify/intrusions.js";
import { checkMarkers, describeMarkers } from "../certify/markers.js";
import { checkAgainstOthers, conflictsBeyondHost, withProbes } from "../certify/probes.js";
import { checkSpills } from "../certify/spills.js";

/** An extension, built as `%with` would add it to its host. */
export interface Candidate extends Build {
  readonly extension: Extension;
  readonly parts: readonly Part[];
  readonly draft: Draft;
}

/** Checks that an extension is safe to combine with others. It never throws on a bad grammar. */
export function certify(source: string, options: Options = {}): Certificate {
  checkArguments(source, options);
  const problems = new Problems();
  const candidate = buildCandidate(source, options, problems);
  if (!candidate) return { ...reportOf(options, problems, false), markers: [] };

  const { tables, scanner } = candidate;
  reportLexicalConflicts(tables, scanner, problems);
  const conflicts = conflictsBeyondHost(candidate);
  const onlyAdds = checkIntrusions(candidate, problems);
  const markers = onlyAdds ? checkMarkers(candidate, problems) : undefined;
  if (markers) {
    attempt(problems, () => {
      const study = withProbes(candidate, markers);
      checkSpills(study, problems);
      if (conflicts.length === 0 && !problems.hasErrors) checkAgainstOthers(study, problems);
    });
  }

  const explained = explain(candidate, options, {
    cells: conflicts,
    expected: false,
    rebuild: (texts) => buildCandidate(...withTexts(source, options, texts), new Problems()),
  });
  return {
    ...reportOf(options, problems, conflicts.length === 0, tables),
    ...explained,
    markers: markers ? describeMarkers(candidate, markers) : [],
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
  if (!main.links.some(({ kind }) => kind === "%extends")) {
    const help = 'an extension names its host: %extends "./host.lalr"';
    problems.error("not-an-extension", file.span(0, 0), "this grammar extends none", { help });
    return undefined;
  }
  const parts = partsOf(main, problems, true);
  const draft = attempt(problems, () => draftOf(main, parts, problems));
  const grammar = draft && !problems.hasErrors && grammarOf(draft, problems);
  const built = grammar && buildGrammar(grammar, options, problems);
  if (!built) return undefined;
  const extension = parts.find(({ module }) => module === main)!.extension!;
  return { ...built, extension, parts, draft };
}
