%{
#include <ctype.h>
#include <stdio.h>
int yylex(void);
void yyerror(const char *);
%}
%token DIGIT
%%
line : sum '\n' { printf("%d\n", $1); } ;
sum : sum '+' product { $$ = $1 + $3; } | sum '-' product { $$ = $1 - $3; } | product ;
product : product '*' atom { $$ = $1 * $3; } | product '/' atom { $$ = $3 ? $1 / $3 : 0; } | atom ;
atom : '(' sum ')' { $$ = $2; } | DIGIT ;
%%
int yylex(void) {
  int c;
  while ((c = getchar()) == ' ') continue;
  if (!isdigit(c)) return c;
  yylval = c - '0'; return DIGIT;
}
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
int main(void) { return yyparse(); }
