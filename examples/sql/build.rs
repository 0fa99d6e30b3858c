fn main() {
    lexgen_core::build("src/sql.l").unwrap();
}
