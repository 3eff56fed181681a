// One cause of conflicts, for a terminal: where, an example, the two readings, and what to do.
import { groupBy, unique } from "../util/collections.js";
import { counted, listed } from "../util/words.js";
import { DOT, drawBrackets, type Picture } from "./brackets.js";
import { renderHeading } from "./diagnostics.js";
import { renderExcerpt } from "./excerpt.js";
import { drawOutline } from "./outline.js";
import type { Conflict, Fix, Report } from "./report.js";
import { harmless, type Style, wrap } from "./style.js";

const MARGIN = "  ";
const READING_INDENT = 14;
const MOST_LEAD = 4;

/** A brief entry stops after the example. */
export function renderCause(
  report: Report,
  index: number,
  style: Style,
  isBrief: boolean,
): string[] {
  const { title, labels, example, fixes, advice } = report.causes[index];
  const conflict = report.conflicts[example];
  const say = (text: string, lead = ""): string[] =>
    wrap(MARGIN + lead, harmless(text), style.width);
  const severity = report.tables?.conflicts === "error" && !conflict.expected ? "error" : "warning";
  const order = conflict.kind === "shift/reduce" ? [1, 0] : [0, 1];
  const marks = labels.map((label, i) => {
    const message = isBrief ? label.message : `${label.message} (reading ${order[i] + 1})`;
    return { label: { ...label, message }, paint: style.readings[order[i]] };
  });
  const opening = [
    ...renderHeading(severity, conflict.verdict, title, style),
    ...renderExcerpt(marks, style),
  ];
  if (isBrief) return [...opening, ...renderFinding(conflict, style)];

  return [
    ...opening,
    "",
    ...renderFinding(conflict, style),
    "",
    ...renderReadings(conflict, style),
    "",
    ...fixes.flatMap((fix) => say(describeFix(fix), `${style.good("fix")}: `)),
    ...(fixes.length === 0 ? say(advice, `${style.good("help")}: `) : []),
    ...[consequence(report, conflict), ...extent(report, index)]
      .flatMap((one) => say(one))
      .map(style.faint),
  ];
}

function renderFinding(conflict: Conflict, style: Style): string[] {
  const { verdict, sentence, text, textAt, lookahead } = conflict;
  const say = (words: string): string[] => wrap(MARGIN, harmless(words), style.width);
  if (sentence?.tokens.length === 0) return say("The empty input has two parses.");
  if (sentence) {
    const { tokens, at } = sentence;
    const parts =
      text === undefined
        ? [tokens.slice(0, at).join(" "), tokens.slice(at).join(" ")]
        : [text.slice(0, textAt), text.slice(textAt)];
    const [before, after] = parts.map((part) => harmless(part.replace(/^ | $/g, "")));
    const input = [before, style.error(DOT), after].filter((part) => part !== "").join(" ");
    const oneLine = wrap(`${MARGIN}This input has two parses:  `, input, style.width);
    return oneLine.length === 1
      ? oneLine
      : [`${MARGIN}This input has two parses:`, ...wrap("    ", input, style.width)];
  }
  if (lookahead) {
    const { further, common, deciding } = lookahead;
    const count = further === 1 ? "one more token decides" : `${further} more tokens always decide`;
    const signs = deciding.flatMap((tokens, i) => {
      const lead = `${MARGIN}  ${style.readings[i](`reading ${i + 1}`)} if next comes `;
      return tokens.length === 0
        ? []
        : wrap(lead, harmless(listed(tokens.map(spoken), "or", 4)), style.width);
    });
    return [
      ...say(`No input has two parses here: ${count}. After ${DOT} ${common.join(" ")}:`),
      ...signs,
    ];
  }
  if (conflict.deadEnd) {
    return say(
      `No input has two parses here: reading ${conflict.deadEnd} always fails, since the grammar forbids ${spoken(conflict.token)} after it.`,
    );
  }
  if (verdict === "unambiguous") {
    return say(
      "No input has two parses here: at most one of the two readings ever works out. But the parser must choose before it can see which.",
    );
  }
  if (verdict === "lalr-merge") {
    return say(
      "No input has two parses here: what came before tells the two apart. LALR tables forget that, by using one state for both.",
    );
  }
  return say(
    "The search found no input with two parses, and no proof that there is none. A higher --effort may settle it.",
  );
}

