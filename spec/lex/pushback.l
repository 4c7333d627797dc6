%%
=-[a-z]     { printf("(%s)", yytext); yyless(2); }
mega-       yymore();
kilo        printf("<%s>", yytext);
"(*"        { int c; while ((c = input()) != ')' && c > 0) ; printf("<comment>"); }
@           { unput('o'); unput('l'); unput('i'); unput('k'); }
[[:upper:]]{2,3}  printf("%c%03d%x", yytext[0], yyleng, 255);
