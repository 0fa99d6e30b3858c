/* The calls that move the scanner. */
%option noyywrap stack
%s ROUND
%{
#include <ctype.h>
#include <stdio.h>
int tries;
void skip_line(void);
%}
%%
abc         { if (tries++ % 2) REJECT; printf("<abc>"); }
^[0-9]      printf("<first %s>", yytext);
\n[0-9]     { yyless(1); printf("<%d>", yyleng); }
[A-Z]+      { int i; char *copy = strdup(yytext);
              for (i = yyleng - 1; i >= 0; --i) unput(tolower(copy[i]));
              free(copy); }
"#"         skip_line();
\\          { int next = input(); ECHO; if (next == 'n') putchar('N'); else if (next) putchar(next); }
\"          yymore();
"("         yy_push_state(ROUND);
<ROUND>")"  { yy_pop_state(); if (YY_START == INITIAL) printf("<out>"); }
%%
void skip_line(void) {
    int c;
    do c = input(); while (c != '\n' && c != 0);
}
int main() { yylex(); return 0; }
