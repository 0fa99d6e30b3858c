lexgen_macro::include_lexer!("missing.l");
lexgen_macro::include_lexer!(lexer);

fn main() {}
