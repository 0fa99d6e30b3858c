%option token="&'input str"
%%
[a-z]+      yytext
" "         ;
