// Turns groups and repetitions into rules, with the names and values that Jison gives them.
import { getOrAdd } from "../../base/collections.js";
import type { Span } from "../../base/source.js";
import type { JisonItem, JisonName, JisonRule } from "../../grammar/jison.js";

export interface Mention extends JisonName {
  readonly alias?: string;
}

export interface PlainRule extends Omit<JisonRule, "items"> {
  readonly rhs: readonly Mention[];
}

const KINDS: Record<string, string> = { "*": "repetition", "+": "repetition_plus", "?": "option" };

/** The rules of each name: those that are written first, and then the helpers. */
export function withoutEbnf(rules: readonly JisonRule[]): Map<string, PlainRule[]> {
  const plain = new Map(rules.map(({ lhs }): [string, PlainRule[]] => [lhs.text, []]));
  const counts = new Map<string, number>();

  function nameFor(owner: string, kind: string): string {
    const counter = `${owner} ${kind.replace("_plus", "")}`;
    const count = getOrAdd(counts, counter, () => 0);
    counts.set(counter, count + 1);
    return `${owner}_${kind}${count}`;
  }

  function define(lhs: JisonName, span: Span, bodies: [Mention[], string?][]): void {
    const helpers = bodies.map(([rhs, text]) => {
      return { lhs, rhs, span, whole: span, action: text ? { text, span } : undefined };
    });
    plain.set(lhs.text, helpers);
  }

  function lower(owner: string, { body, repeat, alias, span }: JisonItem): Mention[] {
    const sequence = (name: string, items: JisonItem[]): Mention[] =>
      items.flatMap((item) => lower(name, item));
    if (!repeat && !Array.isArray(body)) return [{ ...body, alias }];
    if (!repeat && Array.isArray(body) && body.length === 1) return sequence(owner, body[0]);

    const helper = { text: alias ?? nameFor(owner, repeat ? KINDS[repeat] : "group"), span };
    const once = repeat ? lower(helper.text, { body, span }) : [];
    const again: [Mention[], string] = [[helper, ...once], "$1.push($2);"];
    if (repeat === "*") define(helper, span, [[[], "$$ = [];"], again]);
    else if (repeat === "+") define(helper, span, [[once, "$$ = [$1];"], again]);
    else if (repeat === "?") define(helper, span, [[[]], [once]]);
    else if (Array.isArray(body)) {
      define(
        helper,
        span,
        body.map((items) => [sequence(helper.text, items)]),
      );
    }
    return [helper];
  }

  for (const { items, ...rule } of rules) {
    const rhs = items.flatMap((item) => lower(rule.lhs.text, item));
    plain.get(rule.lhs.text)!.push({ ...rule, rhs });
  }
  return plain;
}
