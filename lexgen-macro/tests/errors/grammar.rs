// Reading goes on after each slip.
lexgen_macro::lexer! {
    #[cfg(unix)]
    pub struct Lexer;
    type Token = u8
    type Colour = u8;
    option name = Other;
    let DIGIT = 9;

    "a" => 1
    "b" => 2;
    c => 3,
    "d" 4,
    <<EOF>> => 5,
    r"{DIGIT}" => continue,
    "e" =>
}

fn main() {
    Lexer::new("").next();
}
