%lex
%options ranges
%%
\s+                                        /* skipped */
"let"                                      return 'LET';
[a-zA-Z_]\w*                               return 'NAME';
[0-9]+(?:"."[0-9]+)?                       return 'NUMBER';
"||"|"&&"|"=="|"!="|"<="|">="|"<<"|">>"|"**"   return yytext;
<<EOF>>                                    return 'EOF';
.                                          return yytext;
/lex

%{
function binary(left, op, right) {
  return { type: "Binary", start: left.start, end: right.end, left, op, right };
}
%}

%right '?' ':'
%left '||'
%left '&&'
%left '|'
%left '^'
%left '&'
%left '==' '!='
%left '<' '>' '<=' '>='
%left '<<' '>>'
%left '+' '-'
%left '*' '/' '%'
%right '**'
%right PREFIX
%left '.' '(' '['

%%

program : statements EOF { return $1; } ;

statements
  : { $$ = []; }
  | statements LET NAME '=' e ';'
    { $1.push({ type: "Let", start: @2.range[0], end: @6.range[1], name: $3, value: $5 }); }
  ;

e : e '?' e ':' e
    { $$ = { type: "Conditional", start: $1.start, end: $5.end, test: $1, consequent: $3, alternate: $5 }; }
  | e '||' e   { $$ = binary($1, $2, $3); }
  | e '&&' e   { $$ = binary($1, $2, $3); }
  | e '|' e    { $$ = binary($1, $2, $3); }
  | e '^' e    { $$ = binary($1, $2, $3); }
  | e '&' e    { $$ = binary($1, $2, $3); }
  | e '==' e   { $$ = binary($1, $2, $3); }
  | e '!=' e   { $$ = binary($1, $2, $3); }
  | e '<' e    { $$ = binary($1, $2, $3); }
  | e '>' e    { $$ = binary($1, $2, $3); }
  | e '<=' e   { $$ = binary($1, $2, $3); }
  | e '>=' e   { $$ = binary($1, $2, $3); }
  | e '<<' e   { $$ = binary($1, $2, $3); }
  | e '>>' e   { $$ = binary($1, $2, $3); }
  | e '+' e    { $$ = binary($1, $2, $3); }
  | e '-' e    { $$ = binary($1, $2, $3); }
  | e '*' e    { $$ = binary($1, $2, $3); }
  | e '/' e    { $$ = binary($1, $2, $3); }
  | e '%' e    { $$ = binary($1, $2, $3); }
  | e '**' e   { $$ = binary($1, $2, $3); }
  | prefix e %prec PREFIX { $$ = { type: "Unary", start: @1.range[0], end: $2.end, op: $1, operand: $2 }; }
  | e '(' ')'        { $$ = { type: "Call", start: $1.start, end: @3.range[1], callee: $1, args: [] }; }
  | e '(' list ')'   { $$ = { type: "Call", start: $1.start, end: @4.range[1], callee: $1, args: $3 }; }
  | e '.' NAME       { $$ = { type: "Member", start: $1.start, end: @3.range[1], object: $1, name: $3 }; }
  | e '[' e ']'      { $$ = { type: "Index", start: $1.start, end: @4.range[1], object: $1, index: $3 }; }
  | '(' e ')'        { $$ = { type: "Group", start: @1.range[0], end: @3.range[1], inner: $2 }; }
  | NAME             { $$ = { type: "Variable", start: @1.range[0], end: @1.range[1], name: $1 }; }
  | NUMBER           { $$ = { type: "Number", start: @1.range[0], end: @1.range[1], value: Number($1) }; }
  ;

prefix : '-' | '!' ;

list
  : e            { $$ = [$1]; }
  | list ',' e   { $1.push($3); }
  ;
