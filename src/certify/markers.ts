// The conditions on markers, and what text each of them takes from the host.
import { scansIn } from "../automaton/lr0.js";
import { deriving } from "../grammar/assemble.js";
import { type Opening, openingsOf } from "../read/compose/markers.js";
import type { Details, Problems } from "../base/diagnostic.js";
import { isHooked, type Nonterminal, type Terminal } from "../grammar/grammar.js";
import { show } from "../read/native/syntax.js";
import { textOf } from "../base/source.js";
import type { Marker } from "../report/report.js";
import { runTogether } from "../scanner/product.js";
import { findRivalry } from "../scanner/rivalry.js";
import { usedTokens } from "../scanner/vocabulary.js";
import * as bits from "../base/bitset.js";
import { groupBy } from "../base/collections.js";
import { withArticle } from "../base/words.js";
import type { Candidate } from "../api/certify.js";

/** Each marker, with the host rule that it begins. */
export type Markers = ReadonlyMap<Terminal, Nonterminal>;

/** Gives nothing unless every added alternative begins with a marker of its rule alone. */
export function checkMarkers(candidate: Candidate, problems: Problems): Markers | undefined {
  const { draft, extension } = candidate;
  const openings = openingsOf(draft.rules).filter(
    ({ bridge }) => bridge.alternative.extension === extension,
  );
  const faults = openings.filter(({ marker, bridge }) => !marker || bridge.lhs.name.includes("<"));
  for (const opening of faults) {
    const { rule, bridge } = opening;
    const [message, help] = lackOfMarker(opening);
    const notes = rule === bridge ? [] : [{ span: bridge.alternative.span, message: "added here" }];
    problems.error("no-marker", rule.spans[0] ?? rule.alternative.span, message, { notes, help });
  }
  // Giving such a rule a phrase would wake parts of the host that no extension was checked with.
  const hostRules = draft.rules.filter(({ alternative }) => alternative.extension !== extension);
  const alive = deriving(hostRules, "tokens");
  const revivals = openings.filter(({ bridge }) => !alive.has(bridge.lhs));
  for (const { lhs, alternative } of revivals.map(({ bridge }) => bridge)) {
    const message = `${lhs.name} is closed to extensions: in the host, it matches no input`;
    const help = `give ${lhs.name} an alternative in the host, be it a token that is never written`;
    problems.error("closed-rule", alternative.span, message, { help });
  }
  if (faults.length + revivals.length > 0) return undefined;

  const markers = new Map<Terminal, Nonterminal>();
  let isShared = false;
  for (const [marker, uses] of groupBy(openings, (opening) => opening.marker!)) {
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

function lackOfMarker({ bridge, rule }: Opening): [message: string, help: Details["help"]] {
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

/** They may not meet in this extension, but they can in another, where neither could be changed. */
function checkTies({ scanner, extension }: Candidate, markers: Markers, problems: Problems): void {
  const { grammar, matchers, outranks } = scanner.vocabulary;
  const used = usedTokens(grammar);
  const team = [...matchers.keys()].filter((matcher) => used.has(matchers[matcher].token));
  const { states } = runTogether(scanner.vocabulary, [
    team.map((matcher) => ({ matcher, watches: false })),
  ]);
  for (const { accepting } of states) {
    const here = accepting.map(({ matcher }) => matchers[matcher]);
    for (const own of here.filter(({ token }) => markers.has(grammar.terminals[token]))) {
      const rival = here.find(
        (other) =>
          grammar.terminals[other.token].extension !== extension &&
          !outranks(own, other) &&
          !outranks(other, own),
      );
      if (!rival) continue;
      const [marker, token] = [own, rival].map((one) => grammar.terminals[one.token].name);
      problems.error(
        "marker-overlap",
        own.pattern.span,
        `the marker ${marker} can match the same text as the host's ${token}`,
        {
          notes: [
            {
              span: rival.pattern.span,
              message: `${token} is ${show(rival.pattern) === token ? "used" : "defined"} here`,
            },
          ],
          help: `make them differ, or say which wins: %lexical ${token} > ${marker}`,
        },
      );
    }
  }
}

export function describeMarkers(
  { tables, scanner, extension }: Candidate,
  markers: Markers,
): Marker[] {
  const { terminals } = tables.grammar;
  const rivalry = findRivalry(scanner.vocabulary);
  return [...markers].map(([marker, rule]) => {
    const id = terminals.indexOf(marker);
    const contexts = tables.states.filter(
      ({ offered }, state) => scansIn(tables, state) && bits.has(offered, id),
    );
    const victims = [...(rivalry?.threatsTo ?? [])].filter(([victim, threats]) => {
      const isHosts = terminals[victim].extension !== extension;
      return (
        isHosts &&
        bits.has(threats, id) &&
        contexts.some(({ offered }) => bits.has(offered, victim))
      );
    });
    const takenFrom = victims.map(([victim]) => terminals[victim].name).sort();
    if (rivalry && bits.has(rivalry.threatsToSkips, id)) takenFrom.push("%skip");
    return {
      token: marker.name,
      pattern: marker.pattern ? show(marker.pattern) : marker.name,
      rule: rule.name,
      takenFrom,
    };
  });
}
