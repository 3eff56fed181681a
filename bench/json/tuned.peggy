// Faster than the usual manner: a string is matched in runs, and the engine undoes its escapes.

Text = _ @Value

Value = @(Object / Array / String / Number / True / False / Null) _

Object = "{" _ members:Member|.., "," _| "}" {
  const object = {};
  for (const [key, value] of members) object[key] = value;
  return object;
}

Member = @String _ ":" _ @Value

Array = "[" _ @Value|.., "," _| "]"

String = image:$('"' ([^"\\]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"') {
  return image.includes("\\") ? JSON.parse(image) : image.slice(1, -1);
}

Number = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { return Number(text()); }

True = "true" { return true; }
False = "false" { return false; }
Null = "null" { return null; }

_ "blanks" = [ \t\n\r]*
