%{
#include <stdio.h>
#include <stdlib.h>
#define IF 300
#define THEN 301
#define ID 302
enum { NUM = 310, RELOP };
int lines = 1, yylval;
%}
%option caseless
letter  [a-z]
digit   [0-9]
id      {letter}({letter}|{digit})*
number  {digit}+(\.{digit}+)?(E[+\-]?{digit}+)?
%%
[ \t]+      { /* nothing */ }
\n          lines++;
if          return IF;
then        { return(THEN); }
{id}        { printf("id %s %d on %d\n", yytext, yyleng, lines); return ID; }
{number}    { yylval = atoi(yytext); printf("%5d|%-8.2f|%g|%e\n", yylval, atof(yytext), atof(yytext), atof(yytext)); return NUM; }
"<"  |
"<=" |
"<>"        return RELOP;
"{"[^}]*"}" ;
[-+*;]      return yytext[0];
%%
