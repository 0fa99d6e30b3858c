// XML. Tags and comments have start conditions.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Text(&'a str), Reference(&'a str), Instruction(&'a str), Declaration(&'a str),
    StartTag(&'a str), EndTag(&'a str), Attribute(&'a str), Value(&'a str),
    Equal, Close, EmptyClose, Unclosed, Stray,
}
%}
%x TAG COMMENT
NAME      [a-zA-Z_:][a-zA-Z0-9_:.-]*
%%
[ \t\r\n]+                          ;
[^<&]+                              Token::Text(yytext)
&({NAME}|#[0-9]+|#x[0-9a-fA-F]+);   Token::Reference(yytext)
"<?"{..}"?>"                        Token::Instruction(yytext)
"<!"[A-Z][^>]*">"                   Token::Declaration(yytext)
"<"{NAME}                           { yy.begin(TAG); Token::StartTag(yytext) }
"</"{NAME}[ \t\r\n]*">"             Token::EndTag(yytext)
"<!--"                              yy.begin(COMMENT);

<TAG>{
    [ \t\r\n]+                      ;
    {NAME}                          Token::Attribute(yytext)
    "="                             Token::Equal
    \"[^"<]*\"|'[^'<]*'             Token::Value(yytext)
    ">"                             { yy.begin(INITIAL); Token::Close }
    "/>"                            { yy.begin(INITIAL); Token::EmptyClose }
}
<COMMENT>{
    "-->"                           yy.begin(INITIAL);
    [^-]+                           ;
    "-"                             ;
}
<TAG,COMMENT><<EOF>>                Token::Unclosed
<*>.                                Token::Stray
