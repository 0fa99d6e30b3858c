fn main() -> Result<(), lexgen_core::Error> {
    lexgen_core::build("src/lexer.l")
}
