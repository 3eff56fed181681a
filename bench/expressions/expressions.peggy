{{
function binary(left, op, right) {
  return { type: "Binary", start: left.start, end: right.end, left, op, right };
}

function fold(head, tail) {
  return tail.reduce((left, [op, right]) => binary(left, op, right), head);
}

function suffix(object, { end, args, name, index }) {
  const { start } = object;
  if (args) return { type: "Call", start, end, callee: object, args };
  if (name) return { type: "Member", start, end, object, name };
  return { type: "Index", start, end, object, index };
}
}}

Program = _ @(@Statement _)*

Statement = "let" _ name:Name _ "=" _ value:Expr ";" {
  const { start, end } = range();
  return { type: "Let", start, end, name, value };
}

Expr = test:Or branches:("?" _ @Expr ":" _ @Expr)? {
  if (!branches) return test;
  const [consequent, alternate] = branches;
  return { type: "Conditional", start: test.start, end: alternate.end, test, consequent, alternate };
}

Or = head:And tail:(@"||" _ @And)* { return fold(head, tail); }
And = head:BitOr tail:(@"&&" _ @BitOr)* { return fold(head, tail); }
BitOr = head:BitXor tail:(@"|" !"|" _ @BitXor)* { return fold(head, tail); }
BitXor = head:BitAnd tail:(@"^" _ @BitAnd)* { return fold(head, tail); }
BitAnd = head:Equality tail:(@"&" !"&" _ @Equality)* { return fold(head, tail); }
Equality = head:Comparison tail:(@("==" / "!=") _ @Comparison)* { return fold(head, tail); }
Comparison = head:Shift tail:(@("<=" / ">=" / [<>]) _ @Shift)* { return fold(head, tail); }
Shift = head:Sum tail:(@("<<" / ">>") _ @Sum)* { return fold(head, tail); }
Sum = head:Product tail:(@[+-] _ @Product)* { return fold(head, tail); }
Product = head:Power tail:(@[*/%] _ @Power)* { return fold(head, tail); }
Power = left:Prefix right:("**" _ @Power)? { return right ? binary(left, "**", right) : left; }

Prefix = Postfix / op:[-!] _ operand:Prefix {
  return { type: "Unary", start: offset(), end: operand.end, op, operand };
}

Postfix = head:Primary _ tail:(@Suffix _)* { return tail.reduce(suffix, head); }

Suffix
  = "(" _ args:Expr|.., "," _| ")" { return { end: range().end, args }; }
  / "." _ name:Name { return { end: range().end, name }; }
  / "[" _ index:Expr "]" { return { end: range().end, index }; }

Primary
  = name:Name { return { type: "Variable", start: offset(), end: offset() + name.length, name }; }
  / digits:$([0-9]+ ("." [0-9]+)?) {
    return { type: "Number", start: offset(), end: offset() + digits.length, value: Number(digits) };
  }
  / "(" _ inner:Expr ")" { return { type: "Group", start: offset(), end: range().end, inner }; }

Name = $([a-zA-Z_] [a-zA-Z_0-9]*)

_ "blanks" = [ \t\n\r]*
