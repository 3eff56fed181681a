// Warns of alternatives of a pattern that an earlier one hides, where that harms an input.
import { range, unique } from "../../base/collections.js";
import type { Problems, Remedy } from "../../base/diagnostic.js";
import { cover, type Span, textOf } from "../../base/source.js";
import { quoted } from "../../base/words.js";
import { replacement } from "../../grammar/edits.js";
import type { Regex } from "../../grammar/grammar.js";
import { END, type SymbolId } from "../../grammar/ids.js";
import { parseRegex } from "../../grammar/pattern.js";
import type { Dfa } from "../../scanner/dfa.js";
import { scanFrom } from "../../scanner/scan.js";
import { SKIPPED, usedTokens } from "../../scanner/vocabulary.js";
import { Alternation, type Hiding } from "./alternation.js";
import { Automata } from "./automata.js";
import { type Probe, textBefore, textWith } from "./probe.js";
import { sequencesOf, spanOfNode } from "./regexes.js";

/** What becomes of a text that is cut short. Without an input, only the cut itself is known. */
interface Harm {
  readonly input?: string;
  readonly isError?: boolean;
}

const MOST_STATES_TRIED = 3;
const REASON = "a pattern takes the first alternative that matches, and not the longest";

export function warnOfPatternOrder(probe: Probe, problems: Problems): void {
  const { grammar } = probe;
  const automata = new Automata(probe.built.scanner.vocabulary);
  // A fragment is reported once, however many patterns use it.
  const reported = new Set<string>();

  function warnOfFirstHarmful(token: SymbolId, whole: Dfa, alternation: Alternation): void {
    const { regex, alternatives } = alternation;
    for (const hiding of alternation.hidingsIn() ?? []) {
      const taken = hiding.text.slice(0, automata.lengthOfMatch(whole, hiding.text));
      // An alternative further out may match the text all the same.
      if (taken === hiding.text) continue;
      const harm = !isMeant(probe, automata, hiding, whole) && harmOf(probe, token, hiding.text);
      if (!harm) continue;

      const spans = alternatives.map((node) => spanOfNode(grammar, regex, node));
      const span = spans[hiding.hidden] ?? regex.span;
      const place = `${span.file.name} ${span.start}`;
      if (reported.has(place)) return;
      reported.add(place);

      const winner = spans[hiding.winner];
      const remedy = reordering(spans, alternation.orderThatWorks());
      const cure = remedy?.title ?? "make them differ at their start, or join them into one";
      return problems.warn("pattern-order", span, messageOf(hiding.text, taken, harm), {
        input: harm.input,
        notes: winner ? [{ span: winner, message: "this one matches first" }] : [],
        help: `${REASON}; ${cure}`,
        helpBesideFix: REASON,
        remedies: remedy ? [remedy] : [],
      });
    }
  }

  for (const { token, regex, dfa } of writtenRegexes(probe)) {
    if (!regex.source.includes("|")) continue;
    const { tree, flags } = parseRegex(regex, grammar.limits);
    for (const { alternatives } of unique(sequencesOf(tree).map(({ parent }) => parent))) {
      if (alternatives.length === 1) continue;
      warnOfFirstHarmful(token, dfa, new Alternation(automata, regex, flags, alternatives));
    }
  }
}

function writtenRegexes({ grammar, built }: Probe): { token: SymbolId; regex: Regex; dfa: Dfa }[] {
  const used = usedTokens(grammar);
  return built.scanner.vocabulary.matchers.flatMap(({ token, pattern, dfa }) => {
    // The spelling of a marker with its prefix is a matcher too, but nobody has written it.
    const isWritten = used.has(token) && grammar.terminals[token].pattern === pattern;
    const isWanted = isWritten || token === SKIPPED;
    return isWanted && pattern.kind === "regex" ? [{ token, regex: pattern, dfa }] : [];
  });
}

function messageOf(text: string, taken: string, { input, isError }: Harm): string {
  const cut = `an earlier alternative hides this one: of ${quoted(text)}, the pattern takes only ${quoted(taken)}`;
  if (input === undefined) return cut;
  if (input === text) return `${cut}, so that is ${isError ? "an error" : "read in pieces"}`;
  return `${cut}, so ${quoted(input)} is ${isError ? "an error" : "misread"}`;
}

/** Whether a `%reject` holds a text that the alternative would match, and the pattern cuts short. */
function isMeant(probe: Probe, automata: Automata, { alone }: Hiding, whole: Dfa): boolean {
  return probe.intent().rejections.some(({ text }) => {
    const tails = range(text.length).map((start) => text.slice(start));
    return tails.some((tail) => {
      return automata.lengthOfMatch(alone, tail) > automata.lengthOfMatch(whole, tail);
    });
  });
}

/** Gives nothing if the rest of the text is skipped anyway, or another token reads all of it. */
function harmOf(probe: Probe, token: SymbolId, text: string): Harm | undefined {
  const { scanner } = probe.built;
  const isSkipped = (rest: string): boolean => {
    return scanFrom(scanner, scanner.skipEntry, rest, 0).token === END;
  };
  if (token === SKIPPED) return isSkipped(text) ? undefined : harmOfSkip(probe, text);

  let isHarmless = false;
  const states = probe.statesTaking(token).slice(0, MOST_STATES_TRIED);
  for (const around of probe.inputsWith(states, token)) {
    const input = textWith(around, text);
    const start = textBefore(around).length;
    const { end } = probe.scan(around.tokens[around.at].state, input, start);
    const { kind } = probe.interpreter.parse(input, around.initial);
    if (kind === "unknown") continue;
    if (!isSkipped(text.slice(end - start))) return { input, isError: kind === "rejected" };
    isHarmless = true;
  }
  return isHarmless ? undefined : {};
}

/** Puts the text, which should be skipped, after the last token of an input. */
function harmOfSkip(probe: Probe, text: string): Harm {
  for (const token of usedTokens(probe.grammar)) {
    for (const { text: sentence, initial } of probe.inputsWith([0], token)) {
      const kindOf = (input: string): string => probe.interpreter.parse(input, initial).kind;
      const spaced = `${sentence} `;
      const input = (kindOf(spaced) === "accepted" ? spaced : sentence) + text;
      return kindOf(input) === "rejected" ? { input, isError: true } : {};
    }
  }
  return {};
}

function reordering(
  spans: readonly (Span | undefined)[],
  order: readonly number[] | undefined,
): Remedy | undefined {
  if (!order || !spans.every((span) => span !== undefined)) return undefined;
  const text = order.map((index) => textOf(spans[index])).join("|");
  return {
    title: "put the longer one first",
    edits: [replacement(cover(spans[0], spans.at(-1)!), text)],
  };
}
