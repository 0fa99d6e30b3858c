/* The end of input, and a scan that goes on after a 0. */
%option noyywrap
%x INSIDE
%{
#include <stdio.h>
#define DEDENT 258
int depth, is_done;
%}
%%
<*>"("          depth++; BEGIN(INSIDE);
<*>")"          BEGIN(INITIAL);
<*>\n           return 0;
<*>#            yyterminate();
<INSIDE><<EOF>> { static int n; printf("inside %d\n", ++n); if (n == 3) BEGIN(INITIAL); }
<<EOF>>         { static int n; n++; if (depth > 0) { depth--; return DEDENT; } is_done = n; yyterminate(); }
%%
int main(void) {
    while (!is_done) printf("<%d>", yylex());
    yylex();
    return is_done % 100;
}
