// No pattern can match comments that nest, but a stack of conditions can count them.
%x COMMENT
%%
<*>"(*"         yy.push_state(COMMENT);
<COMMENT>{
    "*)"        yy.pop_state();
    [^(*]+|.    ;
    <<EOF>>     -1
}
\w+             1
[()*]           2
\s+             ;
