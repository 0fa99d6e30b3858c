/* The scanner of a calculator. `lexgen port` makes src/lexer.l of c/scan.l. */
%option bytes token=Token
%option nodefault // noyywrap
%{
// #include <stdlib.h>
// #include <string.h>
// #include "y.tab.h"
%}
%{
#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
#[derive(Debug, Clone, PartialEq)]
pub enum Token {
    NUMBER(f64),
    PRINT,
    NAME(Vec<u8>),
    Char(u8),
}

impl Token {
    /// The number by which the parser knows the token.
    pub fn code(&self) -> i32 {
        match self {
            Self::NUMBER(_) => 258,
            Self::PRINT => 260,
            Self::NAME(_) => 259,
            Self::Char(byte) => i32::from(*byte as i8),
        }
    }
}
%}
%%
[0-9]+("."[0-9]*)?  { return Token::NUMBER(c::atof(yytext)); }
"print"             return Token::PRINT;
[a-z]+              { return Token::NAME(yytext.to_vec()); }
[ \t\r]+|"#".*      ;
.|\n                return Token::Char(yytext[0]);
%%
/// What the actions need of C's library.
#[allow(dead_code)]
mod c {
    pub fn isspace(byte: u8) -> bool {
        matches!(byte, b' ' | b'\t'..=b'\r')
    }

    /// Whether a number is negative, and the text after its blanks and its sign.
    fn sign(text: &[u8]) -> (bool, &[u8]) {
        match &text[text.iter().take_while(|&&byte| isspace(byte)).count()..] {
            [mark @ (b'-' | b'+'), rest @ ..] => (*mark == b'-', rest),
            rest => (false, rest),
        }
    }

    /// The integer with which a text begins. One too large for 64 bits stays too large.
    pub fn integer(text: &[u8], base: i32) -> Option<i128> {
        let (is_negative, text) = sign(text);
        let (base, digits) = match (base, text) {
            (0 | 16, [b'0', b'x' | b'X', digit, ..]) if digit.is_ascii_hexdigit() => (16, &text[2..]),
            (0, [b'0', ..]) => (8, text),
            (0, _) => (10, text),
            _ => (base.clamp(2, 36) as u32, text),
        };
        let digits = digits.iter().map_while(|&byte| char::from(byte).to_digit(base).map(i128::from));
        let size = digits.reduce(|sum, digit| (sum * i128::from(base) + digit).min(1 << 64))?;
        Some(if is_negative { -size } else { size })
    }

    pub fn strtol(text: &[u8], base: i32) -> i64 {
        integer(text, base).unwrap_or(0).clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    pub fn atoi(text: &[u8]) -> i32 {
        strtol(text, 10) as i32
    }

    /// The decimal or hexadecimal number with which a text begins.
    pub fn float(text: &[u8]) -> Option<f64> {
        let (is_negative, text) = sign(text);
        let size = if let [b'0', b'x' | b'X', rest @ ..] = text {
            let (mut size, mut scale, mut step) = (0.0, 0, 0);
            for (index, &byte) in rest.iter().enumerate() {
                match (byte, char::from(byte).to_digit(16)) {
                    (_, Some(digit)) => (size, scale) = (size * 16.0 + f64::from(digit), scale - step),
                    (b'.', _) if step == 0 => step = 4,
                    _ => {
                        let has_exponent = byte.eq_ignore_ascii_case(&b'p');
                        scale +=
                            if has_exponent { atoi(&rest[index + 1..]).clamp(-9999, 9999) } else { 0 };
                        break;
                    }
                }
            }
            size * 2_f64.powi(scale)
        } else {
            let length =
                text.iter().take_while(|byte| b"0123456789.eE+-infINFaA".contains(byte)).count();
            let parse = |end| std::str::from_utf8(&text[..end]).ok()?.parse::<f64>().ok();
            let has_sign = matches!(text, [b'+' | b'-', ..]);
            (1..=length).rev().find_map(parse).filter(|_| !has_sign)?
        };
        Some(if is_negative { -size } else { size })
    }

    pub fn atof(text: &[u8]) -> f64 {
        float(text).unwrap_or(0.0)
    }
}
