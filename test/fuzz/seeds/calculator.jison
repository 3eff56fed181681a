// input: 1 + 2 * (PI - 3)
// input: 1 + + 2
%lex
digit [0-9]
%options ranges case-insensitive
%%
\s+ /* skip */
{digit}+("."{digit}{1,3})?\b return 'NUMBER';
"PI"/!\w { return "PI"; }
[-+*()] return yytext;
<<EOF>> return 'EOF';
/lex
%left '+' '-'
%right '*'
%parse-param scale
%start all
%%
all: e EOF { return $1; } | error EOF ;
e: e '+' e { $$ = $e1 + $3; } | e '*' e -> $1 * @3.first_column
  | '-' e %prec '*' {{ $$ = -$2; }}
  | '(' e ')' { $$ = $e; } | e '-' e | NUMBER { $$ = Number(yytext); } | PI ;
%%
var unused = 1;
