use lexgen_macro::Lexer;

#[derive(Lexer)]
#[logos(export_dir = "graphs", source = Rope, extra = u8, type T = u8)]
#[lexer(exclusive(TEXT), option(main, colums = bytes))]
enum Token {
    #[token("a", priorty = 3)]
    Argument,
    #[token("b", when = TXT)]
    Condition,
    #[token("c", begin = TEXT, pop)]
    Changes,
    #[token("d")]
    Fields(u8, u8),
    #[error]
    Error,
}

#[derive(Lexer)]
#[lexer(lifetime = 'text)]
enum Borrowed {}

#[derive(Lexer)]
struct Tokens;

// The scanner is there all the same, so its uses draw no errors.
fn main() {
    Token::lexer("a").next();
}
