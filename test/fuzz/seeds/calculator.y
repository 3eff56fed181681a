// input: NUM + NUM * ( - NUM ) '\n'
%{
int yylex(void); /* } */
%}
%union { int n; }
%define lr.type lalr
%token <n> NUM 258 "number" END 0
%type <std::vector<int>> exp
%left '+'
%right '*'
%nonassoc '<'
%precedence NEG
%start input
%%
input: %empty | input line ;
line: '\n' | exp[e] '\n' { printf("%d}", $e); } | error '\012' ;
exp: "number" | exp '+' exp | exp '*' { $<n>$ = '}'; } exp | exp '<' exp
  | '-' exp %prec NEG { $$ = -$2; }
  | '(' exp ')'
%%
int main(void) { return yyparse(); }
