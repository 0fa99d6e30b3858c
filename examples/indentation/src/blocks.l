// Python's layout: a change of indentation becomes INDENT and DEDENT tokens, and line breaks
// between brackets do not count.
%option token="Token<'input>" error=Error state=Layout
%x LINE

COMMENT     #[^\r\n]*
BREAK       \r?\n

%%

// INITIAL is the start of a line, before its indentation.
[ \t]*{COMMENT}?{BREAK}     ;
([ \t]+|[ \t]*{COMMENT})$   ;
" "*\t                      { yy.begin(LINE); Err(Error::Tab { line: yy.line() }) }
" "*.                       {
    // Take the blanks, and leave the line's first character to LINE.
    let width = yytext.bytes().take_while(|&byte| byte == b' ').count();
    yy.less(width);
    yy.begin(LINE);
    if width > yy.state.width() {
        yy.state.blocks.push(width);
        return Token::Indent;
    }
    while width < yy.state.width() {
        yy.state.blocks.pop();
        yy.emit(Token::Dedent);
    }
    if width != yy.state.width() {
        return Err(Error::Dedent { line: yy.line() });
    }
}
<INITIAL><<EOF>>            {
    while yy.state.blocks.pop().is_some() {
        yy.emit(Token::Dedent);
    }
}

<LINE>{
    [ \t]+|{COMMENT}        ;
    {BREAK}                 {
        if yy.state.brackets == 0 {
            yy.begin(INITIAL);
            return Token::Newline;
        }
    }
    [(\[]                   { yy.state.brackets += 1; Token::Symbol(yytext) }
    [)\]]                   {
        yy.state.brackets = yy.state.brackets.saturating_sub(1);
        Token::Symbol(yytext)
    }
    \w+                     Token::Word(yytext)
    .                       Token::Symbol(yytext)
    // The last line has no line break. INITIAL's rule then closes the open blocks.
    <<EOF>>                 { yy.begin(INITIAL); Token::Newline }
}
