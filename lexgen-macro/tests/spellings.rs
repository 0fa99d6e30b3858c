//! All that a `.l` file can say has a spelling, and the expansion draws no warning.

#![deny(warnings, missing_docs)]

use lexgen_macro::{include_lexer, lexer};

fn all<T, E: std::fmt::Debug>(tokens: impl Iterator<Item = Result<T, E>>) -> Vec<T> {
    tokens.map(Result::unwrap).collect()
}

#[test]
fn literals_of_every_kind() {
    lexer! {
        struct Text;
        type Token = u8;
        let DOTS = "..";
        "a+" | 'é' | "\"\\\n\0'" => 1,
        r"{DOTS}+" => 2,
        r#""\[0-9]+""# => 3,
        r"(?x: b  /* a comment */
               c )" => 4
    }
    assert_eq!(all(Text::new("a+é\"\\\n\0'....[0-9]+bc")), [1, 1, 1, 2, 3, 4]);

    lexer! {
        struct Bytes;
        type Token = &'input [u8];
        option bytes, caseless, max_states = 1_000, tables;
        b"\xFFa" | b'\x80' | "é" | br"\xFE+" => yytext,
    }
    let tokens = all(Bytes::new(b"\xFFA\x80\xC3\xA9\xFE\xFE"));
    assert_eq!(tokens, [&b"\xFFA"[..], b"\x80", b"\xC3\xA9", b"\xFE\xFE"]);
}

#[test]
fn prefixes_and_scopes() {
    lexer! {
        struct Lexer;
        type Token = u8;
        inclusive A;
        exclusive B, C;
        option allow = "unhandled-input, unhandled-eof";

        <*> "A" => yy.begin(A),
        <*> { "B" => yy.begin(B), "C" => yy.begin(C) }
        <A, B> "x" => 1,
        /// A comment.
        <B> {
            /// An inner prefix adds to the outer one.
            <C> { "y" => 2 }
            "z" | EOF => 3,
        }
        "w" => 4,
    }
    assert_eq!(all(Lexer::new("wAwxCyBxyz")), [4, 4, 1, 2, 1, 2, 3, 3]);
}

#[test]
fn code_before_calls_and_actions() {
    lexer! {
        struct Lexer;
        type Token = (usize, usize);
        type State = (usize, usize);
        prologue { yy.state.0 += 1; }
        before { yy.state.1 += yytext.len(); }
        "a" => yy.state,
        r"[ ]+" => {}
    }
    assert_eq!(all(Lexer::new("a  a")), [(1, 1), (2, 4)]);
}

#[test]
fn actions_end_where_match_arms_do() {
    fn second<A, B>(_: A, b: B) -> B {
        b
    }
    lexer! {
        struct Lexer;
        type Token = usize;
        "a" => second::<u8, usize>(0, 1),
        "b" => if yy.column() == 2 { 2 } else { 0 }
        "c" => match yytext { "c" => 3, _ => 0 }
        "d" => { 4 },
        "e" => return 5,
        "f" => {
            let double = |n: usize| { if n > 0 { return 2 * n; } 1 };
            if yytext.is_empty() {
                return;
            }
            assert!(yytext.len() == 1 || return None);
            Some(double(3))
        }
    }
    assert_eq!(all(Lexer::new("abcdef")), [1, 2, 3, 4, 5, 6]);
}

#[test]
fn a_stream() {
    lexer! {
        struct Lexer;
        type Token = String;
        option stream;
        "!" => yy.unput('a'),
        r"[a-z]+" => format!("<{yytext}>"),
    }
    assert_eq!(all(Lexer::from_reader(&b"b!c"[..])), ["<b>", "<ac>"]);
}

/// Several scanners share a module, and each has its own visibility.
pub mod scanners {
    super::lexer! {
        /// Public, so it needs this.
        #[must_use]
        pub struct First;
        type Token = core::option::Option<u8>;
        "a" => Ok(Some(1)),
    }
    super::lexer! {
        pub(crate) struct Second;
        type Token = u8;
        "a" => 2,
    }
    super::include_lexer!("tests/words.l", name = Third);
}

#[test]
fn scanners_share_a_module() {
    assert_eq!(all(scanners::First::new("a")), [Some(1)]);
    assert_eq!(all(scanners::Second::new("a")), [2]);
    assert_eq!(all(scanners::Third::new("a b")), ["a", "b"]);
    include_lexer!("tests/words.l", caseless);
    assert_eq!(all(Lexer::new("A")), ["A"]);
}

macro_rules! keywords {
    ($visibility:vis $name:ident: $token:ty; $($word:literal => $action:expr),*; $last:block) => {
        lexer! {
            $visibility struct $name;
            type Token = $token;
            inclusive LOUD;
            $($word => $action,)*
            "!" => { yy.begin(LOUD); format!("{yytext}{}", yy.column()) }
            <LOUD> "?" => $last
            "." => format!("{} {yytext} {}", yy.column(), $last),
        }
    };
}

#[test]
fn hygiene_hides_nothing() {
    keywords! {
        Lexer: String;
        "a" => yytext.to_uppercase(),
        "b" => format!("{yytext}{yytext}"),
        "c" => { yy.begin(INITIAL); return format!("{}", yy.column()); },
        r"d+" => { let yytext = yytext.len(); format!("{yytext}") };
        { format!("{yytext}{}", yy.line()) }
    }
    assert_eq!(all(Lexer::new("ab!?cdd.")), ["A", "bb", "!3", "?1", "5", "2", "8 . .1"]);
}

lexer! {
    struct Twice;
    type Token = u8;
    "a" => 1,
}

#[test]
fn a_scanner_in_a_function_hides_one_of_the_same_name() {
    fn inner() -> Vec<u8> {
        lexer! {
            struct Twice;
            type Token = u8;
            "a" => 2,
        }
        Twice::new("a").with_spans().map(|(item, _)| item.unwrap()).collect()
    }
    assert_eq!((all(Twice::new("a")), inner()), (vec![1], vec![2]));
}

#[test]
fn code_from_another_macro_sees_the_token_and_may_move_a_variable() {
    macro_rules! gathering {
        ($after:block) => {
            lexer! {
                struct Lexer;
                type Token = String;
                prologue { let mut gathered = String::new(); }
                after { $after }
                "a" => gathered.push('a'),
                "b" => { return gathered; }
                r"[0-9]+" => yytext.parse().unwrap(),
            }
        };
    }
    gathering!({
        yytoken.push('!');
        yytoken.push_str(yytext);
    });
    assert_eq!(all(Lexer::new("aab12")), ["aa!b", "12!12"]);
}
