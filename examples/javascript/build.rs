fn main() {
    lexgen_core::build("src/javascript.l").unwrap();
}
