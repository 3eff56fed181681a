// Compares two grammars by the texts that they accept, and by how they read them.
import { compareGrammars } from "../diff/differences.js";
import { type Diff, describeDiff } from "../report/diff.js";
import type { Build } from "./build.js";
import type { Options } from "./options.js";
import { readerFor } from "./readers.js";

export interface Compared {
  readonly built: Build;
  readonly options: Options;
}

export function diffBuilds(old: Compared, changed: Compared, effort = 1): Diff {
  const builds = [old.built, changed.built] as const;
  const readers = [
    readerFor(old.built, old.options),
    readerFor(changed.built, changed.options),
  ] as const;
  const grammars = [old.built.tables.grammar, changed.built.tables.grammar] as const;
  return describeDiff(grammars, compareGrammars(builds, readers, effort));
}
