/* Every kind of declaration, and the spellings that old and new files use. */
%{
#include <stdio.h>
#define BRACE "}"
%}
%require "3.2"
%define parse.error verbose
%code requires { struct node; }
%union { int number; char *name; struct node *tree; }
%token <number> NUM 300 "number"
%token <name> ID, STRING
%term IF ELSE
%token ASSIGN ":=" ARROW _("->")
%type <tree> list statement
%type <number> sum.part
%destructor { free($$); } <name>
%initial-action { puts("{"); }
%precedence THEN
%precedence ELSE
%left '+' '-'
%right '^' "->"
%nonassoc '<'
%start list
%%
sum.part[whole]
  : sum.part[left] '+' sum.part[right] { $whole = $left + $right; }
  | sum.part '-' sum.part | sum.part '^' sum.part | sum.part "->" sum.part
  | sum.part '<' sum.part | sum.part '*' sum.part
  | '-' sum.part %prec '^' { $$ = -$2; /* } */ }
  | "number" // }
  | '\'' '\\' '\x41' '\102' { $$ = '}'; }

list /* no semicolon came before */ : %empty { $$ = 0; }
  | list statement '\n'
  | list error '\n' { yyerrok; }
  ;
  | list ';'
  ;;

statement
  : ID { printf("{%s", $1); } ":=" <number>{ $$ = 1; }[one] sum.part { $$ = 0; }
  | ID ASSIGN STRING { $$ = 0; }
  | IF sum.part statement %prec THEN { $$ = 0; }
  | IF sum.part statement ELSE statement { $$ = 0; }
  | '{' { puts("a"); } { puts("b"); } list '}' { $$ = 0; }
  ;
%%
int main(void) { return yyparse(); } %% {
