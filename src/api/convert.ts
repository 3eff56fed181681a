// Turns a Yacc or Jison grammar into the native notation, with the same rules and precedence.
import { countDistinctConflicts } from "../automaton/conflicts.js";
import { getOrAdd, lazy, unique } from "../base/collections.js";
import { Problems } from "../base/diagnostic.js";
import { counted } from "../base/words.js";
import { convertLexer } from "../convert/jison-lexer.js";
import { Losses } from "../convert/losses.js";
import { FreshNames } from "../convert/names.js";
import { convertRules } from "../convert/rules.js";
import { convertTokens } from "../convert/tokens.js";
import type { Draft, DraftRule } from "../grammar/draft.js";
import type { GrammarSymbol } from "../grammar/grammar.js";
import { readDraft } from "../read/read.js";
import { build, type BuildOptions, filesOf } from "./build.js";

export interface Conversion {
  /** The grammar in the native notation. */
  readonly source: string;
  /** What could not be carried over, a sentence for each kind. */
  readonly lost: readonly string[];
}

/** Gives nothing if the grammar has errors. */
export function convertGrammar(
  source: string,
  options: BuildOptions,
  problems: Problems,
): Conversion | undefined {
  const [file, lexer] = filesOf(source, options);
  const original = readDraft(file, problems, lexer, { limits: options.limits });
  if (original?.settings.notation === "native") {
    const message = "only a Yacc (.y) or Jison (.jison) grammar can be converted";
    problems.error("unsupported", file.span(0, 0), message);
  }
  if (!original || problems.hasErrors) return undefined;

  const losses = new Losses();
  const converted = convertLexer(original.settings, losses);
  const draft = withoutEndToken(original, converted.end);
  const names = new FreshNames(["error", "when"]);
  const tokens = convertTokens(draft, converted, names, losses);
  const spellings = new Map<GrammarSymbol, string>(tokens.spellings);
  const extraTokens: string[] = [];
  const spelling = {
    of: (symbol: GrammarSymbol) =>
      getOrAdd(spellings, symbol, () => names.fresh(symbol.name.replace("$@", "midrule"))),
    unranked: lazy(() => (extraTokens[0] = names.fresh("NO_PRECEDENCE"))),
  };
  const rules = convertRules(draft, spelling, losses);

  const isFirst =
    draft.starts.length === 1 &&
    draft.starts[0] === draft.rules.find(({ lhs }) => lhs.kind === "rule")!.lhs;
  const directives = [
    isFirst ? [] : [`%start ${draft.starts.map(spelling.of).join(" ")}`],
    ...codeOf(draft, rules, losses),
    ...tokens.declarations,
    extraTokens.map((name) => `%token ${name}`),
  ];
  const expectation = conflictsIn(textOf([...directives, ...rules]), draft, losses);
  return { source: textOf([...directives, expectation, ...rules]), lost: losses.list() };
}

function textOf(paragraphs: readonly (readonly string[])[]): string {
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  // Code that is copied brings the line breaks of its own file.
  return `${texts.join("\n\n")}\n`.replace(/\r\n?/g, "\n");
}

/** A Jison grammar ends with a token for the end of input, which a native one implies. */
function withoutEndToken(draft: Draft, name: string | undefined): Draft {
  const end = draft.terminals.find(({ spellings }) => name && spellings.at(-1) === name);
  const endsStart = ({ lhs, rhs }: DraftRule): boolean =>
    draft.starts.includes(lhs) && rhs.indexOf(end!) === rhs.length - 1;
  if (!end || !draft.rules.every((rule) => !rule.rhs.includes(end) || endsStart(rule))) {
    return draft;
  }
  return {
    ...draft,
    terminals: draft.terminals.filter((token) => token !== end),
    rules: draft.rules.map((rule) => ({ ...rule, rhs: rule.rhs.filter((one) => one !== end) })),
  };
}

function codeOf({ settings }: Draft, rules: readonly string[][], losses: Losses): string[][] {
  const { jison, file } = settings;
  if (!jison) {
    const hasCode = /^%(?:\{|code|union)|^%%[^]*^%%\s*\S/m.test(file.text);
    if (hasCode) losses.add("the code and the types around the rules");
    if (settings.keepUnreachableStates) losses.add("lr.keep-unreachable-state");
    return [];
  }
  if (jison.parameters.length > 0) losses.add("%parse-param: pass a `context` instead");
  const blocks = jison.includes.map(({ text }) => text.trim()).filter((text) => text !== "");
  const usesShared = rules.flat().some((line) => line.includes("$context"));
  return [
    ...blocks.map((text) => ["%code {", text, "}"]),
    usesShared ? ["%context any = {}  // Jison's yy"] : [],
  ];
}

/** Builds the result, to tell what is still amiss with it. Gives its `%expect`. */
function conflictsIn(source: string, { settings }: Draft, losses: Losses): string[] {
  const problems = new Problems();
  const built = build(source, { limits: settings.limits }, problems);
  const errors = problems.list().filter(({ severity }) => severity === "error");
  for (const message of unique(errors.map((error) => error.message))) {
    losses.add(`something that check now reports: ${message}`);
  }
  const count = built ? countDistinctConflicts(built.tables) : 0;
  if (count > 0 && settings.conflicts === "yacc") {
    const conflicts = counted(count, "conflict");
    losses.add(
      `the default choice at ${conflicts}: the parser now forks, unless you pass --conflicts yacc`,
    );
  }
  return count > 0 && settings.expectation ? [`%expect ${count}`] : [];
}
