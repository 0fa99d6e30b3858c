mod against_acorn;
mod tokens;
