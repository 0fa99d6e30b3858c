/* Corners of C that are easily translated into something else. */
%option noyywrap
%{
#include <stdio.h>
#include <string.h>
#define ECHO printf("[%d]", *yytext)
#define COUNT { static int n; printf("%d ", ++n); }
#define WIDTH 1
typedef int bool;
size_t total = 100;
bool many = 2;
int number = -1;
char all[100000];
%}
%%
%{
#if 0
#define WIDTH 50
#endif
%}
abcd        printf("%zu %d ", total / (yyleng + 1), WIDTH);
abc         { char *p = yytext + 2; printf("%c%c ", p[-1], p[-2]); }
%{
#undef WIDTH
#define WIDTH 2
%}
0x1f        { yytext[1] = 0; printf("%s %s %d ", yytext, yytext + 2, WIDTH); }
XY          { char *s = yytext; yyless(1); printf("%s ", s); }
a           { { static int n; printf("%d ", n++); } { static int n = 10; printf("%d ", n++); } }
b           { COUNT COUNT }
n|-?[0-9]+  { sscanf(yytext, "%d", &number); printf("%d %d ", number, many += 2); }
"("         printf("%ld ", (number ? 1L : 100000L) * 100000 * 100000);
")"         { int i; for (i = 0; i < 3; i++) { int i = 7; if (many) continue; putchar(i); } }
[\x80-\xff] return yytext[0];
"#"         { int c; while ((c = input()) != 0 && c != EOF && c != '\n') ; }
" "         strcat(all, yytext);
%%
#undef WIDTH
#define WIDTH 3
static twice(n)
    int n;
{
    return 2 * n;
}
int main(argc, argv) int argc; char **argv; {
    int token;
    while ((token = yylex()) != 0) printf("<%d>", token);
    printf("%d %zu\n", WIDTH, strlen(all));
    return twice(argc);
}
