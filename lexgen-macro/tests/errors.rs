//! Where the macros' errors and warnings land. `TRYBUILD=overwrite` records the messages anew.

#[test]
fn errors_land_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}

#[test]
#[ignore = "pins rustc's own wording, which changes between releases"]
fn rustcs_errors_land_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/errors/rustc/*.rs");
}
