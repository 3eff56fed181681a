// The grammar's side of `runtime/linked.ts`.
import {
  effectOf,
  type Grammar,
  hasScannerControl,
  isHooked,
  isImplied,
  type Terminal,
} from "../grammar/grammar.js";
import { END, ERROR, type SymbolId } from "../grammar/ids.js";
import { lineOf } from "../base/source.js";
import type * as linked from "../runtime/linked.js";
import { hasComments, usedTokens } from "../scanner/vocabulary.js";
import { brackets, groupings } from "../schema/brackets.js";
import { packCompletions } from "./pack/completions.js";
import { FIRST_SCANNER_ROW, packScanner } from "./pack/scanner.js";
import { packTrace } from "./pack/trace.js";
import type { Parts } from "./parts.js";
import { arrayOf, dataBlock, fileNameOf, quote } from "./text.js";

/** An expression for each linked constant. */
export type Links = Record<keyof typeof linked, string>;

type ControlLink =
  | "CONTROL"
  | "GUARD"
  | "EXTERNAL"
  | "EFFECT"
  | "EFFECT_RULES"
  | `${"HOOKED" | "IMPLIED" | "UNNAMED" | "LAYOUT"}_TOKENS`
  | `${"IMMEDIATE" | "LATER"}_EXTERNALS`;

export function linksFor({ tables, scanner, parser, shapes, reducers }: Parts): Links {
  const { grammar } = tables;
  const { terminals, symbols, rules } = grammar;
  const { matchers, words } = scanner.vocabulary;
  const used = usedTokens(grammar).add(END);
  const preferences = rules.map((rule) => rule.preference);
  const isHelper = (kind: string): boolean => kind !== "terminal" && kind !== "rule";
  const reserved = matchers.filter((one) => one.isReserved).map((one) => one.token);
  const trace = packTrace(tables);
  const helpers = symbols.flatMap(({ kind, name }, symbol) =>
    isHelper(kind) ? [`[${symbol}, ${quote(name)}]`] : [],
  );
  return {
    PARSER_DATA: dataBlock(parser.data),
    SCANNER_DATA: dataBlock(packScanner(scanner)),
    TOKEN_COUNT: `${terminals.length}`,
    RULE_COUNT: `${rules.length}`,
    START_RULES: arrayOf(grammar.starts.map((start) => quote(symbols[start].name))),
    TOKEN_LABELS: arrayOf(terminals.map(({ label }, token) => quote(used.has(token) ? label : ""))),
    SKIP_ROW: `${FIRST_SCANNER_ROW + scanner.skipEntry}`,
    HAS_COMMENTS: `${hasComments(scanner.vocabulary)}`,
    RESERVED_TOKENS: reserved.length > 0 ? arrayOf(reserved) : "null",
    WORD_TOKENS: arrayOf(words.map((word) => matchers[word].token)),
    SYMBOL_NAMES: arrayOf(symbols.map(({ kind, name }) => quote(isHelper(kind) ? "" : name))),
    RULE_SYMBOLS: arrayOf(rules.map((rule) => rule.lhs)),
    RULE_LINES: arrayOf(rules.map((rule) => lineOf(rule.alternative.span))),
    RULE_PREFERENCES: arrayOf(preferences.some((one) => one !== 0) ? preferences : []),
    GROUPINGS: arrayOf(groupings(grammar)),
    TRACE_DATA: dataBlock(trace.data),
    OTHER_FILES: arrayOf(trace.files.map((file) => quote(fileNameOf(file)))),
    HELPER_NAMES: arrayOf(helpers),
    BRACKETS: arrayOf(brackets(grammar)),
    NODE_LABELS: arrayOf(
      [...shapes].map(
        ([type, { labels }]) => `[${quote(type)}, [${labels.map(quote).join(", ")}]]`,
      ),
    ),
    COMPLETION_DATA: dataBlock(packCompletions(tables)),
    HAS_ERROR_RULES: `${rules.some(({ rhs }) => rhs.includes(ERROR))}`,
    UNIT_RULES: arrayOf(reducers.chainedRules),
    HAS_UNIT_CHAINS: `${reducers.chainedRules.length > 0}`,
    MAY_LOOP: `${parser.mayLoop}`,
    FORKING: parser.hasForks ? "$glr" : "null",
    GLR_STEPS: `${grammar.limits.glrSteps}`,
    PROBING: parser.hasForks || hasScannerControl(grammar) ? "$probeGraph" : "$probeStack",
    ...controlLinks(grammar, used),
  };
}

function controlLinks(grammar: Grammar, used: ReadonlySet<SymbolId>): Pick<Links, ControlLink> {
  const { terminals, rules } = grammar;
  const tokens = (test: (token: Terminal) => unknown): string => {
    return arrayOf([...terminals.keys()].filter((id) => used.has(id) && test(terminals[id])));
  };
  const isBareExternal = ({ pattern, external }: Terminal): boolean => !pattern && !!external;
  return {
    CONTROL: hasScannerControl(grammar) ? "$control" : "null",
    GUARD: "$onGuard",
    EXTERNAL: "$onExternal",
    EFFECT: "$onEffect",
    EFFECT_RULES: arrayOf([...rules.keys()].filter((rule) => effectOf(grammar, rule))),
    HOOKED_TOKENS: tokens((token) => token.pattern && isHooked(token)),
    IMMEDIATE_EXTERNALS: tokens((token) => isBareExternal(token) && token.isImmediate),
    LATER_EXTERNALS: tokens((token) => isBareExternal(token) && !token.isImmediate),
    IMPLIED_TOKENS: tokens(isImplied),
    UNNAMED_TOKENS: tokens((token) => isImplied(token) && token.label === token.name),
    LAYOUT_TOKENS: arrayOf([...terminals.keys()].filter((id) => terminals[id].isLayout)),
  };
}