function spoken(token: string): string {
  return token === "$end" ? "the end of input" : token;
}

function renderReadings({ verdict, examples, actions }: Conflict, style: Style): string[] {
  // An ambiguity needs no context; elsewhere the last of it shows where the readings begin.
  const shared =
    verdict === "lalr-merge" ? 0 : Math.min(...examples.map(({ context }) => context.length));
  const pictures = examples.map(({ context, tree }, i): Picture => {
    const lead = context.slice(shared);
    const isCut = verdict === "lalr-merge" && lead.length > MOST_LEAD;
    return {
      lead: isCut ? ["…", ...lead.slice(-MOST_LEAD)] : lead,
      tree,
      paint: style.readings[i],
    };
  });
  const draw = (room: number): string[][] | undefined => {
    if (verdict === "ambiguous") return drawBrackets(pictures, room, style);
    const each = pictures.map((picture) => drawBrackets([picture], room, style)?.[0]);
    return each.includes(undefined) ? undefined : (each as string[][]);
  };

  const areAlike = actions[0].rule === actions[1].rule;
  const headings = actions.map(({ kind, file, line, column }, i) => {
    const place = `${file === undefined ? "" : `${harmless(file)}:`}${line}:${column}`;
    return style.readings[i](
      `${i + 1}. ${areAlike ? `${kind} by the alternative at ${place}` : kind.padEnd(6)}`,
    );
  });
  const beside = areAlike ? undefined : draw(style.width - READING_INDENT);
  if (beside) {
    return beside.flatMap(([first, ...rest], i) => [
      `${MARGIN}${headings[i]}   ${first}`,
      ...rest.map((line) => " ".repeat(READING_INDENT) + line),
    ]);
  }
  const room = style.width - 5;
  const below = draw(room) ?? pictures.map((picture) => drawOutline(picture, room, style));
  return below.flatMap((lines, i) => [
    MARGIN + headings[i].trimEnd(),
    ...lines.map((line) => `     ${line}`),
  ]);
}

function describeFix({ title, reading, keepsLanguage, conflictsLeft, rejects }: Fix): string {
  const purpose = reading ? `to take reading ${reading}, ` : "";
  const left =
    conflictsLeft === 0
      ? "no conflict is left"
      : `${counted(conflictsLeft, "other conflict")} left`;
  let language = keepsLanguage ? "the language stays the same" : "it may change the language";
  if (rejects !== undefined) language = `but the parser then rejects: ${rejects}`;
  return `${purpose}${title} (checked: ${left}; ${language})`;
}

function consequence({ tables }: Report, { verdict, kind, expected, deadEnd }: Conflict): string {
  if (tables?.conflicts === "error" && !expected) return "As it stands, no parser is generated.";
  if (tables?.conflicts === "yacc") {
    const rule = tables.isJison ? "the rule that Jison takes" : "the earlier rule";
    const choice = kind === "shift/reduce" ? "shifts" : `takes ${rule}`;
    const loss =
      verdict === "ambiguous" || deadEnd === 2
        ? ""
        : ", and rejects any input that needs the other reading";
    return `As it stands, the parser always ${choice}${loss}.`;
  }
  if (verdict === "ambiguous") {
    const proviso = tables?.hasPreferences ? ", unless a preference picks one" : "";
    return `As it stands, the parser tries both and throws AmbiguityError on such input${proviso}.`;
  }
  return "As it stands, the parser tries both and keeps the one that works.";
}

function extent({ conflicts }: Report, cause: number): string[] {
  const own = conflicts.filter((conflict) => conflict.cause === cause);
  const cellsOf = (some: readonly Conflict[]): number =>
    unique(some.map(({ state, token }) => `${state} ${token}`)).length;
  if (cellsOf(own) === 1) return [];
  const verdicts = [...groupBy(own, ({ verdict }) => verdict)].map(
    ([verdict, alike]) => `${cellsOf(alike)} ${verdict}`,
  );
  const tokens = listed(unique(own.map(({ token }) => spoken(token))), "and", 5);
  const mixed = verdicts.length > 1 ? ` (${verdicts.join(", ")})` : "";
  return [`This cause accounts for ${counted(cellsOf(own), "conflict")}${mixed}, on ${tokens}.`];
}
