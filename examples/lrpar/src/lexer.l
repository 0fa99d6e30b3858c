// A token is the number that lrpar has given it. The grammar finds its text by its span.
%option token=u8
%{
use crate::tokens::*;
%}

%%

[0-9]+("."[0-9]+)?  T_NUMBER
"+"                 T_PLUS
"-"|"−"             T_MINUS
"*"|"×"             T_STAR
"/"|"÷"             T_SLASH
"("                 T_OPEN
")"                 T_CLOSE
\s+|"/*"{..}"*/"    ;
