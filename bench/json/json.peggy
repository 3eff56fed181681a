// In the manner of Peggy's own examples: a string is built from its characters.

Text = _ @Value

Value = @(Object / Array / String / Number / True / False / Null) _

Object = "{" _ members:Member|.., "," _| "}" {
  const object = {};
  for (const [key, value] of members) object[key] = value;
  return object;
}

Member = @String _ ":" _ @Value

Array = "[" _ @Value|.., "," _| "]"

String "a string" = '"' letters:Letter* '"' { return letters.join(""); }

Letter = [^\0-\x1f"\\] / "\\" @Escape

Escape
  = ["\\/]
  / letter:[bfnrt] { return "\b\f\n\r\t"["bfnrt".indexOf(letter)]; }
  / "u" digits:$[0-9a-fA-F]|4| { return String.fromCharCode(parseInt(digits, 16)); }

Number "a number"
  = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { return Number(text()); }

True = "true" { return true; }
False = "false" { return false; }
Null = "null" { return null; }

_ "blanks" = [ \t\n\r]*
