// Each warning below has an example that you can try.
%option nodefault
%%
[a-z]+      1
"while"     2
[0-9]+      3
"0"[0-7]*   4
[ \n]+      ;
