//! The derive, run beside logos on the same enums, and by itself on what logos lacks.

#![cfg(test)]

/// A test that both derives of an enum `Token` give the same tokens, errors, spans and extras.
/// Its callbacks know the scanner as `Lex<'a>`.
macro_rules! both {
    ($name:ident $(<$input:lifetime>)?, $text:ty, $inputs:expr; $($items:tt)*) => {
        #[allow(dead_code, unused_imports)]
        mod $name {
            mod theirs {
                use logos::{Filter, FilterResult, Logos, Skip};
                type Lex<'a> = logos::Lexer<'a, both!(@token 'a $($input)?)>;
                #[derive(Logos, Debug)]
                $($items)*
            }

            mod ours {
                use lexgen_macro::Lexer as Logos;
                use {
                    TokenLexer as Lex, TokenLexerFilter as Filter,
                    TokenLexerFilterResult as FilterResult, TokenLexerSkip as Skip,
                };
                #[derive(Logos, Debug)]
                $($items)*
            }

            #[test]
            fn agrees_with_logos() {
                use logos::Logos as _;
                for input in $inputs {
                    let source: &$text = input.as_ref();
                    let [ours, theirs] = [both!(@trace ours, source), both!(@trace theirs, source)];
                    assert_eq!(ours, theirs, "on {input:?}, for {}", stringify!($($items)*));
                }
            }
        }
    };
    (@token $input:lifetime) => { Token };
    (@token $input:lifetime $declared:lifetime) => { Token<$input> };
    (@trace $side:ident, $source:ident) => {{
        let (mut lexer, mut trace) = ($side::Token::lexer($source).spanned(), Vec::new());
        while let Some(item) = lexer.next() {
            trace.push(format!("{item:?} {:?} {:?}", lexer.slice(), lexer.extras));
        }
        trace.push(format!("{:?} {:?}", lexer.span(), lexer.remainder()));
        trace
    }};
}

mod additions;
mod callbacks;
mod patterns;
mod random;
mod settings;
