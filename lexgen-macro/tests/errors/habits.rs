// The warnings of habits, denied so that they show; and advice in the macro's own syntax.
lexgen_macro::lexer! {
    pub struct Habits;
    type Token = u8;
    option deny = warnings;
    exclusive STRING;
    let LETTER = r"[a-z]";

    r"\bif\b" => 1,
    r"[{LETTER}_]{LETTER}" => 2,
    r#""[a-z]*""# => 3,
    r"[0-9]+/[0-9]+" => 4,
    r"'+'" => { match yytext { "''" => 5, _ => 6 }; }
    <STRING> "a" => 7,
}

// What the messages advise, and plain strings, draw none.
lexgen_macro::lexer! {
    pub struct Plain;
    type Token = u8;
    option deny = warnings;
    exclusive STRING;

    ".*" | "'+'" | "1/2" => 1,
    r#""\[a-z]*""# => 2,
    r"[0-9]+\/[0-9]+" => 3,
    r"[a-z]+/([0-9]+)" => 4,
    <STRING> r".|\n" => 5,
    <STRING> EOF => {}
}

fn main() {}
