fn main() {
    lexgen_core::build("src/rust.l").unwrap();
}
