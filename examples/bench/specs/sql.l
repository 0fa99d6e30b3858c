// SQL, in either case. Comments and strings have start conditions.
%option caseless token="Token<'input>"
%{
pub enum Token<'a> {
    Text(&'a str), EscapedString(&'a str), Name(&'a str), QuotedName(&'a str), Integer(&'a str),
    Decimal(&'a str), Parameter(&'a str), DollarQuote(&'a str), Operator(&'a str),
    Unclosed, Quote, StringEnd, Add, All, Alter, And, As, Asc, Begin, Between, By, Cascade, Case,
    Cast, Check, Column, Commit, Constraint, Create, Cross, Default, Delete, Desc, Distinct, Drop,
    Else, End, Exists, Explain, False, Foreign, From, Full, Function, Grant, Group, Having, If, In,
    Index, Inner, Insert, Into, Is, Join, Key, Left, Like, Limit, Not, Null, Of, On, Or, Order,
    Outer, Over, Partition, Primary, References, Returns, Right, Rollback, Select, Set, Table, Then,
    Trigger, True, Union, Unique, Update, Using, Values, View, When, Where, With, LeftParen,
    RightParen, LeftBracket, RightBracket, Comma, Semicolon, Dot, Colon, ColonColon, ColonEqual,
    Plus, Minus, Star, Slash, Percent, Caret, Equal, LessGreater, NotEqual, Less, Greater,
    LessEqual, GreaterEqual, BarBar, Arrow, Stray,
}
%}
%x COMMENT STRING
DIGIT     [0-9]
%%
[ \t\r\n\f]+                                    ;
"--".*                                          ;
"/*"                                            yy.begin(COMMENT);
<COMMENT>{
    "*"+"/"                                     yy.begin(INITIAL);
    [^*]+                                       ;
    "*"+                                        ;
    <<EOF>>                                     Token::Unclosed
}
'                                               yy.begin(STRING);
<STRING>{
    [^']+                                       Token::Text(yytext)
    ''                                          Token::Quote
    '                                           { yy.begin(INITIAL); Token::StringEnd }
    <<EOF>>                                     Token::Unclosed
}
e'([^'\\]|\\(.|\n)|'')*'                        Token::EscapedString(yytext)

"add"                                           Token::Add
"all"                                           Token::All
"alter"                                         Token::Alter
"and"                                           Token::And
"as"                                            Token::As
"asc"                                           Token::Asc
"begin"                                         Token::Begin
"between"                                       Token::Between
"by"                                            Token::By
"cascade"                                       Token::Cascade
"case"                                          Token::Case
"cast"                                          Token::Cast
"check"                                         Token::Check
"column"                                        Token::Column
"commit"                                        Token::Commit
"constraint"                                    Token::Constraint
"create"                                        Token::Create
"cross"                                         Token::Cross
"default"                                       Token::Default
"delete"                                        Token::Delete
"desc"                                          Token::Desc
"distinct"                                      Token::Distinct
"drop"                                          Token::Drop
"else"                                          Token::Else
"end"                                           Token::End
"exists"                                        Token::Exists
"explain"                                       Token::Explain
"false"                                         Token::False
"foreign"                                       Token::Foreign
"from"                                          Token::From
"full"                                          Token::Full
"function"                                      Token::Function
"grant"                                         Token::Grant
"group"                                         Token::Group
"having"                                        Token::Having
"if"                                            Token::If
"in"                                            Token::In
"index"                                         Token::Index
"inner"                                         Token::Inner
"insert"                                        Token::Insert
"into"                                          Token::Into
"is"                                            Token::Is
"join"                                          Token::Join
"key"                                           Token::Key
"left"                                          Token::Left
"like"                                          Token::Like
"limit"                                         Token::Limit
"not"                                           Token::Not
"null"                                          Token::Null
"of"                                            Token::Of
"on"                                            Token::On
"or"                                            Token::Or
"order"                                         Token::Order
"outer"                                         Token::Outer
"over"                                          Token::Over
"partition"                                     Token::Partition
"primary"                                       Token::Primary
"references"                                    Token::References
"returns"                                       Token::Returns
"right"                                         Token::Right
"rollback"                                      Token::Rollback
"select"                                        Token::Select
"set"                                           Token::Set
"table"                                         Token::Table
"then"                                          Token::Then
"trigger"                                       Token::Trigger
"true"                                          Token::True
"union"                                         Token::Union
"unique"                                        Token::Unique
"update"                                        Token::Update
"using"                                         Token::Using
"values"                                        Token::Values
"view"                                          Token::View
"when"                                          Token::When
"where"                                         Token::Where
"with"                                          Token::With

[a-z_][a-z0-9_$]*                               Token::Name(yytext)
\"[^"\n]*\"                                     Token::QuotedName(yytext)
{DIGIT}+                                        Token::Integer(yytext)
({DIGIT}+"."{DIGIT}*|"."{DIGIT}+)(e[+-]?{DIGIT}+)?  Token::Decimal(yytext)
"$"{DIGIT}+                                     Token::Parameter(yytext)
"$"[a-z_]*"$"                                   Token::DollarQuote(yytext)

"("                                             Token::LeftParen
")"                                             Token::RightParen
"["                                             Token::LeftBracket
"]"                                             Token::RightBracket
","                                             Token::Comma
";"                                             Token::Semicolon
"."                                             Token::Dot
":"                                             Token::Colon
"::"                                            Token::ColonColon
":="                                            Token::ColonEqual
"+"                                             Token::Plus
"-"                                             Token::Minus
"*"                                             Token::Star
"/"                                             Token::Slash
"%"                                             Token::Percent
"^"                                             Token::Caret
"="                                             Token::Equal
"<>"                                            Token::LessGreater
"!="                                            Token::NotEqual
"<"                                             Token::Less
">"                                             Token::Greater
"<="                                            Token::LessEqual
">="                                            Token::GreaterEqual
"||"                                            Token::BarBar
"->"                                            Token::Arrow
[~!@#&|?]+                                      Token::Operator(yytext)
.                                               Token::Stray
