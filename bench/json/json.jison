%lex
%%
[ \t\n\r]+                                            /* skipped */
\"(?:[^\\"]|\\["\\/bfnrt]|\\"u"[0-9a-fA-F]{4})*\"     return 'STRING';
"-"?(?:"0"|[1-9][0-9]*)(?:"."[0-9]+)?(?:[eE][+-]?[0-9]+)?   return 'NUMBER';
[{}\[\],:]                                            return yytext;
"true"                                                return 'TRUE';
"false"                                               return 'FALSE';
"null"                                                return 'NULL';
<<EOF>>                                               return 'EOF';
/lex

%%

text : value EOF { return $1; } ;

value
  : string
  | NUMBER             { $$ = Number($1); }
  | TRUE               { $$ = true; }
  | FALSE              { $$ = false; }
  | NULL               { $$ = null; }
  | '{' '}'            { $$ = {}; }
  | '{' members '}'    { $$ = $2; }
  | '[' ']'            { $$ = []; }
  | '[' elements ']'   { $$ = $2; }
  ;

string : STRING { $$ = $1.includes("\\") ? JSON.parse($1) : $1.slice(1, -1); } ;

members
  : string ':' value               { $$ = {}; $$[$1] = $3; }
  | members ',' string ':' value   { $1[$3] = $5; }
  ;

elements
  : value                { $$ = [$1]; }
  | elements ',' value   { $1.push($3); }
  ;
