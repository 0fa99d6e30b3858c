//! The calls and options of a scanner that the model in `tests/model` cannot judge.

mod generics;
#[path = "../../drivers/calls/interning.rs"]
mod interning;

use lexgen_tests::{Executable, Program};
use std::sync::LazyLock;

const WORDS: &str = "%%\n[a-z]+ 1\n[ \\t\\n] ;\n";

const OWN_NAMES: &str = r#"
%{
pub struct LexerCheckpoint(pub &'static str);
%}
%%
[a-z]+  { assert_eq!(yy.bump(), "own"); assert_eq!(yy.mark_start(), "own"); 1 }
"!"     { assert_eq!(yy.set_line(), "own"); assert_eq!(yy.emit_at(), "own"); 2 }
%%
macro_rules! own {
    ($($name:ident)*) => {
        impl Lexer<'_> { $(pub fn $name(&self) -> &'static str { "own" })* }
        pub fn call_all(lexer: &Lexer<'_>) -> Vec<&'static str> { vec![$(lexer.$name()),*] }
    };
}
own!(bump less source seek checkpoint rewind mark_start emit_at end_line end_column locate set_line set_output spelling);
"#;

const SPELLINGS: &str = r#"
%option spellings token=Token
%{
pub enum Token { Semicolon, Arrow, Select, Name, Quote, Number(u8), Unused }
%}
%%
";"             Token::Semicolon
"->"|"→"        { return Token::Arrow; }
"=>"            Token::Arrow
(?i:SELECT)     Some(Token::Select)
\"\\            Token::Quote
"0"             Token::Number(0)
[a-z]+          Token::Name
"#;

const FILTER: &str = "%option default\n%%\n[0-9]+ { yy.echo(); yy.echo(); }\n\" \" ;\n";
const DIRECTIVES: &str =
    "%%\n#[0-9]+ yy.set_line(yytext[1..].parse().unwrap());\n[a-z]+ 1\n\\n ;\n";
const REJECTING: &str = "%%\n\"<\" yy.mark_start();\nab { yy.reject(); 1 }\n[a-z] 2\n";
const EMITTING: &str = "%%\nab { yy.emit_at(9, 2..2); yy.reject(); }\na 1\n";
const BUSY: &str = "%%\n^a+/b { yy.mark_start(); yy.more(); }\nb yy.reject();\n[a-z] 1\n\\n yy.set_line(7);\n<<EOF>> 2\n";

static DRIVER: LazyLock<Executable> = LazyLock::new(|| {
    let interning = include_str!("interning.l").to_owned() + "%%\nuse crate::interning::*;\n";
    Program::new("calls")
        .module("interning", include_str!("../../drivers/calls/interning.rs"))
        .scanner("generic", &interning, &["tables"])
        .scanner("own", OWN_NAMES, &[])
        .scanner("spelt", SPELLINGS, &["merge-unmatched"])
        .scanner("filter", FILTER, &[])
        .scanner("sent", FILTER, &["stream", "send"])
        .scanner("directives", DIRECTIVES, &[])
        .scanner("rejecting", REJECTING, &[])
        .scanner("emitting", EMITTING, &[])
        .scanner("busy", BUSY, &[])
        .scanner("words", WORDS, &[])
        .scanner("bare", WORDS, &["no_std"])
        .build(include_str!("../../drivers/calls/main.rs"))
});

/// Each is a function of the driver.
macro_rules! driver_tests {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(DRIVER.run(&[stringify!($name)], b""), "passed");
        }
    )*};
}

driver_tests! {
    a_generated_scanner_has_parameters
    the_users_own_names_come_first
    spanned_clones
    spellings_are_those_of_the_first_literal_rules
    unmatched_input_is_merged
    output_goes_where_it_is_set
    a_stream_can_be_sent
    a_mark_does_not_move_what_is_rejected
    a_parser_can_reject_wherever_it_has_moved
    a_checkpoint_allocates_nothing
    a_checkpoint_from_another_text
    renumbering_stays_linear_beside_checkpoints
}
