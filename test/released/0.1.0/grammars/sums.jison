// A Jison grammar, with start conditions, EBNF and locations.
//> "1 + 2 * 3,\n'ab' + PI"
//> "1 +\n* 2"
//> "1 ? 2"
%lex
%x quoted
%options case-insensitive
%%
\s+              /* skip */
[0-9]+           return 'NUMBER';
"pi"             return 'PI';
"'"              this.begin('quoted');
<quoted>[^']+    return 'TEXT';
<quoted>"'"      this.popState();
[+*,]            return yytext;
<<EOF>>          return 'EOF';
/lex
%ebnf
%left '+'
%left '*'
%%
all: e more* EOF { return [$1, $2]; } ;
more: ',' e -> { value: $e, line: @e.first_line, column: @2.last_column }
  ;
e: e '+' e { $$ = $1 + $3; }
  | e '*' e { $$ = $e1 * $e2; }
  | NUMBER { $$ = Number(yytext); }
  | PI { $$ = 3; }
  | TEXT
  ;
