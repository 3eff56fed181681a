%token NUMBER
%%
sum: sum '+' term | trem ;
term: NUMBER { unclosed("}"); ;
