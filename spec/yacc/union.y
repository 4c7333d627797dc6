%{
#include <ctype.h>
#include <stdio.h>
int yylex(void);
void yyerror(const char *);
int count = 0;
%}
%union { int whole; double real; }
%token <whole> NUM
%type <real> sum
%type <whole> item
%%
lines : %empty
  | lines { $<whole>$ = ++count; } '(' sum[total] ')' '\n' { printf("%d: %.2f\n", $<whole>2, $total); }
  | lines error '\n' { printf("%d errors\n", yynerrs); if (yynerrs > 2) YYABORT; }
  ;
sum : item { $$ = $1 / 2 + $<whole>-1; } | sum '+' item { $$ = $1 / 2 + $3; } | sum '*' { $<real>$ = $1; } item { $$ = $<real>3 * $4; } ;
item : NUM | '-' item { $$ = -$2; } | '/' { YYACCEPT; } ;
%%
int yylex(void) {
  int c;
  while ((c = getchar()) == ' ') continue;
  if (!isdigit(c)) return c;
  ungetc(c, stdin); return scanf("%d", &yylval.whole) ? NUM : 0;
}
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
int main(void) { return yyparse(); }
