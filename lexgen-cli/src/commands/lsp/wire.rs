//! Messages as bytes: their framing, and the limits that bound the memory of reading one.

use serde_json::Value;
use std::io::{self, BufRead, Read, Write};

/// Twice the default `max-spec-size`, since JSON escapes some characters.
const LARGEST_BODY: u64 = 32 << 20;
/// A parsed value takes up to some hundreds of bytes, however short its text.
const MOST_VALUES: usize = 200_000;
const LARGEST_HEADER: u64 = 8 << 10;

pub enum Fault {
    /// The input has ended between two messages.
    End,
    /// A body is not JSON. The next message starts where it should.
    NotJson,
    NotFramed,
    /// A sentence that names the limit.
    TooLarge(String),
}

pub fn read(input: &mut impl BufRead) -> Result<Value, Fault> {
    let length = content_length(input)?;
    if length > LARGEST_BODY {
        let most = LARGEST_BODY >> 20;
        return Err(Fault::TooLarge(format!("a message is larger than the limit of {most} MiB")));
    }
    let mut body = vec![0; length as usize];
    input.read_exact(&mut body).map_err(|_| Fault::NotFramed)?;
    if count_values(&body) > MOST_VALUES {
        return Err(Fault::TooLarge(format!(
            "a message is over the limit of {MOST_VALUES} values"
        )));
    }
    serde_json::from_slice(&body).map_err(|_| Fault::NotJson)
}

pub fn write(output: &mut impl Write, message: &Value) -> io::Result<()> {
    let body = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

fn content_length(input: &mut impl BufRead) -> Result<u64, Fault> {
    let (mut header, mut length) = (input.take(LARGEST_HEADER), None);
    loop {
        let mut line = String::new();
        header.read_line(&mut line).map_err(|_| Fault::NotFramed)?;
        match line.strip_suffix("\r\n") {
            None if header.limit() == LARGEST_HEADER => return Err(Fault::End),
            None => return Err(Fault::NotFramed),
            Some("") => return length.ok_or(Fault::NotFramed),
            Some(field) => {
                let (name, value) = field.split_once(':').ok_or(Fault::NotFramed)?;
                let value = value.trim();
                let is_number = !value.is_empty() && value.bytes().all(|it| it.is_ascii_digit());
                if name.eq_ignore_ascii_case("Content-Length") && is_number {
                    length = Some(value.parse().unwrap_or(u64::MAX));
                }
            }
        }
    }
}

/// The commas and opening brackets outside strings.
fn count_values(json: &[u8]) -> usize {
    let (mut bytes, mut in_string, mut count) = (json.iter(), false, 0);
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => in_string = !in_string,
            b',' | b'[' | b'{' if !in_string => count += 1,
            _ => {}
        }
    }
    count
}
