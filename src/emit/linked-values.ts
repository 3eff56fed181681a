// The grammar's side of the runtime: a value for each name that the runtime declares as linked.
import { actionsOf, type Row, type Tables } from "../automaton/tables.js";
import { propertyName, quote } from "../base/javascript.js";
import { lineOf } from "../base/source.js";
import {
  effectOf,
  type Grammar,
  type GrammarSymbol,
  hasScannerControl,
  isHooked,
  isImplied,
  type Terminal,
} from "../grammar/grammar.js";
import { END, ERROR, type RuleId } from "../grammar/ids.js";
import { LONGEST_LIST } from "../runtime/tables/encoding.js";
import type { Scanner } from "../scanner/scanner.js";
import { hasComments, usedTokens } from "../scanner/vocabulary.js";
import { bracketPairs, groupings } from "../schema/brackets.js";
import { operand } from "../schema/types.js";
import { arrayOf, dataBlock, fileNameOf } from "./code/text.js";
import type { LinkedName } from "./link/runtime.generated.js";
import type { OwnCode } from "./own-code.js";
import { packContinuations } from "./pack/continuations.js";
import { type PackedParser, packRuleBodies } from "./pack/parser.js";
import { FIRST_SCANNER_ROW, mayReadFarPastMatch, packScanner } from "./pack/scanner.js";
import { packSummaries } from "./pack/summaries.js";
import { packTrace } from "./pack/trace.js";
import { CONTEXT_MAKER } from "./values/actions.js";

export interface ModuleParts {
  readonly tables: Tables;
  readonly scanner: Scanner;
  readonly parser: PackedParser;
  readonly own: OwnCode;
  readonly chained: readonly RuleId[];
  readonly hasDirectDriver: boolean;
}

/** Some of the values. Together they must be all, which the compiler checks. */
type Values = Partial<Record<LinkedName, string>>;

