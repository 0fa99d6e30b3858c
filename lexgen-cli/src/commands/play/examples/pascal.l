%option noyywrap caseless
%x COMMENT
ID      [a-z][a-z0-9]*
%%
begin|end|if|then       return KEYWORD;
{ID}                    { yylval.name = strdup(yytext); return NAME; }
[0-9]+                  { yylval.number = atoi(yytext); return NUMBER; }
":="                    return ASSIGN;
[-+*/;:<>=]             return yytext[0];
"{"                     BEGIN(COMMENT);
<COMMENT>[^}]+          ;
<COMMENT>"}"            BEGIN(INITIAL);
<COMMENT><<EOF>>        yyterminate();
[ \t\r\n]+              ;
