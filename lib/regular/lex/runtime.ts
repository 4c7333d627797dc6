/** The parts of a generated scanner that are the same for every specification. */
export const RUNTIME = {
  head: String.raw`#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

FILE *yyin, *yyout;
char *yytext;
int yyleng, yylineno = 1;
static char *yy_input;
static long yy_size, yy_at;
static int yy_condition, yy_saved[100], yy_depth, yy_ended = -1, yy_line_start = 1, yy_more;

int yylex(void);
static void yy_move(long to) {
  while (yy_at < to) yylineno += yy_input[yy_at++] == '\n';
  while (yy_at > to) yylineno -= yy_input[--yy_at] == '\n';
}

#define BEGIN yy_condition =
#define YY_START yy_condition
#define ECHO fputs(yytext, yyout)
#define output(c) putc(c, yyout)
#define input() (yy_at < yy_size ? (yy_move(yy_at + 1), yy_line_start = yy_input[yy_at - 1] == '\n', yy_input[yy_at - 1]) : 0)
#define unput(c) (yylineno -= (yy_input[--yy_at] = (c)) == '\n')
#define yyless(n) do { int yy_n = (n); yy_move(yy_at - yyleng + yy_n); yytext[yyleng = yy_n] = 0; } while (0)
#define yymore() (yy_more = 1)
#define yyterminate() return 0
#define yy_push_state(c) (yy_saved[yy_depth++] = yy_condition, BEGIN(c))
#define yy_pop_state() (BEGIN yy_saved[--yy_depth])
`,

  match: String.raw`
/* The UTF-8 character at a position, which moves past it. */
static int yy_next(long *at) {
  int c = (unsigned char)yy_input[(*at)++], more = c >= 0xf0 ? 3 : c >= 0xe0 ? 2 : c >= 0xc0;
  if (more) c &= 0x3f >> more;
  while (more-- && *at < yy_size) c = c << 6 | (yy_input[(*at)++] & 0x3f);
  return c;
}

static void yy_load(void) {
  long room = 0, got;
  if (!yyin) yyin = stdin;
  if (!yyout) yyout = stdout;
  /* The input starts after a margin, into which unput can back up. */
  yy_at = yy_size = 1024;
  do yy_input = realloc(yy_input, room = 2 * room + 4096);
  while ((got = fread(yy_input + yy_size, 1, room - yy_size, yyin)) > 0 && (yy_size += got) == room);
}

/* Runs the automaton until it is stuck, and backs up to the last final state. Rule 0 is for a character that fits no rule. */
static long yy_match(int *rule) {
  long at, end;
  int state = yy_starts[2 * yy_condition + yy_line_start];
  if (!yy_input) yy_load();
  at = end = yy_at;
  if (at == yy_size) {
    *rule = yy_ended != yy_condition && yy_end_rules[yy_condition] ? yy_end_rules[yy_condition] : -1;
    yy_ended = yy_condition;
    return end;
  }
  *rule = 0;
  yy_next(&end);
  while (at < yy_size && (state = yy_step(state, yy_next(&at))) >= 0)
    if (yy_accepts[state]) *rule = yy_accepts[state], end = at;
  return end;
}

static void yy_take(long end) {
  int kept = yy_more ? yyleng : 0;
  yyleng = kept + (end - yy_at);
  yytext = realloc(yytext, yyleng + 1);
  memcpy(yytext + kept, yy_input + yy_at, end - yy_at);
  yytext[yyleng] = yy_more = 0;
  if (yyleng) yy_line_start = yytext[yyleng - 1] == '\n';
  yy_move(end);
}
`,

  split: String.raw`static int yy_fits(int state, long at, long end) {
  while (at < end && state >= 0) state = yy_step(state, yy_next(&at));
  return state >= 0 && at == end && yy_accepts[state];
}

/* Where a match divides into a lexeme and its trailing context. */
static long yy_split(int pattern, int context, long end) {
  long at = end;
  while (at > yy_at && !(yy_fits(context, at, end) && yy_fits(pattern, yy_at, at))) at--;
  return at;
}
`,

  main: String.raw`int main(void) {
  int token;
  while ((token = yylex()) > 0) printf("%d\t%s\n", token, yytext);
  return 0;
}`,
};
