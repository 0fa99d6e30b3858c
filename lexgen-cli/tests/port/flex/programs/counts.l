/* Counters, a table, the code around actions, and a main that reports. */
%option noyywrap yylineno
%{
#include <ctype.h>
#include <stdio.h>
#define LONGEST 8
#define BUMP(counter) do { ++counter; } while (0)
#define YY_USER_ACTION column += yyleng;
#define YY_USER_INIT printf("begin\n");
int words, column = 1;
unsigned hash = 7;
long sum;
static int lengths[LONGEST + 1];
double total = 0.5;
%}
%%
    int numbers = 0;
[a-zA-Z]+   { BUMP(words); lengths[yyleng > LONGEST ? LONGEST : yyleng]++;
              for (int i = 0; yytext[i]; i++) hash = hash * 31 + toupper(yytext[i]); }
0x[0-9a-f]+ sum += strtol(yytext, NULL, 16) % 1000; numbers++;
-?[0-9]+    { static int seen; sum -= atoi(yytext) / 7; printf("%3d|%-4d|%04x\n", ++seen, numbers++, words); }
[0-9]+"."[0-9]*(e-?[0-9])? total += atof(yytext); printf("%8.2f\n", total);
\n          { printf("line %d, %d columns\n", yylineno, column); column = 1; }
"#"         yylineno = 100;
[\x80-\xff] printf("%d %u\n", *yytext, (unsigned char) yytext[0]);
.           ;
%%
int main(int argc, char **argv) {
    int i;
    if (argc > 1) return 2;
    yylex();
    for (i = 1; i <= LONGEST; ++i) {
        if (!lengths[i]) continue;
        printf("%d:%d ", i, lengths[i]);
    }
    printf("%d %u %ld 100%% {}\n", words, hash, sum);
    return 0;
}
