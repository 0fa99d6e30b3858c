//! The `lexer!` and `include_lexer!` macros.
