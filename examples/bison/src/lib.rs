//! `yylex` for the bison parser in `c/parser.y`, in place of the one that flex makes of `c/scan.l`.
//!
//! ```text
//! bison -d -o y.tab.c c/parser.y
//! lexgen port c/scan.l --header y.tab.h -o src/lexer.l
//! cargo build
//! cc y.tab.c ../../target/debug/libbison_example.a -lpthread -ldl -lm -o calculator
//! ```

mod lexer {
    include!(concat!(env!("OUT_DIR"), "/lexer.rs"));
}

use lexer::{Lexer, Token};
use std::cell::RefCell;
use std::ffi::{c_char, c_int};

/// The parser's `%union`.
#[repr(C)]
union Value {
    number: f64,
    name: *mut c_char,
}

unsafe extern "C" {
    static mut yylval: Value;
    fn strndup(text: *const c_char, length: usize) -> *mut c_char;
}

thread_local! {
    static LEXER: RefCell<Lexer<'static>> = RefCell::new(Lexer::from_reader(std::io::stdin()));
}

/// Gives the number of the next token, or 0 at the end, and leaves its value in `yylval`.
///
/// # Safety
///
/// No other thread may use `yylval` meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn yylex() -> c_int {
    let token = match LEXER.with_borrow_mut(Iterator::next) {
        None => return 0,
        Some(Ok(token)) => token,
        Some(Err(error)) => {
            eprintln!("{error}");
            std::process::exit(2)
        }
    };
    match &token {
        // SAFETY: the caller keeps other threads from `yylval`.
        Token::NUMBER(number) => unsafe { yylval.number = *number },
        // SAFETY: the same, and `strndup` reads no more than the name. The parser frees the copy.
        Token::NAME(name) => unsafe { yylval.name = strndup(name.as_ptr().cast(), name.len()) },
        Token::PRINT | Token::Char(_) => {}
    }
    token.code()
}
