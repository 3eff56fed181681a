// One cause of conflicts, for a terminal: where, an example, the two readings, and what to do.
import { DOT_SIGN, drawBrackets, type Picture } from "./brackets.js";
import { renderHeading } from "./diagnostics.js";
import { renderExcerpt } from "./excerpt.js";
import { renderFix } from "./fix.js";
import { drawOutline } from "./outline.js";
import * as prose from "./prose.js";
import type { Conflict, Derivation, Report } from "./report.js";
import { harmless, type Style, wrap } from "./style.js";

const MARGIN = "  ";
const READING_INDENT = 14;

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
  const order = prose.readingsOfLabels(conflict);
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
    ...fixes.flatMap((fix) => renderFix(fix, style)),
    ...(prose.needsAdvice(fixes) ? say(advice, `${style.good("help")}: `) : []),
    ...[prose.consequence(report, conflict), ...prose.extentOfCause(report, index)]
      .flatMap((one) => say(one))
      .map(style.faint),
  ];
}

function renderFinding(conflict: Conflict, style: Style): string[] {
  const finding = harmless(prose.verdictInWords(conflict));
  if (conflict.sentence?.tokens.length) {
    const [before, after] = prose.inputAround(conflict)!.map(harmless);
    const input = [before, style.error(DOT_SIGN), after].filter((part) => part !== "").join(" ");
    const oneLine = wrap(`${MARGIN}${finding}  `, input, style.width);
    return oneLine.length === 1 ? oneLine : [MARGIN + finding, ...wrap("    ", input, style.width)];
  }
  const signs = conflict.lookahead?.deciding.flatMap((tokens, i) => {
    const lead = `${MARGIN}  ${style.readings[i](`reading ${i + 1}`)} if next comes `;
    return tokens.length === 0 ? [] : wrap(lead, harmless(prose.oneOf(tokens)), style.width);
  });
  return [...wrap(MARGIN, finding, style.width), ...(signs ?? [])];
}

function renderReadings(conflict: Conflict, style: Style): string[] {
  const { sentence, examples, actions } = conflict;
  const pictures = prose.leadsOf(conflict).map((lead, i): Picture => {
    return { lead, tree: examples[i].tree, paint: style.readings[i] };
  });
  const draw = (room: number): string[][] | undefined => {
    if (sentence && leavesOf(examples[0].tree) === leavesOf(examples[1].tree)) {
      return drawBrackets(pictures, room, style);
    }
    const each = pictures.map((picture) => drawBrackets([picture], room, style)?.[0]);
    return each.includes(undefined) ? undefined : (each as string[][]);
  };

  const areAlike = actions[0].rule === actions[1].rule;
  const headings = actions.map((action, i) => {
    const { kind } = action;
    const place = harmless(prose.placeOf(action));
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

/** Two readings of one text may still cut it into different tokens. */
function leavesOf(tree: Derivation): string {
  if ("dot" in tree) return "";
  return tree.children ? tree.children.map(leavesOf).join("") : `${tree.symbol} `;
}
