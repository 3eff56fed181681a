%token A B
%%
# The start.
s ::= a b c d e f g ;
a -> A ;
b <- A / B ;
c: [a-z] | A [ B A ] ;
d: 'a'..'z' ;
e: A* ;
f = A ;
g := A ;
