%token A B
%%
s: A ‘+’ B
 | “if” A
 | A​ B
 ;
