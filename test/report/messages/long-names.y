%token IDENTIFIER LEFT_PARENTHESIS RIGHT_PARENTHESIS KEYWORD_WHEN KEYWORD_OTHERWISE
%%
conditional_statement
  : KEYWORD_WHEN LEFT_PARENTHESIS conditional_expression RIGHT_PARENTHESIS conditional_statement
  | KEYWORD_WHEN LEFT_PARENTHESIS conditional_expression RIGHT_PARENTHESIS conditional_statement KEYWORD_OTHERWISE conditional_statement
  | IDENTIFIER
  ;
conditional_expression: IDENTIFIER ;
