%%
p: 'a' p 'a' | 'b' p 'b' | %empty;
