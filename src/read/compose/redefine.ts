// Joins the rules and tokens of all parts, as `|=`, `%override` and `%drop` say.
import { groupBy, unique } from "../../base/collections.js";
import { didYouMean, type Problems } from "../../base/diagnostic.js";
import { counted, listed } from "../../base/words.js";
import type { AlternativeSyntax, FileSyntax, Name, RuleSyntax } from "../native/syntax.js";
import type { Part } from "./parts.js";

export type Syntaxes = ReadonlyMap<Part, FileSyntax>;

interface Statement<T> {
  readonly part: Part;
  readonly syntax: T;
}

/** Whether `part` builds on `other`, so that it may replace what that says. */
export function isAbove(part: Part, other: Part): boolean {
  return part !== other && part.seen.has(other);
}

export function redefine(
  syntaxes: Syntaxes,
  problems: Problems,
): Pick<FileSyntax, "rules" | "tokens"> {
  const all = <T>(pick: (syntax: FileSyntax) => readonly T[]): Statement<T>[] =>
    [...syntaxes].flatMap(([part, file]) => pick(file).map((syntax) => ({ part, syntax })));
  const rules = all((file) => file.rules);
  const definitions = rules.filter(({ syntax }) => !syntax.isAddition);
  const tokens = all((file) => file.tokens);
  const named = groupBy<Statement<{ name: Name }>, string>([...definitions, ...tokens], nameOf);

  const replaced = new Set<Statement<unknown>>();
  for (const [name, overrides] of groupBy(
    all((file) => file.overrides),
    ({ syntax }) => syntax.text,
  )) {
    for (const loser of overridden(overrides, named.get(name) ?? [], named, problems)) {
      replaced.add(loser);
    }
  }

  const rulesByName = groupBy(rules, nameOf);
  const dropped = new Set(
    all((file) => file.drops).flatMap((drop) => droppedBy(drop, rulesByName, problems)),
  );
  const additions = groupBy(
    rules.filter(({ syntax }) => syntax.isAddition),
    nameOf,
  );
  for (const { syntax } of [...additions.values()].flat()) {
    checkAddition(syntax, definitions, problems);
  }

  // An override stands where its first definition did, so that the order of the rules is kept.
  const joined = [...groupBy(definitions, nameOf)].flatMap(([name, versions]) => {
    const type = versions.findLast(({ syntax }) => syntax.type)?.syntax.type;
    const label = versions.findLast(({ syntax }) => syntax.label)?.syntax.label;
    return versions
      .filter((version) => !replaced.has(version))
      .map(({ part, syntax }): RuleSyntax => {
        const added = (additions.get(name) ?? []).filter((one) => !isAbove(part, one.part));
        const alternatives = [syntax, ...added.map((one) => one.syntax)].flatMap((rule) =>
          rule.alternatives.filter((one) => !dropped.has(one)),
        );
        // An addition may label a rule that has no label, but cannot change one.
        const addedLabel = added.find((one) => one.syntax.label)?.syntax.label;
        return {
          ...syntax,
          label: syntax.label ?? label ?? addedLabel,
          type: syntax.type ?? type,
          alternatives,
        };
      });
  });
  return {
    rules: joined,
    tokens: tokens.filter((token) => !replaced.has(token)).map(({ syntax }) => syntax),
  };
}

function nameOf({ syntax }: Statement<{ name: Name }>): string {
  return syntax.name.text;
}

/**
 * The definitions of one name that are replaced. Overrides that compete are an error, whatever
 * their order.
 */
function overridden(
  overrides: readonly Statement<Name>[],
  versions: readonly Statement<unknown>[],
  named: ReadonlyMap<string, unknown>,
  problems: Problems,
): Statement<unknown>[] {
  for (const {
    part,
    syntax: { text, span },
  } of overrides) {
    if (!versions.some((version) => isAbove(part, version.part))) {
      const others = [...named.keys()].filter((name) => name !== text);
      const message = `there is no inherited ${text} to override${didYouMean(text, others)}`;
      problems.error("undefined-name", span, message);
    } else if (!versions.some((version) => version.part === part)) {
      const help = `write %override ${text} = … ;`;
      problems.error("undefined-name", span, `this file has no ${text} of its own`, { help });
    }
  }
  const isReplaced = ({ part }: Statement<unknown>): boolean =>
    overrides.some((override) => isAbove(override.part, part));
  const [winner, ...others] = overrides.filter((override) => !isReplaced(override));
  const competitors = others.filter(({ part }) => part !== winner.part);
  for (const { syntax } of competitors) {
    problems.error("competing-overrides", syntax.span, `two files override ${syntax.text}`, {
      notes: [{ span: winner.syntax.span, message: "also overridden here" }],
      help: "override it once more, in a grammar that extends both",
    });
  }
  return versions.filter(
    (one) => isReplaced(one) || competitors.some(({ part }) => part === one.part),
  );
}

function droppedBy(
  { part, syntax: { rule, node } }: Statement<FileSyntax["drops"][number]>,
  rulesByName: ReadonlyMap<string, readonly Statement<RuleSyntax>[]>,
  problems: Problems,
): AlternativeSyntax[] {
  // The host may also drop what its extensions add.
  const pieces = rulesByName
    .get(rule.text)
    ?.filter((one) => part.seen.has(one.part) || (!part.extension && one.part.extension));
  if (!pieces?.length) {
    const message = `there is no rule ${rule.text}${didYouMean(rule.text, rulesByName.keys())}`;
    problems.error("undefined-name", rule.span, message);
    return [];
  }
  const nodeOf = ({ node, action, items }: AlternativeSyntax): string | undefined => {
    const isUnnamed = !action && items.some((it) => it.label) && !items.some((it) => it.pick);
    return node?.text ?? (isUnnamed ? rule.text : undefined);
  };
  const alternatives = pieces.flatMap(({ syntax }) => syntax.alternatives);
  const dropped = alternatives.filter((one) => nodeOf(one) === node.text);
  if (dropped.length === 0) {
    const nodes = unique(alternatives.flatMap((one) => nodeOf(one) ?? []));
    const message = `no alternative of ${rule.text} makes a node ${node.text}`;
    const help = nodes.length > 0 ? `its nodes are ${listed(nodes)}` : "it makes no nodes";
    problems.error("undefined-name", node.span, message + didYouMean(node.text, nodes), { help });
  }
  return dropped;
}

function checkAddition(
  { name: { text, span }, parameters }: RuleSyntax,
  definitions: readonly Statement<RuleSyntax>[],
  problems: Problems,
): void {
  const rule = definitions.findLast((one) => nameOf(one) === text)?.syntax;
  const spelled = (names: readonly Name[]): string => names.map((name) => name.text).join(", ");
  if (!rule) {
    const hint = didYouMean(text, definitions.map(nameOf));
    const help = hint ? undefined : "for a new rule, write = in place of |=";
    problems.error("undefined-name", span, `there is no rule ${text} to add to${hint}`, { help });
  } else if (rule.isMidrule) {
    const help = `write ${text} = … ; in place of its %midrule`;
    problems.error("duplicate-definition", span, `${text} is a %midrule, and so is empty`, {
      help,
    });
  } else if (spelled(parameters) !== spelled(rule.parameters)) {
    const head = rule.parameters.length > 0 ? `${text}<${spelled(rule.parameters)}>` : text;
    const message = `${text} has ${counted(rule.parameters.length, "parameter")}: write ${head} |=`;
    problems.error("bad-arguments", span, message);
  }
}
