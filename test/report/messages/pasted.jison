%lex
%%
“if” return "IF";
"a"  return “A”;
/lex
%%
s: IF ‘+’​ A ;
