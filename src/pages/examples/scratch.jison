/* Paste a Jison grammar here. */

%lex
%%
\s+       /* skip */
"hello"   return "HELLO";
[a-z]+    return "NAME";
<<EOF>>   return "EOF";
/lex

%%

greeting: HELLO NAME EOF { return $2; } ;
