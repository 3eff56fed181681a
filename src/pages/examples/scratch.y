/* Paste a Yacc or Bison grammar here. Its input is token names between blanks. */

%token HELLO NAME

%%

greeting: HELLO NAME ;
