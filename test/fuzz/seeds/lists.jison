// input: [a, "b c", []]
%lex
%x string
%{ var seen = 0; %}
%%
\s+ {}
'"' this.begin("string");
<string>[^"]+ %{ seen++; return 'TEXT'; %}
<string,INITIAL>\" this.popState();
[a-z]+ return 'NAME'
<*>. return yytext
/lex
%{ function wrap(x) { return [x]; } %}
%ebnf
%options token-stack
%%
top: value+ { return $1; } ;
value: '[' (value (',' value)*)?[items] ']' { $$ = wrap($items); } | (NAME | TEXT)[leaf] | ;
