// The longest match wins, so the scanner may have to read on in vain.
%%
[0-9]+                          1
[0-9]+"."[0-9]+([eE]-?[0-9]+)?  2
"."                             3
"..."                           4
[a-z]+/" "*"("                  5   // a name, but only before a bracket
[a-z]+                          6
[()-]                           7
\s+                             ;
