fn main() {
    lexgen_core::build("src/json.l").unwrap();
}
