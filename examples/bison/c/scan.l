/* The scanner of a calculator. `lexgen port` makes src/lexer.l of c/scan.l. */
%option noyywrap nodefault
%{
#include <stdlib.h>
#include <string.h>
#include "y.tab.h"
%}
%%
[0-9]+("."[0-9]*)?  { yylval.number = atof(yytext); return NUMBER; }
"print"             return PRINT;
[a-z]+              { yylval.name = strdup(yytext); return NAME; }
[ \t\r]+|"#".*      ;
.|\n                return *yytext;
