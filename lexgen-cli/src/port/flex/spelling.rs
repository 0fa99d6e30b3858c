//! flex's names for the calls of a scanner.

use lexgen_core::internal::spec::calls::Call;

/// Names that flex has for the sake of C++ and of reentrant scanners, and what they stand for.
const SYNONYMS: [(&str, &str); 7] = [
    ("YYText", "yytext"),
    ("yyget_text", "yytext"),
    ("YYLeng", "yyleng"),
    ("yyget_leng", "yyleng"),
    ("lineno", "yylineno"),
    ("yyget_lineno", "yylineno"),
    ("yyunput", "unput"),
];

/// The call of lexgen's that a name of flex's stands for.
pub fn call(name: &str) -> Option<&'static Call> {
    // These are variables that a spec keeps up itself, by rules of its own.
    Call::in_flex(name).filter(|_| !["yylloc", "yycolumn"].contains(&name))
}

/// The first of the names that flex has for one thing.
pub fn usual(name: &str) -> &str {
    let name = SYNONYMS.iter().find(|synonym| synonym.0 == name).map_or(name, |synonym| synonym.1);
    call(name).map_or(name, |call| call.flex[0])
}
