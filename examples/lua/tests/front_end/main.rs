mod against_luac;
mod errors;
mod tokens;
mod trees;
