%token NAME
%%
block: '{' { open_scope(); } NAME NAME '}'
     | '{' NAME '}'
     ;
