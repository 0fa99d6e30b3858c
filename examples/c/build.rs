fn main() {
    lexgen_core::build("src/c.l").unwrap();
}
