%option generics="<'ctx, I: Intern, const LONGEST: usize> where I::Id: Copy"
%option token="Token<'input, I::Id>" state="&'ctx mut I"
%%
[a-z]+      if yytext.len() <= LONGEST { Token::Name(yy.state.intern(yytext)) } else { Token::Text(yytext) }
[0-9]+      Token::Text(yytext)
";"         { yy.emit(Token::End); Token::End }
" "         ;
