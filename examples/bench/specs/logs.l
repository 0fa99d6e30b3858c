// Logs in mixed formats, cut into the fields that one searches by.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Stamp(&'a str), Time(&'a str), Address(&'a str), Number(&'a str), Word(&'a str), Path(&'a str),
    Quoted(&'a str),
    Newline, Failure, Warning, Notice, LeftBracket, RightBracket, LeftParen, RightParen, Colon,
    Equal, Comma, Other,
}
%}
D         [0-9]
MONTH     Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec
TIME      {D}{2}:{D}{2}:{D}{2}([.,]{D}+)?
WORD      [a-zA-Z_][a-zA-Z0-9_.-]*
%%
^{MONTH}" "+{D}{1,2}" "{TIME}           Token::Stamp(yytext)
^{D}{4}[-/]{D}{2}[-/]{D}{2}[ T]{TIME}   Token::Stamp(yytext)
\n                                      Token::Newline
[ \t\r]+                                ;
"ERROR"|"error"|"FAILED"|"failed"       Token::Failure
"WARNING"|"WARN"|"warning"              Token::Warning
"INFO"|"NOTICE"|"PASS"                  Token::Notice
{TIME}                                  Token::Time(yytext)
{D}{1,3}("."{D}{1,3}){3}                Token::Address(yytext)
{D}+                                    Token::Number(yytext)
{WORD}                                  Token::Word(yytext)
{WORD}?("/"[a-zA-Z0-9_.-]+)+            Token::Path(yytext)
\"[^"\n]*\"                             Token::Quoted(yytext)
"["                                     Token::LeftBracket
"]"                                     Token::RightBracket
"("                                     Token::LeftParen
")"                                     Token::RightParen
":"                                     Token::Colon
"="                                     Token::Equal
","                                     Token::Comma
.                                       Token::Other
