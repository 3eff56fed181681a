// Merges the files of a grammar into the syntax of one, so that no later phase knows of
// composition. Each file is copied with its names made unique (`namespaces.ts`, `code.ts`), and
// then its additions and overrides are applied (`redefine.ts`). If a host has `S = "print" E`, and
// two extensions each add an alternative with a rule Q of their own, the result is:
//
//   S = "print" E | "sql" sql::Q | "re" re::Q ;
import { sumBy } from "../../base/collections.js";
import type { Problems } from "../../base/diagnostic.js";
import { reachable } from "../../base/digraph.js";
import type { FileSyntax, GrammarSyntax, Name } from "../native/syntax.js";
import { codeRewriters } from "./code.js";
import { Namespaces } from "./namespaces.js";
import type { Part } from "./parts.js";
import { isAbove, redefine, type Syntaxes } from "./redefine.js";
import { rewrite } from "./rewrite.js";

export function mergeFiles(main: Part, parts: readonly Part[], problems: Problems): GrammarSyntax {
  const names = new Namespaces(parts);
  const codeOf = codeRewriters(main, parts, names);
  const syntaxes: Syntaxes = new Map(
    parts.map((part) => {
      const syntax = rewrite(part.module.syntax, {
        extension: part.extension,
        symbol: (text) => names.symbol(text, part),
        node: (text) => names.node(text, part),
        pattern: (pattern) => names.pattern(pattern, part),
        code: codeOf(part),
      });
      return [part, syntax];
    }),
  );
  const files = [...syntaxes.values()];
  const hasContext = parts.filter((part) => syntaxes.get(part)!.contexts.length > 0);
  const counts = files.flatMap(({ expects }) => expects);
  const ownCounts = syntaxes.get(main)!.expects;

  /**
   * The tokens that `%reserved *` or `%whole *` covers: those of its file, of the files that import
   * it, and of what they build on.
   */
  const coveredBy = (flag: "reservesAll" | "keepsAllWhole"): Set<string> => {
    const declaring = parts.filter((part) =>
      [...reachable([part], ({ imports }) => imports)].some((one) => one.module.syntax[flag]),
    );
    const covered = declaring.flatMap(({ seen, extension }) =>
      [...seen]
        .flatMap((one) => names.symbolsIn(one))
        .filter((name) => names.owners.get(name) === extension),
    );
    return new Set(covered);
  };

  return {
    ...redefine(syntaxes, problems),
    owners: names.owners,
    starts: startsOf(main, syntaxes),
    precedences: files.map(({ precedences }) => precedences),
    skips: files.flatMap(({ skips }) => skips),
    immediates: files.flatMap(({ immediates }) => immediates),
    externals: files.flatMap(({ externals }) => externals),
    indentation: files.find(({ indentation }) => indentation)?.indentation,
    whole: files.flatMap(({ whole }) => whole),
    allWhole: coveredBy("keepsAllWhole"),
    words: files.flatMap(({ words }) => words),
    reserved: files.flatMap(({ reserved }) => reserved),
    allReserved: coveredBy("reservesAll"),
    soft: files.flatMap(({ soft }) => soft),
    lexical: files.flatMap(({ lexical }) => lexical),
    prologue: files.flatMap(({ prologue }) => prologue),
    contexts: hasContext
      .filter((part) => !hasContext.some((other) => isAbove(other, part)))
      .flatMap((part) => syntaxes.get(part)!.contexts),
    tables: tablesOf(main),
    examples: syntaxes.get(main)!.examples,
    expectation: counts[0] && {
      span: (ownCounts[0] ?? counts[0]).span,
      pairs: sumBy(counts, ({ count }) => count),
      inherited: sumBy(counts, ({ count }) => count) - sumBy(ownCounts, ({ count }) => count),
    },
  };
}

/** Its own `%start`, or else its base's, or else its first rule. An extension keeps its host's. */
function startsOf(part: Part, syntaxes: Syntaxes): Name[] {
  const { starts, rules }: FileSyntax = syntaxes.get(part)!;
  if (starts.length > 0 && !part.extension) return starts;
  const inherited = part.bases
    .map((base) => startsOf(base, syntaxes))
    .find((some) => some.length > 0);
  const first = rules.find(({ parameters, isAddition, isMidrule }) => {
    return parameters.length === 0 && !isAddition && !isMidrule;
  });
  return inherited ?? (first ? [first.name] : []);
}

/** Its own `%lr` and `%conflicts`, or else its bases'. An extension keeps its host's. */
function tablesOf({ module, bases, extension }: Part): FileSyntax["tables"] {
  const inherited = bases.map(tablesOf).reverse();
  return Object.assign({}, ...inherited, extension ? {} : module.syntax.tables);
}
