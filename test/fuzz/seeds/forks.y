// input: IF ID ( ID ) ; ELSE ID ;
%glr-parser
%expect 1
%expect-rr 1
%token ID IF ELSE _("else")
%nterm stmt
%%
stmt: expr ';' %dprec 1 | decl %dprec 2 %merge <join> | IF stmt | IF stmt ELSE stmt ;
expr: ID | ID '(' expr ')' ;
decl: ID '(' name ')' maybe ';' ;
name: ID ;
maybe: | '=' expr ;
