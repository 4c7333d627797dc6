%option yylineno stack
%x COMMENT STRING
%s LOUD
  int depth = 0;
  char buffer[200], *end;
%%
"/*"                  { depth = 1; BEGIN(COMMENT); }
<COMMENT>{
  "/*"                depth++;
  "*/"                if (--depth == 0) BEGIN INITIAL;
  .|\n                ;
  <<EOF>>             { printf("open comment at %d", yylineno); yyterminate(); }
}
\"                    { end = buffer; yy_push_state(STRING); }
<STRING>\"            { *end = '\0'; yy_pop_state(); printf("<%s>", buffer); }
<STRING>\\.           {
                        switch (yytext[1]) {
                          case 'n': *end++ = '\n'; break;
                          default: *end++ = yytext[1];
                        }
                      }
<STRING>.|\n          *end++ = *yytext;
<LOUD>[a-z]+          { int i; for (i = 0; i < yyleng; i++) putchar(yytext[i] - 'a' + 'A'); }
<*>!                  BEGIN(YY_START == LOUD ? INITIAL : LOUD);
\n                    ECHO;
