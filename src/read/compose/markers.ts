// Finds each extension's *markers*: the tokens that begin the alternatives which it adds to the
// rules of others (Schwerdfeger and Van Wyk, 2009, call those alternatives bridge productions).
import { groupBy } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import type { DraftRule, Mutable } from "../../grammar/draft.js";
import type { GrammarSymbol, Terminal } from "../../grammar/grammar.js";
import type { Code } from "../../grammar/value.js";

/** A way in which an added alternative can begin. */
export interface BridgeStart {
  /** The added alternative, as one of its rules. */
  readonly bridge: DraftRule;
  /** That rule, or one of the extension's own that it begins with. */
  readonly rule: DraftRule;
  /** Missing if the rule does not begin with a token of the extension. */
  readonly marker?: Terminal;
}

export function bridgeStartsOf(rules: readonly DraftRule[]): BridgeStart[] {
  const bridges = rules.filter(({ lhs, alternative: { extension } }) => {
    return extension && lhs.extension !== extension;
  });
  if (bridges.length === 0) return [];
  const rulesOf = groupBy<DraftRule, GrammarSymbol>(rules, ({ lhs }) => lhs);
  return bridges.flatMap((bridge) => {
    const ownStart = ({ rhs }: DraftRule): GrammarSymbol | undefined =>
      rhs.at(0)?.extension === bridge.alternative.extension ? rhs[0] : undefined;
    const entered = reachable([bridge], (rule) => rulesOf.get(ownStart(rule)!) ?? []);
    return [...entered].flatMap((rule) => {
      const first = ownStart(rule);
      return first && first.kind !== "terminal" ? [] : [{ bridge, rule, marker: first }];
    });
  });
}

/**
 * Flags the markers. Input may put a prefix before one, which its code and its value must not see.
 */
export function flagMarkers(rules: readonly DraftRule[]): void {
  for (const { marker } of bridgeStartsOf(rules)) {
    if (!marker || marker.isMarker) continue;
    const token: Mutable<Terminal> = marker;
    token.isMarker = true;
    const { pattern, extension, span } = token;
    if (!extension?.prefix) continue;

    if (pattern?.kind !== "regex") {
      const prefixed = `${extension.prefix}::${token.spellings[0]}`;
      token.spellings = [...token.spellings, prefixed];
      // Another extension has the same word, so an error must name this one in full.
      if (pattern?.qualifier) token.label = JSON.stringify(prefixed);
    }

    const bare = `$text.replace(/^${extension.prefix}::/i, "")`;
    const unprefixed = (code?: Code): Code | undefined =>
      code?.text.includes("$text") ? { ...code, text: `$text = ${bare};${code.text}` } : code;
    token.guard = unprefixed(token.guard);
    token.external = unprefixed(token.external);
    token.action = unprefixed(token.action);
    const isFixed = pattern?.kind === "literal" && !pattern.ignoreCase;
    if (!token.action && !isFixed) {
      token.action = { text: ` return ${bare}; `, span };
      token.type = "string";
    }
  }
}
