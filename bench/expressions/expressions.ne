@{%
const moo = require("moo");
const lexer = moo.compile({
  blank: { match: /\s+/, lineBreaks: true },
  name: { match: /[a-zA-Z_]\w*/, type: moo.keywords({ keyword: "let" }) },
  number: /\d+(?:\.\d+)?/,
  sign: "|| && == != <= >= << >> ** | ^ & < > + - * / % ! ? : ( ) [ ] . , = ;".split(" "),
});
const next = lexer.next.bind(lexer);
lexer.next = () => {
  const token = next();
  return token?.type === "blank" ? next() : token;
};

const endOf = (token) => token.offset + token.text.length;
const binary = ([left, [{ text: op }], right]) => {
  return { type: "Binary", start: left.start, end: right.end, left, op, right };
};
%}

@lexer lexer

program -> statement | program statement {% ([list, last]) => (list.push(last), list) %}

statement -> "let" %name "=" expr ";" {% ([first, name, , value, last]) => (
  { type: "Let", start: first.offset, end: endOf(last), name: name.text, value }
) %}

expr -> or {% id %} | or "?" expr ":" expr {% ([test, , consequent, , alternate]) => (
  { type: "Conditional", start: test.start, end: alternate.end, test, consequent, alternate }
) %}

or -> and {% id %} | or ("||") and {% binary %}
and -> bitOr {% id %} | and ("&&") bitOr {% binary %}
bitOr -> bitXor {% id %} | bitOr ("|") bitXor {% binary %}
bitXor -> bitAnd {% id %} | bitXor ("^") bitAnd {% binary %}
bitAnd -> equality {% id %} | bitAnd ("&") equality {% binary %}
equality -> comparison {% id %} | equality ("==" | "!=") comparison {% binary %}
comparison -> shift {% id %} | comparison ("<" | ">" | "<=" | ">=") shift {% binary %}
shift -> sum {% id %} | shift ("<<" | ">>") sum {% binary %}
sum -> product {% id %} | sum ("+" | "-") product {% binary %}
product -> power {% id %} | product ("*" | "/" | "%") power {% binary %}
power -> prefix {% id %} | prefix ("**") power {% binary %}

prefix -> postfix {% id %} | ("-" | "!") prefix {% ([[op], operand]) => (
  { type: "Unary", start: op.offset, end: operand.end, op: op.text, operand }
) %}

postfix -> postfix "(" list:? ")" {% ([callee, , args, last]) => (
    { type: "Call", start: callee.start, end: endOf(last), callee, args: args ?? [] }
  ) %}
  | postfix "." %name {% ([object, , name]) => (
    { type: "Member", start: object.start, end: endOf(name), object, name: name.text }
  ) %}
  | postfix "[" expr "]" {% ([object, , index, last]) => (
    { type: "Index", start: object.start, end: endOf(last), object, index }
  ) %}
  | "(" expr ")" {% ([first, inner, last]) => ({ type: "Group", start: first.offset, end: endOf(last), inner }) %}
  | %name {% ([name]) => ({ type: "Variable", start: name.offset, end: endOf(name), name: name.text }) %}
  | %number {% ([n]) => ({ type: "Number", start: n.offset, end: endOf(n), value: Number(n.text) }) %}

list -> expr | list "," expr {% ([list, , last]) => [...list, last] %}
