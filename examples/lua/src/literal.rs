//! The values of numbers and strings, from text that the scanner has found to be well formed.

use crate::Token;

fn ascii(text: &[u8]) -> &str {
    str::from_utf8(text).expect("the patterns of numbers match only ASCII")
}

/// The number in an escape, unless it is too large.
pub fn number(digits: &[u8], radix: u32) -> Option<u32> {
    u32::from_str_radix(ascii(digits), radix).ok()
}

/// An integer that is too large becomes a float.
pub fn decimal(text: &[u8]) -> Token {
    let text = ascii(text);
    let float = |_| Token::Float(text.parse().expect("Rust reads every decimal that Lua does"));
    text.parse().map_or_else(float, Token::Integer)
}

/// `text` is what follows `0x`. An integer that is too large wraps round.
pub fn hexadecimal(text: &[u8]) -> Token {
    let text = ascii(text);
    let digits = |text: &str| Vec::from_iter(text.chars().filter_map(|digit| digit.to_digit(16)));
    if !text.contains(['.', 'p', 'P']) {
        let append = |value: i64, digit| value << 4 | i64::from(digit);
        return Token::Integer(digits(text).into_iter().fold(0, append));
    }
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let mut exponent = exponent.parse::<f64>().expect("a sign and digits") - 4.0 * places as f64;
    let mut value = 0u64;
    for digit in digits(mantissa) {
        if value >> 60 == 0 {
            value = value << 4 | u64::from(digit);
        } else {
            // A digit that does not fit can still break a tie in rounding.
            value |= u64::from(digit != 0);
            exponent += 4.0;
        }
    }
    // In three steps, since the power of two may be out of range where the result is not.
    let exponent = exponent.clamp(-3000.0, 3000.0) as i32;
    let third = 2f64.powi(exponent / 3);
    Token::Float(value as f64 * third * third * 2f64.powi(exponent - exponent / 3 * 2))
}

/// The byte for a backslash and `letter`.
pub fn escaped(letter: u8) -> u8 {
    match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        itself => itself,
    }
}

/// UTF-8 as it first was: with surrogates, and up to 31 bits. So `char` will not do.
pub fn push_utf8(out: &mut Vec<u8>, code: u32) {
    if code < 0x80 {
        return out.push(code as u8);
    }
    // With `tail` bytes of six bits after it, the first byte has room for `6 - tail` bits.
    let tail = (code.ilog2() - 1) / 5;
    out.push(!(0x7F >> tail) | (code >> (6 * tail)) as u8);
    out.extend((0..tail).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}

/// Every kind of line end becomes `\n`, and one at the very start is dropped.
pub fn long_string(text: &[u8]) -> Vec<u8> {
    let mut value = Vec::with_capacity(text.len());
    let mut rest = text;
    loop {
        let byte;
        (byte, rest) = match rest {
            [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r', rest @ ..] => {
                (b'\n', rest)
            }
            [byte, rest @ ..] => (*byte, rest),
            [] => break,
        };
        value.push(byte);
    }
    if value.starts_with(b"\n") {
        value.remove(0);
    }
    value
}