export function linkedValues(parts: ModuleParts): Record<LinkedName, string> {
  const { tables, scanner, parser, own, chained, hasDirectDriver } = parts;
  const { grammar } = tables;
  const { terminals, symbols, rules } = grammar;
  const { matchers, words } = scanner.vocabulary;
  const used = usedTokens(grammar).add(END);
  const tokens = (test: (token: Terminal) => unknown): string =>
    arrayOf([...terminals.keys()].filter((id) => used.has(id) && test(terminals[id])));
  const isBareExternal = ({ pattern, external }: Terminal): boolean => !pattern && !!external;
  const isHelper = ({ kind }: GrammarSymbol): boolean => kind !== "terminal" && kind !== "rule";
  const tuple = (...members: (string | number)[]): string => `[${members.join(", ")}]`;

  const packedScanner = packScanner(scanner);
  const reserved = matchers.filter((one) => one.isReserved).map((one) => one.token);
  const hasSoftKeywords = scanner.withoutSoft.size > 0;
  const hasForks = parser.hasForks || hasSoftKeywords;
  const needsGraph = hasForks || hasScannerControl(grammar);
  // A branch that dies, or an implied token, lets the parse go on after a scan that failed far off.
  const backsUp = needsGraph || packedScanner.hasCandidates || mayReadFarPastMatch(scanner);
  const ofScanner = {
    SCANNER_DATA: dataBlock(packedScanner.data),
    CLASS_DATA: dataBlock(packedScanner.classData),
    CANDIDATE_DATA: dataBlock(packedScanner.candidateData),
    SKIP_ROW: `${FIRST_SCANNER_ROW + scanner.skipEntry}`,
    HAS_COMMENTS: `${hasComments(scanner.vocabulary)}`,
    HAS_CANDIDATES: `${packedScanner.hasCandidates}`,
    HAS_WIDE_CLASSES: `${packedScanner.hasWideClasses}`,
    LONGEST_MATCH: backsUp ? "$backUpToMatch" : "$lastMatch",
    RESERVED_TOKENS: reserved.length > 0 ? arrayOf(reserved) : "null",
    WORD_TOKENS: arrayOf(words.map((word) => matchers[word].token)),
  } satisfies Values;

  const effectRules = [...rules.keys()].filter((rule) => effectOf(grammar, rule));
  const readsText = (rule: RuleId): boolean => own.actions.readsText(effectOf(grammar, rule)!);
  const ofControl = {
    CONTROL: hasScannerControl(grammar) ? "$scannerControl" : "null",
    GUARD: "$onGuard",
    EXTERNAL: "$onExternal",
    EFFECT: "$onEffect",
    EFFECT_RULES: arrayOf(effectRules),
    TEXT_EFFECT_RULES: arrayOf(effectRules.filter(readsText)),
    SKIPPED_TOKENS: arrayOf(grammar.lexicon.skippedTokens.map((one) => terminals.indexOf(one))),
    HOOKED_TOKENS: tokens((token) => token.pattern && isHooked(token)),
    IMMEDIATE_EXTERNALS: tokens((token) => isBareExternal(token) && token.isImmediate),
    LATER_EXTERNALS: tokens((token) => isBareExternal(token) && !token.isImmediate),
    IMPLIED_TOKENS: tokens(isImplied),
    UNNAMED_TOKENS: tokens((token) => isImplied(token) && token.label === token.name),
    INDENTATION_TOKENS: arrayOf([...terminals.keys()].filter((id) => terminals[id].isLayout)),
    INPUT_USER: quote(own.actions.inputUser ?? ""),
  } satisfies Values;

  const ofParser = {
    PARSER_DATA: dataBlock(parser.data),
    RULE_DATA: dataBlock(packRuleBodies(grammar)),
    TOKEN_COUNT: `${terminals.length}`,
    RULE_COUNT: `${rules.length}`,
    START_RULES: arrayOf(grammar.starts.map((start) => quote(symbols[start].name))),
    RULE_SYMBOLS: arrayOf(rules.map((rule) => rule.lhs)),
    UNIT_RULES: arrayOf(chained),
    HAS_UNIT_CHAINS: `${chained.length > 0}`,
    ACTIONS: "{ shift: $onShift, reduce: $onReduce, skipsUnitRulesAbove: 0 }",
    ACTION_DRIVER: hasDirectDriver ? "$driveDirectly" : "$driveWithActions",
    STREAM_DRIVER: hasDirectDriver ? "$driveStreamDirectly" : "null",
    DEFAULT_CONTEXT: grammar.context?.initial ? CONTEXT_MAKER : "null",
    CONTINUATION_DATA: dataBlock(packContinuations(tables)),
    HAS_ERROR_RULES: `${rules.some(({ rhs }) => rhs.includes(ERROR))}`,
  } satisfies Values;

  const summaries = packSummaries(tables);
  const ifForks = (name: string): string => (hasForks ? name : "null");
  const preferences = rules.map((rule) => rule.preference);
  const hasPreferences = preferences.some((one) => one !== 0);
  const ofForks = {
    HAS_FORKS: `${hasForks}`,
    HAS_SOFT_KEYWORDS: `${hasSoftKeywords}`,
    SOFT_TOKENS: arrayOf(matchers.filter((one) => one.isSoft).map((one) => one.token)),
    ROWS_WITHOUT_SOFT: arrayOf(
      [...scanner.withoutSoft].map((pair) =>
        tuple(...pair.map((entry) => FIRST_SCANNER_ROW + entry)),
      ),
    ),
    MAY_LOOP: `${parser.mayLoop}`,
    GLR_STEPS: `${grammar.limits.glrSteps}`,
    GLR_MEMORY: `${grammar.limits.glrMemory}`,
    RULE_PREFERENCES: arrayOf(hasPreferences ? preferences : []),
    HAS_DPREC: `${hasPreferences && grammar.notation === "yacc"}`,
    DECIDE_QUICKLY: ifForks("$decideQuickly"),
    DECIDE_THOROUGHLY: ifForks("$decideThoroughly"),
    EXPLAIN_AMBIGUITY: ifForks("$explainAmbiguity"),
    PROSPECT_AT: needsGraph || summaries ? "$prospectOnGraph" : "$prospectOnStack",
  } satisfies Values;

  const trace = packTrace(tables);
  const helpers = [...symbols.entries()].filter(([, symbol]) => isHelper(symbol));
  const allowsMany = (row: Row): boolean =>
    [...used].filter((token) => actionsOf(row, token).length > 0).length > LONGEST_LIST;
  const keywords = matchers.flatMap(({ token, pattern, isKeyword }) => {
    const isWord = isKeyword && used.has(token) && !grammar.lexicon.readsNames;
    return isWord && pattern.kind === "literal" ? [pattern] : [];
  });
  const forPeople = {
    TOKEN_LABELS: arrayOf(terminals.map(({ label }, token) => quote(used.has(token) ? label : ""))),
    HAS_LONG_LISTS: `${needsGraph || tables.states.some(allowsMany)}`,
    HAS_SUMMARIES: `${summaries !== undefined}`,
    SUMMARY_NAMES: arrayOf(summaries?.names.map(quote) ?? []),
    SUMMARY_DATA: dataBlock(summaries?.data ?? ""),
    HAS_KEYWORDS: `${keywords.length > 0}`,
    KEYWORDS: arrayOf(keywords.map(({ text, ignoreCase }) => tuple(quote(text), `${ignoreCase}`))),
    SYMBOL_NAMES: arrayOf(symbols.map((symbol) => quote(isHelper(symbol) ? "" : symbol.name))),
    HELPER_NAMES: arrayOf(helpers.map(([id, { name }]) => tuple(id, quote(name)))),
    RULE_LINES: arrayOf(rules.map((rule) => lineOf(rule.alternative.span))),
    BRACKETS: arrayOf(bracketPairs(grammar).map((pair) => tuple(...pair.map(quote)))),
    GROUPINGS: arrayOf(
      groupings(grammar).map(({ rule, open, close }) => tuple(rule, quote(open), quote(close))),
    ),
    TRACE_DATA: dataBlock(trace.data),
    OTHER_FILES: arrayOf(trace.files.map((file) => quote(fileNameOf(file)))),
    NODE_LABELS: arrayOf(
      [...own.shapes].map(([type, { labels }]) => tuple(quote(type), tuple(...labels.map(quote)))),
    ),
  } satisfies Values;

  const types = linkedTypes(grammar, own);
  return { ...ofScanner, ...ofControl, ...ofParser, ...ofForks, ...forPeople, ...types };
}

