// An extension may only add. This reports whatever would change the host, and so every other
// extension.
import type { Problems } from "../base/diagnostic.js";
import type { Span } from "../base/source.js";
import { Namespaces } from "../read/compose/namespaces.js";
import type { Part } from "../read/compose/parts.js";
import { type Expression, keyOf, show } from "../read/native/syntax.js";
import { nodeShapes } from "../schema/nodes.js";
import type { Candidate } from "./candidate.js";

type HostChange = readonly [places: readonly { span: Span }[], what: string, help: string];

const OWN_TOKEN = "declare a token of your own with %token, and use that";
const CHECK_WHOLE = "lalrus check can still test the whole grammar";

/** Tells whether the host's rules are intact, without which nothing more can be compared. */
export function checkHostChanges(candidate: Candidate, problems: Problems): boolean {
  const { parts, extension } = candidate;
  const own = parts.filter((part) => part.extension === extension);
  const names = new Namespaces(parts);
  const replacements = own.flatMap(onRules);
  const changes = [
    ...replacements,
    ...own.flatMap((part) => [...onWholeGrammar(part), ...onTokens(part, names, candidate)]),
    ...onNodes(candidate),
  ];
  for (const [places, what, help] of changes) {
    for (const { span } of places) {
      problems.error("changes-host", span, `${what}, but an extension may only add`, { help });
    }
  }
  return replacements.every(([places]) => places.length === 0);
}

function onRules({ module: { syntax } }: Part): HostChange[] {
  return [
    [syntax.overrides, "%override replaces a part of the host", CHECK_WHOLE],
    [syntax.drops.map(({ rule }) => rule), "%drop removes a part of the host", CHECK_WHOLE],
  ];
}

function onWholeGrammar({
  module: { syntax, dependencies, file },
  extension,
  seen,
}: Part): HostChange[] {
  const host = [...seen].filter((part) => part.extension !== extension);
  const hostSkips = host.flatMap(({ module }) => module.syntax.skips.map((skip) => show(skip)));
  const skips = syntax.skips.filter((skip) => !hostSkips.includes(show(skip)));
  const others = dependencies.filter(({ kind }) => kind === "%with");
  const contexts = syntax.contexts.map(({ type }) => type);
  const layout = syntax.indentation ? [{ span: syntax.indentation }] : [];
  const whole = syntax.keepsAllWhole ? [{ span: file.span(0, 0) }] : syntax.whole;
  return [
    [syntax.expects, "%expect announces a conflict", "settle the conflict"],
    [others, "%with brings in another extension", "to build on it, write %extends"],
    [skips, "%skip holds in host code too", "make this text a token of your own rules"],
    [contexts, "%context replaces the host's", "use the host's context"],
    [layout, "%indentation holds in host code too", "use brackets"],
    [whole, "%whole holds in host code too", "remove it"],
  ];
}

function onTokens(part: Part, names: Namespaces, { draft }: Candidate): HostChange[] {
  const { syntax, file } = part.module;
  const isHosts = (name: string): boolean => names.ownerOf(name, part) !== part.extension;
  const ofHost = (tokens: readonly Expression[]): Expression[] =>
    tokens.filter((token) => {
      return isHosts(
        token.kind === "literal" || token.kind === "regex" ? keyOf(token) : show(token),
      );
    });
  const scanned = [
    ...ofHost([...syntax.reserved, ...syntax.soft, ...syntax.immediates, ...syntax.words]),
    ...syntax.externals.flatMap((external) => external.names).filter(({ text }) => isHosts(text)),
  ];
  // Priorities are transitive, so the two need not stand in one line.
  const winners = ofHost(syntax.lexical.flatMap((chain) => chain.slice(0, -1)));
  const losers = ofHost(syntax.lexical.flatMap((chain) => chain.slice(1)));
  const ranked = draft.terminals.filter(({ precedence, extension }) => {
    return extension !== part.extension && precedence?.span.file === file;
  });
  return [
    [scanned, "this changes how a token of the host is scanned", OWN_TOKEN],
    [winners.length > 0 ? losers : [], "%lexical can rank two tokens of the host", OWN_TOKEN],
    ...ranked.map(({ name, precedence }): HostChange => {
      return [[precedence!], `this gives the host's ${name} a precedence`, OWN_TOKEN];
    }),
  ];
}

/** Alternatives with one node name share a shape, so a new label would show in host code's trees. */
function onNodes({ tables, extension }: Candidate): HostChange[] {
  return [...nodeShapes(tables.grammar)].flatMap(([name, { labels, uses }]) => {
    const inHost = uses.filter(({ alternative }) => alternative.extension !== extension);
    const added = labels.filter((label) => !inHost.some(({ node }) => node.labels.has(label)));
    return (inHost.length > 0 ? added : []).map((label): HostChange => {
      const places = uses
        .filter(({ node }) => node.labels.has(label))
        .map((use) => use.alternative);
      return [
        places,
        `this gives the host's node ${name} a label ${label}`,
        "name a node of your own",
      ];
    });
  });
}
