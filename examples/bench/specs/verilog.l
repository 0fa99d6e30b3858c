// Verilog, and some of SystemVerilog. Comments are skipped as flex's manual does it.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Name(&'a str), SystemName(&'a str), Directive(&'a str), Based(&'a str), Number(&'a str),
    String(&'a str),
    Unclosed, Always, AlwaysComb, AlwaysFf, And, Assert, Assign, Begin, Case, Casez, Default, Else,
    End, Endcase, Endfunction, Endgenerate, Endmodule, Endtask, Enum, For, Function, Generate,
    Genvar, If, Import, Initial, Inout, Input, Int, Integer, Localparam, Logic, Module, Negedge, Or,
    Output, Parameter, Posedge, Reg, Signed, Struct, Task, Typedef, Unique, Wire, LeftParen,
    RightParen, LeftBracket, RightBracket, LeftBrace, RightBrace, Comma, Semicolon, Colon,
    ColonColon, Dot, Hash, AtSign, Question, Quote, Equal, Plus, Minus, Star, StarStar, Slash,
    Percent, Bang, Tilde, Ampersand, Bar, Caret, AndAnd, BarBar, Less, Greater, LessEqual,
    GreaterEqual, EqualEqual, NotEqual, CaseEqual, CaseNotEqual, ShiftLeft, ShiftRight,
    ArithmeticLeft, ArithmeticRight, PlusColon, MinusColon, PlusPlus, Stray,
}
%}
%x COMMENT
NAME      [a-zA-Z_][a-zA-Z0-9_$]*
DECIMAL   [0-9][0-9_]*
%%
[ \t\r\f]+                              ;
\n                                      ;
"//".*                                  ;
"/*"                                    yy.begin(COMMENT);
<COMMENT>{
    "*/"                                yy.begin(INITIAL);
    .|\n                                ;
    <<EOF>>                             Token::Unclosed
}

"always"                                Token::Always
"always_comb"                           Token::AlwaysComb
"always_ff"                             Token::AlwaysFf
"and"                                   Token::And
"assert"                                Token::Assert
"assign"                                Token::Assign
"begin"                                 Token::Begin
"case"                                  Token::Case
"casez"                                 Token::Casez
"default"                               Token::Default
"else"                                  Token::Else
"end"                                   Token::End
"endcase"                               Token::Endcase
"endfunction"                           Token::Endfunction
"endgenerate"                           Token::Endgenerate
"endmodule"                             Token::Endmodule
"endtask"                               Token::Endtask
"enum"                                  Token::Enum
"for"                                   Token::For
"function"                              Token::Function
"generate"                              Token::Generate
"genvar"                                Token::Genvar
"if"                                    Token::If
"import"                                Token::Import
"initial"                               Token::Initial
"inout"                                 Token::Inout
"input"                                 Token::Input
"int"                                   Token::Int
"integer"                               Token::Integer
"localparam"                            Token::Localparam
"logic"                                 Token::Logic
"module"                                Token::Module
"negedge"                               Token::Negedge
"or"                                    Token::Or
"output"                                Token::Output
"parameter"                             Token::Parameter
"posedge"                               Token::Posedge
"reg"                                   Token::Reg
"signed"                                Token::Signed
"struct"                                Token::Struct
"task"                                  Token::Task
"typedef"                               Token::Typedef
"unique"                                Token::Unique
"wire"                                  Token::Wire

{NAME}                                  Token::Name(yytext)
"$"{NAME}                               Token::SystemName(yytext)
`{NAME}                                 Token::Directive(yytext)
{DECIMAL}?'[sS]?[bB][01xXzZ?_]+         Token::Based(yytext)
{DECIMAL}?'[sS]?[dDoO][0-9xXzZ_]+       Token::Based(yytext)
{DECIMAL}?'[sS]?[hH][0-9a-fA-FxXzZ?_]+  Token::Based(yytext)
{DECIMAL}("."{DECIMAL})?                Token::Number(yytext)
\"([^"\\\n]|\\.)*\"                     Token::String(yytext)

"("                                     Token::LeftParen
")"                                     Token::RightParen
"["                                     Token::LeftBracket
"]"                                     Token::RightBracket
"{"                                     Token::LeftBrace
"}"                                     Token::RightBrace
","                                     Token::Comma
";"                                     Token::Semicolon
":"                                     Token::Colon
"::"                                    Token::ColonColon
"."                                     Token::Dot
"#"                                     Token::Hash
"@"                                     Token::AtSign
"?"                                     Token::Question
"'"                                     Token::Quote
"="                                     Token::Equal
"+"                                     Token::Plus
"-"                                     Token::Minus
"*"                                     Token::Star
"**"                                    Token::StarStar
"/"                                     Token::Slash
"%"                                     Token::Percent
"!"                                     Token::Bang
"~"                                     Token::Tilde
"&"                                     Token::Ampersand
"|"                                     Token::Bar
"^"                                     Token::Caret
"&&"                                    Token::AndAnd
"||"                                    Token::BarBar
"<"                                     Token::Less
">"                                     Token::Greater
"<="                                    Token::LessEqual
">="                                    Token::GreaterEqual
"=="                                    Token::EqualEqual
"!="                                    Token::NotEqual
"==="                                   Token::CaseEqual
"!=="                                   Token::CaseNotEqual
"<<"                                    Token::ShiftLeft
">>"                                    Token::ShiftRight
"<<<"                                   Token::ArithmeticLeft
">>>"                                   Token::ArithmeticRight
"+:"                                    Token::PlusColon
"-:"                                    Token::MinusColon
"++"                                    Token::PlusPlus
.                                       Token::Stray
