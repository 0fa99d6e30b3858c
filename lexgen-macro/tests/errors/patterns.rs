// Every bad pattern is reported on its literal, and the uses of the scanner draw nothing more.
lexgen_macro::lexer! {
    pub struct Lexer;
    type Token = u8;
    option casless;
    exclusive STRING;
    let DIGIT = r"[9-0]";

    r"{DIGIT}+" => 1,
    r"[a-z]+(x|y" => 2,
    r"a{LETTER}" => 3,
    "[0-9]+" => 4,
    <STRNG> "a" => 5,
}

fn main() {
    let mut lexer = Lexer::new("");
    lexer.begin(LexerCondition::STRING);
    let _: Option<Result<u8, LexerError>> = lexer.next();
}
