// An action that is half typed reaches rustc, which is what lets an editor complete it.
lexgen_macro::lexer! {
    pub struct Lexer;
    type Token = usize;

    "a" => yytext.,
    "b" => 2,
}

fn main() {}
