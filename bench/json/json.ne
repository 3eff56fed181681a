@{%
const lexer = require("moo").compile({
  blank: { match: /[ \t\n\r]+/, lineBreaks: true },
  string: /"(?:[^\\"\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/,
  number: /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/,
  sign: ["{", "}", "[", "]", ",", ":", "true", "false", "null"],
});
const next = lexer.next.bind(lexer);
lexer.next = () => {
  const token = next();
  return token?.type === "blank" ? next() : token;
};
%}

@lexer lexer

value -> string {% id %}
  | %number {% ([token]) => Number(token.text) %}
  | "true" {% () => true %}
  | "false" {% () => false %}
  | "null" {% () => null %}
  | "{" "}" {% () => ({}) %}
  | "{" members "}" {% ([, members]) => members %}
  | "[" "]" {% () => [] %}
  | "[" elements "]" {% ([, elements]) => elements %}

string -> %string {% ([{ text }]) => (text.includes("\\") ? JSON.parse(text) : text.slice(1, -1)) %}

members -> string ":" value {% ([key, , value]) => ({ [key]: value }) %}
  | members "," string ":" value {% ([object, , key, , value]) => ((object[key] = value), object) %}

elements -> value
  | elements "," value {% ([array, , value]) => (array.push(value), array) %}
