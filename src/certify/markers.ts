// The conditions on markers, and what text each of them takes from the host.
import { scansIn } from "../automaton/lr0.js";
import * as bits from "../base/bitset.js";
import { groupBy } from "../base/collections.js";
import type { Details, Problems } from "../base/diagnostic.js";
import { textOf } from "../base/source.js";
import { withArticle } from "../base/words.js";
import { deriving } from "../grammar/assemble.js";
import { isHooked, type Nonterminal, type Terminal } from "../grammar/grammar.js";
import { type BridgeStart, bridgeStartsOf } from "../read/compose/markers.js";
import { show } from "../read/native/syntax.js";
import { findPreemptions } from "../scanner/preemptions.js";
import { buildProduct } from "../scanner/product.js";
import { usedTokens } from "../scanner/vocabulary.js";
import type { Candidate } from "./candidate.js";

/** Each marker, with the host rule that it begins. */
export type Markers = ReadonlyMap<Terminal, Nonterminal>;

/** Gives nothing unless every added alternative begins with a marker of its rule alone. */
export function checkMarkers(candidate: Candidate, problems: Problems): Markers | undefined {
  const { draft, extension } = candidate;
  const starts = bridgeStartsOf(draft.rules).filter(
    ({ bridge }) => bridge.alternative.extension === extension,
  );
  const faults = starts.filter(({ marker, bridge }) => !marker || bridge.lhs.name.includes("<"));
  for (const start of faults) {
    const { rule, bridge } = start;
    const [message, help] = lackOfMarker(start);
    const notes = rule === bridge ? [] : [{ span: bridge.alternative.span, message: "added here" }];
    problems.error("no-marker", rule.spans[0] ?? rule.alternative.span, message, { notes, help });
  }
  // Adding to a rule that matches nothing would bring parts of the host into use that no other
  // extension was checked with.
  const hostRules = draft.rules.filter(({ alternative }) => alternative.extension !== extension);
  const productive = deriving(hostRules, "tokens");
  const deadRuleStarts = starts.filter(({ bridge }) => !productive.has(bridge.lhs));
  for (const { lhs, alternative } of deadRuleStarts.map(({ bridge }) => bridge)) {
    const message = `${lhs.name} is closed to extensions: in the host, it matches no input`;
    const help = `give ${lhs.name} an alternative in the host, be it a token that is never written`;
    problems.error("closed-rule", alternative.span, message, { help });
  }
  if (faults.length + deadRuleStarts.length > 0) return undefined;

  const markers = new Map<Terminal, Nonterminal>();
  let isShared = false;
  for (const [marker, uses] of groupBy(starts, (start) => start.marker!)) {
    const [{ bridge, rule }] = uses;
    markers.set(marker, bridge.lhs);
    const other = uses.find((use) => use.bridge.lhs !== bridge.lhs);
    if (other) {
      isShared = true;
      const message = `${marker.name} is the marker of both ${bridge.lhs.name} and ${other.bridge.lhs.name}, and another extension may allow both in one place`;
      problems.error("shared-marker", other.bridge.spans[0], message, {
        notes: [
          { span: bridge.spans[0], message: `it also begins ${withArticle(bridge.lhs.name)}` },
        ],
        help: "give each rule a marker of its own",
      });
    }
    if (!marker.pattern && isHooked(marker)) {
      const message = `${marker.name} has no pattern, so nothing tells what text it takes`;
      problems.error("no-marker", rule.spans[0], message, { help: "give it a pattern" });
    }
  }
  checkTies(candidate, markers, problems);
  return isShared ? undefined : markers;
}

function lackOfMarker({ bridge, rule }: BridgeStart): [message: string, help: Details["help"]] {
  const added = `an alternative that is added to ${bridge.lhs.name}`;
  const first = rule.rhs.at(0);
  if (bridge.lhs.name.includes("<")) {
    return ["an extension cannot add to a template", "add to a rule that the template uses"];
  }
  if (!first) {
    return [
      `${added} must begin with a new token, and this can be empty`,
      "begin it with a keyword",
    ];
  }
  const must = `${added} must begin with a new token, and ${textOf(rule.spans[0])} is the host's`;
  if (first.kind === "terminal") {
    return [must, "begin it with a keyword or a sign that the host lacks"];
  }
  return [
    must,
    "put a new keyword first; an infix operator needs the host to have a rule for operators",
  ];
}

/**
 * Reports a marker that ties with a token of the host. The two may never be offered together here,
 * but could be in another extension, whose author can change neither.
 */
function checkTies({ scanner, extension }: Candidate, markers: Markers, problems: Problems): void {
  const { grammar, matchers, outranks } = scanner.vocabulary;
  const used = usedTokens(grammar);
  const readable = [...matchers.keys()].filter((matcher) => used.has(matchers[matcher].token));
  const { states } = buildProduct(scanner.vocabulary, [
    readable.map((matcher) => ({ matcher, watches: false })),
  ]);
  for (const { accepting } of states) {
    const here = accepting.map(({ matcher }) => matchers[matcher]);
    for (const own of here.filter(({ token }) => markers.has(grammar.terminals[token]))) {
      const tied = here.find(
        (other) =>
          grammar.terminals[other.token].extension !== extension &&
          !outranks(own, other) &&
          !outranks(other, own),
      );
      if (!tied) continue;
      const [marker, token] = [own, tied].map((one) => grammar.terminals[one.token].name);
      problems.error(
        "marker-overlap",
        own.pattern.span,
        `the marker ${marker} can match the same text as the host's ${token}`,
        {
          notes: [
            {
              span: tied.pattern.span,
              message: `${token} is ${show(tied.pattern) === token ? "used" : "defined"} here`,
            },
          ],
          help: `make them differ, or say which wins: %lexical ${token} > ${marker}`,
        },
      );
    }
  }
}

/** What a marker takes from the host, in the states where it can come. */
export interface MarkerPreemptions {
  readonly marker: Terminal;
  readonly rule: Nonterminal;
  /** The tokens of the host that it preempts. */
  readonly preempted: readonly Terminal[];
  readonly preemptsSkips: boolean;
}

export function preemptionsOfMarkers(
  { tables, scanner, extension }: Candidate,
  markers: Markers,
): MarkerPreemptions[] {
  const { terminals } = tables.grammar;
  const preemptions = findPreemptions(scanner.vocabulary);
  return [...markers].map(([marker, rule]) => {
    const id = terminals.indexOf(marker);
    const rows = tables.states.filter(
      ({ offered }, state) => scansIn(tables, state) && bits.has(offered, id),
    );
    const preempted = [...(preemptions?.preemptorsOf ?? [])]
      .filter(
        ([token, preemptors]) =>
          bits.has(preemptors, id) && rows.some(({ offered }) => bits.has(offered, token)),
      )
      .map(([token]) => terminals[token])
      .filter((token) => token.extension !== extension);
    const preemptsSkips = preemptions !== undefined && bits.has(preemptions.preemptorsOfSkips, id);
    return { marker, rule, preempted, preemptsSkips };
  });
}
