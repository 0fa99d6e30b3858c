fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexgen_core::build("src/lexer.l")?;
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("src")
}
