%%
^#.*            printf("[directive]");
^[ \t]+         ;
[ \t]+$         printf("[trailing]");
if/" "*"("      printf("[if]");
[0-9]+/".."     printf("[low %s]", yytext);
[0-9]+"."[0-9]* printf("[real %s]", yytext);
a+/b+c          printf("[%d as]", yyleng);
end$            printf("[end]");
