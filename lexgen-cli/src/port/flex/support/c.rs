//! Each paragraph is one function. A text ends at its first NUL, or at the end of its slice.

/// The text before the first NUL.
pub fn string(text: &[u8]) -> &[u8] {
    text.split(|&byte| byte == 0).next().unwrap_or(text)
}

/// A `char` as an `int`. On most machines it has a sign.
pub fn int(byte: u8) -> i32 {
    i32::from(std::ffi::c_char::from_ne_bytes([byte]))
}

/// `text[index]`, which is NUL after the end.
pub fn at(text: &[u8], index: usize) -> u8 {
    text.get(index).copied().unwrap_or(0)
}

/// `text + offset`
pub fn from(text: &[u8], offset: usize) -> &[u8] {
    text.get(offset..).unwrap_or_default()
}

/// `*text++`
pub fn advance(text: &mut Vec<u8>) -> u8 {
    if text.is_empty() { 0 } else { text.remove(0) }
}

/// At most `count` bytes.
pub fn first(text: &[u8], count: usize) -> &[u8] {
    text.get(..count).unwrap_or(text)
}

pub fn join(texts: &[&[u8]]) -> Vec<u8> {
    texts.concat()
}

/// Blanks go on the left, or for a negative width on the right.
pub fn pad(text: &[u8], width: i32) -> Vec<u8> {
    let blanks = vec![b' '; (width.unsigned_abs() as usize).saturating_sub(text.len())];
    if width < 0 { [text, &blanks].concat() } else { [&blanks, text].concat() }
}

/// `buffer[index] = byte`
pub fn store(byte: u8, index: usize, buffer: &mut Vec<u8>) {
    buffer.resize(buffer.len().max(index + 1), 0);
    buffer[index] = byte;
}

pub fn append(text: &[u8], buffer: &mut Vec<u8>) {
    buffer.extend_from_slice(text);
}

pub fn strcat(text: &[u8], buffer: &mut Vec<u8>) {
    buffer.truncate(string(buffer).len());
    buffer.extend_from_slice(string(text));
}

pub fn strncpy(text: &[u8], count: usize, buffer: &mut Vec<u8>) {
    let text = string(text);
    (0..count).for_each(|index| store(at(text, index), index, buffer));
}

pub fn strlen(text: &[u8]) -> usize {
    string(text).len()
}

pub fn strcmp(one: &[u8], other: &[u8]) -> i32 {
    string(one).cmp(string(other)) as i32
}

pub fn strcasecmp(one: &[u8], other: &[u8]) -> i32 {
    strcmp(&one.to_ascii_lowercase(), &other.to_ascii_lowercase())
}

pub fn toupper(letter: i32) -> i32 {
    u8::try_from(letter).map_or(letter, |byte| byte.to_ascii_uppercase().into())
}

pub fn tolower(letter: i32) -> i32 {
    u8::try_from(letter).map_or(letter, |byte| byte.to_ascii_lowercase().into())
}

pub fn isspace(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

pub fn isprint(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}

/// Whether a number is negative, and the text after its blanks and its sign.
fn sign(text: &[u8]) -> (bool, &[u8]) {
    match &text[text.iter().take_while(|&&byte| isspace(byte)).count()..] {
        [mark @ (b'-' | b'+'), rest @ ..] => (*mark == b'-', rest),
        rest => (false, rest),
    }
}

/// The integer with which a text begins. One too large for 64 bits stays too large.
fn integer(text: &[u8], base: i32) -> i128 {
    let (is_negative, text) = sign(text);
    let (base, digits) = match (base, text) {
        (0 | 16, [b'0', b'x' | b'X', digits @ ..]) => (16, digits),
        (0, [b'0', ..]) => (8, text),
        (0, _) => (10, text),
        _ => (base.clamp(2, 36) as u32, text),
    };
    let digits = digits.iter().map_while(|&byte| char::from(byte).to_digit(base));
    let size =
        digits.fold(0, |sum, digit| (sum * i128::from(base) + i128::from(digit)).min(1 << 64));
    if is_negative { -size } else { size }
}

pub fn strtol(text: &[u8], base: i32) -> i64 {
    integer(text, base).clamp(i64::MIN.into(), i64::MAX.into()) as i64
}

pub fn strtoul(text: &[u8], base: i32) -> u64 {
    let value = integer(text, base);
    if value.abs() > u64::MAX.into() { u64::MAX } else { value as u64 }
}

pub fn atoi(text: &[u8]) -> i32 {
    strtol(text, 10) as i32
}

/// The decimal or hexadecimal number with which a text begins.
pub fn atof(text: &[u8]) -> f64 {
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
        (1..=length).rev().find_map(parse).filter(|_| !has_sign).unwrap_or(0.0)
    };
    if is_negative { -size } else { size }
}

/// Writes to standard output, in order with `print!`. Like C, it takes no notice of a failure.
pub fn print(texts: &[&[u8]]) {
    _ = std::io::Write::write_all(&mut std::io::stdout(), &texts.concat());
}

pub fn eprint(texts: &[&[u8]]) {
    _ = std::io::Write::write_all(&mut std::io::stderr(), &texts.concat());
}

pub fn flush() {
    _ = std::io::Write::flush(&mut std::io::stdout());
}
