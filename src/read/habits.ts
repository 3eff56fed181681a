// What to write, where a reader stumbles over a habit from another tool.
import type { Cursor } from "../base/cursor.js";
import { adviceOnLookalikes } from "../base/lookalikes.js";
import { ADVICE_ON_ALTERNATIVES } from "../grammar/pattern.js";

/** A sign of the habit, at the place where the reader stopped. `$&` in the advice is its text. */
type Habit = readonly [sign: RegExp, advice: string];

export const HABIT_ADVICE = {
  alternatives: ADVICE_ON_ALTERNATIVES,
  comment: "a comment begins with //, or stands between /* and */",
  empty: "an empty alternative is written as nothing at all",
  sequence: "write symbols side by side, with blanks and no commas",
  yaccRule: "write a rule as `name: symbols ;`",
};

/** What other notations put between a rule's name and its body. */
export const DEFINES = /::=|:=|:-|->|<-|=>|[→←⟶]/y;

export const RANGE = /(?=[.…-])(?<=["']\s*)(?:\.\.\.?|[…-])(?=\s*["'])/y;
/**
 * A class of characters. Without a range, an escape or a `^`, it is more likely an option of EBNF.
 */
const CLASS = /\[(?=\^|[^\]\s]*[-\\])(?:[^\]\\\r\n]|\\.){1,40}\][?*+]?/y;
const COMMENT = /#|--|(?<=\()\*|\(\*/y;

export const IN_NATIVE: readonly Habit[] = [
  [
    /(?<=[\w"')?*+][ \t]+)#[ \t]*[A-Z]\w*[ \t]*$/my,
    "to name a node, write -> Name; a comment begins with //",
  ],
  [COMMENT, HABIT_ADVICE.comment],
  [RANGE, "a range of characters is a pattern, as in /[a-z]/"],
  [CLASS, "a class of characters is a pattern: write /$&/"],
  [/\[/y, "for an optional part, write (…)?; for one of some characters, /[…]/"],
  [/<[\w -]+>/y, "write the name of a rule without < and >"],
  [/,/y, HABIT_ADVICE.sequence],
  [/\.[ \t]*$/my, "end the rule with ;"],
  [/\./y, "for any character, write the pattern /./s"],
  [/~/y, "for any character but some, write a pattern such as /[^a-z]/"],
  [/&/y, 'there is no look-ahead but !"token", at the end of an alternative'],
  [/\$/y, "for the text of an alternative, write { return $text; }"],
  [/(?<=[?*+])[?*+]/y, "a symbol takes one of ? * +; to add another, put it in (…) first"],
  [/`/y, `write a literal between " or '`],
];

export const IN_RULE: readonly Habit[] = [[/\//y, HABIT_ADVICE.alternatives]];

export const IN_DIRECTIVE: readonly Habit[] = [
  [/;/y, "a directive ends with its line, and takes no ;"],
  [/::=|:=|->|<-/y, "write = in place of $&"],
];

const IN_YACC_AND_JISON: readonly Habit[] = [
  [COMMENT, HABIT_ADVICE.comment],
  [/\//y, HABIT_ADVICE.alternatives],
  [RANGE, "a range of characters belongs in the lexer; name its token here"],
  [CLASS, "a class of characters belongs in the lexer; name its token here"],
  [DEFINES, HABIT_ADVICE.yaccRule],
];

export const IN_YACC: readonly Habit[] = [
  ...IN_YACC_AND_JISON,
  [/[()[*+?]/y, "Yacc has no groups, options or repetitions: write a rule for each"],
];

export const IN_JISON: readonly Habit[] = [
  ...IN_YACC_AND_JISON,
  [/=/y, HABIT_ADVICE.yaccRule],
  [/,/y, HABIT_ADVICE.sequence],
  [/[()*+?]/y, "declare %ebnf, or quote it"],
];

export function adviceAt(cursor: Cursor, habits: readonly Habit[]): string | undefined {
  for (const [sign, advice] of habits) {
    const text = cursor.peek(sign);
    if (text !== undefined) return advice.replace("$&", () => text);
  }
  return adviceOnLookalikes(cursor.file.text.charAt(cursor.offset));
}
