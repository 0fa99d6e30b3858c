// Warnings arrive as deprecations, unless they are allowed.
#![deny(deprecated)]

lexgen_macro::lexer! {
    pub struct Warned;
    type Token = u8;
    option allow = unused_definition;
    let UNUSED = r"x";

    r"[a-z]+" => 1,
    "if" => 2,
}

fn main() {}
