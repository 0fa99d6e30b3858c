/* Tokens with numbers and values, from actions, macros and functions. */
%option noyywrap
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { T_NUMBER = 258, T_NAME, T_ABC };
#define T_REAL 300
#define GIVE(kind) { calls++; return T_ ## kind; }
int yylval, calls;
static int keyword(void) {
    if (strcmp(yytext, "abc") == 0) return T_ABC;
    return yyleng > 3 ? T_NAME : yytext[0];
}
%}
%%
[0-9]+          { yylval = atoi(yytext); return T_NUMBER; }
[0-9]+"."[0-9]* GIVE(REAL)
[a-z]+          return keyword();
[()#]           return *yytext;
\"              { int code = 400 + calls % 3; return code; }
[ \n]           { if (*yytext == ' ') break; putchar('/'); }
%%
int main() {
    int token;
    while ((token = yylex()) != 0) {
        switch (token) {
        case T_NUMBER: printf("number %d\n", yylval); continue;
        case '(': case ')': printf("bracket "); break;
        }
        printf("%d %s\n", token, yytext);
    }
    return 0;
}
