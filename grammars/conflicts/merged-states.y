/* A conflict that only LALR has: after NAME, one state serves both kinds of bracket. A grammar in
   the native notation never gets it, since its states are split where that matters. */

%token NAME
%%
tag
  : '<' open '!'
  | '<' close '?'
  | '[' open '?'
  | '[' close '!'
  ;
open: NAME ;
close: NAME ;
