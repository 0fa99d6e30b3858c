use lrlex::{CTTokenMapBuilder, DefaultLexerTypes};
use lrpar::{CTParserBuilder, RustEdition};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let parser = CTParserBuilder::<DefaultLexerTypes<u8>>::new()
        .rust_edition(RustEdition::Rust2021)
        .grammar_in_src_dir("calc.y")?
        .build()?;
    // Like bison's header: a constant `T_NAME` for each token of the grammar.
    CTTokenMapBuilder::new("tokens", parser.token_map()).build()?;
    lexgen_core::build("src/lexer.l")?;
    println!("cargo::rerun-if-changed=src/calc.y");
    Ok(())
}
