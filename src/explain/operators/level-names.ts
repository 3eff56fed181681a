// Names for levels of precedence that only a `%prec` refers to.
import { type Grammar, type Rule, unqualified } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";
import type { Operator } from "./operators.js";

/** After the node that the operator makes, or else after what it does. */
export function nameOfOperator({ rules, terminals }: Grammar): (operator: Operator) => string {
  const isMinus = ({ precedenceOf }: Rule): boolean =>
    terminals[precedenceOf ?? -1]?.spellings.includes("-");
  return ({ fixity, rules: own }) => {
    const { value, whole, span } = rules[own[0]].alternative;
    if (value.kind === "node" && whole.end > span.end) return inCapitals(value.name) || "PREFIX";
    if (fixity === "adjacent") return "ADJACENT";
    return own.every((rule) => isMinus(rules[rule])) ? "NEGATION" : "PREFIX";
  };
}

/** Such as `BELOW_ELSE`, or `ABOVE_LESS` for "<". */
export function nameBeside(grammar: Grammar, side: "BELOW" | "ABOVE", token: SymbolId): string {
  const { name, spellings } = grammar.terminals[token];
  const signs = [...(spellings.at(-1) ?? "")].flatMap((sign) => SIGNS.get(sign) ?? []);
  return `${side}_${inCapitals(unqualified(name)) || signs.join("_") || "TOKEN"}`;
}

function inCapitals(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])/g, "_")
    .replace(/\W/g, "")
    .toUpperCase();
}

const SIGNS = new Map(
  Object.entries({
    "(": "PARENTHESIS",
    "[": "BRACKET",
    "{": "BRACE",
    "<": "LESS",
    ">": "GREATER",
    "=": "EQUALS",
    "+": "PLUS",
    "-": "MINUS",
    "*": "STAR",
    "/": "SLASH",
    "%": "PERCENT",
    "^": "CARET",
    "&": "AND",
    "|": "BAR",
    "!": "BANG",
    "?": "QUESTION",
    ".": "DOT",
    ",": "COMMA",
    ":": "COLON",
    ";": "SEMICOLON",
  }),
);
