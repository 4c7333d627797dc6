%{
#include <ctype.h>
#include <stdio.h>
int yylex(void);
void yyerror(const char *);
#define YYSTYPE double
%}
%token NUMBER
%left '+' '-'
%left '*' '/'
%right UMINUS
%%
lines : lines e '\n' { printf("%g\n", $2); } | lines '\n' | error '\n' { printf("again\n"); yyerrok; } | ;
e : e '+' e { $$ = $1 + $3; } | e '-' e { $$ = $1 - $3; } | e '*' e { $$ = $1 * $3; }
  | e '/' e { if ($3 == 0) YYERROR; $$ = $1 / $3; }
  | '(' e ')' { $$ = $2; } | '-' e %prec UMINUS { $$ = -$2; } | NUMBER ;
%%
int yylex(void) {
  int c;
  while ((c = getchar()) == ' ') continue;
  if (!isdigit(c)) return c;
  ungetc(c, stdin); return scanf("%lf", &yylval) ? NUMBER : 0;
}
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
int main(void) { return yyparse(); }
