fn main() -> Result<(), lexgen_core::Error> {
    // The parser reads standard input, as it did through flex.
    lexgen_core::Builder::new("src/lexer.l").option("stream").build()
}