/** In place of the usual values: each rule makes a symbol of its own, which is named by its number. */
export function ruleNumbers({ symbols, rules }: Grammar): Values {
  const names = [...symbols.map(({ name }) => name), ...rules.map((_, rule) => `${rule}`)];
  return {
    SYMBOL_NAMES: arrayOf(names.map(quote)),
    RULE_SYMBOLS: arrayOf(rules.map((_, rule) => symbols.length + rule)),
  };
}

type LinkedType = "StartValues" | "RuleValues" | "FirstStart" | "Context" | "Node";

function linkedTypes(grammar: Grammar, { types, shapes }: OwnCode): Record<LinkedType, string> {
  const valuesOf = (rules: readonly GrammarSymbol[]): string => {
    const fields = rules.map((rule) => `  ${propertyName(rule.name)}: ${types.ofSymbol(rule)};\n`);
    return `{\n${fields.join("")}}`;
  };
  const starts = grammar.starts.map((start) => grammar.symbols[start]);
  return {
    StartValues: valuesOf(starts),
    RuleValues: valuesOf(grammar.symbols.filter(({ kind }) => kind === "rule")),
    FirstStart: quote(starts[0].name),
    Context: grammar.context ? operand(grammar.context.type) : "unknown",
    Node: shapes.size > 0 ? "AnyNode" : "never",
  };
}
