//! Each paragraph is one item. A text ends at its first NUL, or at the end of its slice.

/// The text before the first NUL.
pub fn string(text: &[u8]) -> &[u8] {
    std::ffi::CStr::from_bytes_until_nul(text).map_or(text, |text| text.to_bytes())
}

/// A `char` as an `int`. As on x86, it has a sign.
pub fn int(byte: u8) -> i32 {
    i32::from(byte as i8)
}

/// `text + offset`
pub fn from(text: &[u8], offset: usize) -> &[u8] {
    assert!(offset as isize >= 0, "a pointer is before the start of its text");
    text.get(offset..).unwrap_or_default()
}

/// `text[index]`, which is NUL after the end.
pub fn at(text: &[u8], index: usize) -> u8 {
    from(text, index).first().copied().unwrap_or(0)
}

/// At most `count` bytes.
pub fn first(text: &[u8], count: usize) -> &[u8] {
    text.get(..count).unwrap_or(text)
}

/// `text[index]`, where a NUL has been written at `cut`.
pub fn at_cut(text: &[u8], cut: usize, index: usize) -> u8 {
    if index == cut { 0 } else { at(text, index) }
}

/// `count` bytes, with NULs after the end.
pub fn exactly(text: &[u8], count: usize) -> Vec<u8> {
    (0..count).map(|index| at(text, index)).collect()
}

pub fn join(texts: &[&[u8]]) -> Vec<u8> {
    texts.concat()
}

/// Blanks go on the left, or for a negative width on the right.
pub fn pad(text: &[u8], width: i32) -> Vec<u8> {
    let blanks = vec![b' '; (width.unsigned_abs() as usize).saturating_sub(text.len())];
    if width < 0 { [text, &blanks].concat() } else { [&blanks, text].concat() }
}

pub fn append(text: &[u8], to: &mut Vec<u8>) {
    to.extend_from_slice(text);
}

/// An array of `char` that grows as it is written.
#[derive(Debug, Clone, Default)]
pub struct Buffer {
    bytes: Vec<u8>,
    /// There is no NUL before this, so `strcat` need not look there.
    filled: usize,
}
impl Buffer {
    pub fn new(text: &[u8]) -> Self {
        Self { bytes: text.to_vec(), filled: 0 }
    }
    pub fn write(&mut self, offset: usize, bytes: &[u8]) {
        let end = offset + bytes.len();
        self.bytes.resize(self.bytes.len().max(end), 0);
        self.bytes[offset..end].copy_from_slice(bytes);
        if bytes.contains(&0) {
            self.filled = self.filled.min(offset);
        }
    }
}
impl std::ops::Deref for Buffer {
    type Target = [u8];
    fn deref(&self) -> &[u8] {
        &self.bytes
    }
}

/// `buffer[index] = byte`
pub fn store(byte: u8, index: usize, buffer: &mut Buffer) {
    buffer.write(index, &[byte]);
}

/// Writes a text that is already formatted at `buffer + offset`.
pub fn sprintf(text: &[u8], offset: usize, buffer: &mut Buffer) {
    buffer.write(offset, text);
    buffer.write(offset + text.len(), &[0]);
}

pub fn snprintf(text: &[u8], size: usize, offset: usize, buffer: &mut Buffer) {
    if size > 0 {
        sprintf(first(text, size - 1), offset, buffer);
    }
}

pub fn strcpy(text: &[u8], offset: usize, buffer: &mut Buffer) {
    sprintf(string(text), offset, buffer);
}

pub fn strncpy(text: &[u8], count: usize, offset: usize, buffer: &mut Buffer) {
    buffer.write(offset, &exactly(string(text), count));
}

pub fn strcat(text: &[u8], offset: usize, buffer: &mut Buffer) {
    buffer.filled += string(from(buffer, buffer.filled)).len();
    let start = offset.max(buffer.filled);
    strcpy(text, start + string(from(buffer, start)).len(), buffer);
}

pub fn strlen(text: &[u8]) -> usize {
    string(text).len()
}

/// The difference of the first bytes that differ, as glibc gives it.
pub fn strcmp(one: &[u8], other: &[u8]) -> i32 {
    let same = one.iter().zip(other).take_while(|&(one, other)| one == other && *one != 0).count();
    i32::from(at(one, same)) - i32::from(at(other, same))
}

pub fn strncmp(one: &[u8], other: &[u8], count: usize) -> i32 {
    strcmp(first(one, count), first(other, count))
}

pub fn strcasecmp(one: &[u8], other: &[u8]) -> i32 {
    strcmp(&one.to_ascii_lowercase(), &other.to_ascii_lowercase())
}

/// Like glibc's, it takes a negative `char` for the byte that it holds.
pub fn toupper(letter: i32) -> i32 {
    if matches!(letter, -128..=-2 | 0..=255) {
        (letter as u8).to_ascii_uppercase().into()
    } else {
        letter
    }
}

/// Like glibc's, it takes a negative `char` for the byte that it holds.
pub fn tolower(letter: i32) -> i32 {
    if matches!(letter, -128..=-2 | 0..=255) {
        (letter as u8).to_ascii_lowercase().into()
    } else {
        letter
    }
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

pub fn strtoul(text: &[u8], base: i32) -> u64 {
    let value = integer(text, base).unwrap_or(0);
    if value.abs() > u64::MAX.into() { u64::MAX } else { value as u64 }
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

/// Prints as C does, which spells what is not a number otherwise.
pub struct Double(pub f64);
impl std::fmt::Display for Double {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.0.is_finite() {
            return std::fmt::Display::fmt(&self.0, out);
        }
        let mark = if self.0.is_sign_negative() {
            "-"
        } else if out.sign_plus() {
            "+"
        } else {
            ""
        };
        let text = format!("{mark}{}", if self.0.is_nan() { "nan" } else { "inf" });
        match (out.align(), out.width().unwrap_or(0)) {
            (Some(_), width) => write!(out, "{text:<width$}"),
            (None, width) => write!(out, "{text:>width$}"),
        }
    }
}

pub fn fail_assertion() {
    eprintln!("an assertion has failed");
    std::process::abort();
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
