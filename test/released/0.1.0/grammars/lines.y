// A Yacc grammar: its code is skipped, and its input is the names of tokens.
//> "NUM + NUM * - NUM ; IF IF NUM ; ELSE NUM ;"
//> "NUM '<' NUM '<' NUM"
%{
#include <stdio.h>
%}
%union { int n; }
%token <n> NUM
%token IF ELSE
%nonassoc '<'
%left '+'
%left '*'
%precedence NEG
%expect 1
%%
input: %empty | input line ;
line: exp[value] ';' { printf("%d", $<n>value); } | IF line | IF line ELSE line ;
exp: NUM | exp '+' exp | exp '*' { puts("}"); } exp | exp '<' exp | '-' exp %prec NEG ;
%%
int main(void) { return yyparse(); }
