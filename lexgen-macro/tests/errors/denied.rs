// A denied warning is an error like any other.
lexgen_macro::lexer! {
    pub struct Denied;
    type Token = u8;
    option deny = warnings;
    let UNUSED = r"x";

    "a" => 1,
}

fn main() {}
