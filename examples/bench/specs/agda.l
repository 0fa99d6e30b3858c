// Agda, whose names are full of Greek, subscripts and mathematics, cut as a highlighter does.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Pragma(&'a str), Name(&'a str), Operator(&'a str), Number(&'a str), String(&'a str),
    Unclosed, As, Data, Field, Hiding, Import, In, Infix, Infixl, Infixr, Let, Module, Open,
    Private, Public, Record, Renaming, Rewrite, Using, Variable, Where, With, Lambda, ForAll, Arrow,
    LeftParen, RightParen, LeftBrace, RightBrace, LeftBracket, RightBracket, Colon, Semicolon,
    Comma, Dot, Ellipsis, Equal, Bar, Underscore, AtSign, Other,
}
%}
%x COMMENT
LETTER    [\p{L}_]
SYMBOL    [\p{Sm}*/^&%!?#$:\\-]
%%
[ \t\r\n]+                              ;
"--".*                                  ;
"{-#"[^#]*"#-}"                         Token::Pragma(yytext)
<INITIAL,COMMENT>"{-"                   yy.push_state(COMMENT);
<COMMENT>{
    "-}"                                yy.pop_state();
    [^{-]+                              ;
    .                                   ;
    <<EOF>>                             Token::Unclosed
}

"as"                                    Token::As
"data"                                  Token::Data
"field"                                 Token::Field
"hiding"                                Token::Hiding
"import"                                Token::Import
"in"                                    Token::In
"infix"                                 Token::Infix
"infixl"                                Token::Infixl
"infixr"                                Token::Infixr
"let"                                   Token::Let
"module"                                Token::Module
"open"                                  Token::Open
"private"                               Token::Private
"public"                                Token::Public
"record"                                Token::Record
"renaming"                              Token::Renaming
"rewrite"                               Token::Rewrite
"using"                                 Token::Using
"variable"                              Token::Variable
"where"                                 Token::Where
"with"                                  Token::With
"λ"                                     Token::Lambda
"∀"                                     Token::ForAll
"→"|"->"                                Token::Arrow
"("                                     Token::LeftParen
")"                                     Token::RightParen
"{"                                     Token::LeftBrace
"}"                                     Token::RightBrace
"["                                     Token::LeftBracket
"]"                                     Token::RightBracket
":"                                     Token::Colon
";"                                     Token::Semicolon
","                                     Token::Comma
"."                                     Token::Dot
"..."                                   Token::Ellipsis
"="                                     Token::Equal
"|"                                     Token::Bar
"_"                                     Token::Underscore
"@"                                     Token::AtSign

{LETTER}({LETTER}|{SYMBOL}|[\p{N}′'])*  Token::Name(yytext)
{SYMBOL}+                               Token::Operator(yytext)
[0-9]+                                  Token::Number(yytext)
\"([^"\\\n]|\\.)*\"                     Token::String(yytext)
.                                       Token::Other
