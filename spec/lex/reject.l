  int she, he;
%%
she   { printf("she %d ", ++she); REJECT; }
he    { printf("he %d ", ++he); REJECT; }
[a-z]+ { printf("(%s)", yytext); }
