//! `printf` and its kin, and C++'s `<<`.

use super::operators::{as_text, joined, list};
use super::value::{Binding, DOUBLE, INT, LONG, SIZE, Ty, Value};
use super::{Lines, Translator};
use crate::port::flex::c::Expr;
use crate::port::flex::comments::is_plain;

enum Part {
    Literal(Vec<u8>),
    /// With Rust's format for it, such as `{:>5}`.
    Number(String, Value),
    /// It need not be UTF-8, so it cannot go through `print!`.
    Bytes(Value),
}

/// `"format", arguments` for `print!`, if that can write all the parts.
fn format_arguments(parts: &[Part]) -> Option<String> {
    let (mut format, mut values) = (String::new(), Vec::new());
    for part in parts {
        match part {
            Part::Literal(bytes) => {
                let text = str::from_utf8(bytes).ok().filter(|text| is_plain(text))?;
                format += &text.replace('{', "{{").replace('}', "}}");
            }
            Part::Number(own, value) => {
                format += own;
                values.push(value);
            }
            Part::Bytes(_) => return None,
        }
    }
    // `print!` borrows each argument while it computes the next, unless that is a copy.
    let any_changes = values.len() > 1 && values.iter().any(|value| value.effects.changes);
    let codes = values.iter().map(|value| match any_changes {
        true => format!(", {{ {} }}", value.code),
        false => format!(", {}", value.code),
    });
    Some(format!("{format:?}{}", String::from_iter(codes)))
}

fn texts(parts: Vec<Part>) -> Vec<Value> {
    let text = |part| match part {
        Part::Literal(bytes) => Value::text(&bytes),
        Part::Bytes(text) => text,
        Part::Number(format, value) => {
            Value::new(format!("format!(\"{format}\", {}).as_bytes()", value.code), Ty::Text)
                .after([&value])
        }
    };
    parts.into_iter().map(text).collect()
}

impl Translator<'_> {
    pub(super) fn print(&mut self, name: &str, arguments: &[Expr]) -> Option<Lines> {
        let stdout = Expr::Name("stdout".into());
        let (stream, parts) = match (name, arguments) {
            ("printf", rest) => (&stdout, self.parts(rest)?),
            ("fprintf", [stream, rest @ ..]) => (stream, self.parts(rest)?),
            ("puts", [text]) => (&stdout, vec![self.text_part(text)?, Part::Literal(b"\n".into())]),
            ("fputs", [text, stream]) => (stream, vec![self.text_part(text)?]),
            ("putchar", [byte]) => (&stdout, vec![self.byte_part(byte)?]),
            ("putc" | "fputc", [byte, stream]) => (stream, vec![self.byte_part(byte)?]),
            ("fwrite", [text, size, count, stream]) => {
                let length = Expr::Binary("*", size.clone().into(), count.clone().into());
                let values = vec![self.typed(text, Ty::Text)?, self.typed(&length, SIZE)?];
                (stream, vec![Part::Bytes(Value::call("c::first", values, Ty::Text))])
            }
            ("fflush", [stream]) => {
                return match self.standard_stream(stream) {
                    Some(_) => Some(vec!["c::flush();".into()]),
                    None => self.assign_unseen("flush", stream, super::stubs::Argument::None),
                };
            }
            _ => return None,
        };
        self.write(stream, parts)
    }

    /// What goes before `print` to write there: nothing, or `e`.
    fn standard_stream(&self, stream: &Expr) -> Option<&'static str> {
        match stream.name()?.trim_start_matches("std::") {
            "stdout" | "cout" => Some(""),
            "yyout" if !self.input.redirects_output => Some(""),
            "stderr" | "cerr" => Some("e"),
            _ => None,
        }
    }

    fn write(&mut self, stream: &Expr, parts: Vec<Part>) -> Option<Lines> {
        let Some(prefix) = self.standard_stream(stream) else {
            // The name alone is flex's, and so no stub.
            let output = Expr::Name("yyout file".into());
            let stream = if stream.name() == Some("yyout") { &output } else { stream };
            return self.assign_unseen("write to", stream, joined(texts(parts)).into());
        };
        Some(vec![match format_arguments(&parts) {
            Some(arguments) => format!("{prefix}print!({arguments});"),
            None => format!("c::{prefix}print({});", list(texts(parts)).code),
        }])
    }

    /// What `sprintf` would write.
    pub(super) fn formatted(&mut self, arguments: &[Expr]) -> Option<Value> {
        Some(joined(texts(self.parts(arguments)?)))
    }

    /// `stream << a << b`
    pub(super) fn write_to_stream(&mut self, mut stream: &Expr) -> Option<Lines> {
        let mut items = Vec::new();
        while let Expr::Binary("<<", rest, item) = stream {
            items.insert(0, &**item);
            stream = rest;
        }
        if self.standard_stream(stream).is_none() {
            let each =
                items.into_iter().map(|item| self.assign_unseen("put to", stream, item.into()));
            return Some(each.collect::<Option<Vec<_>>>()?.concat());
        }
        let mut parts = Vec::new();
        for item in items {
            parts.push(match item {
                Expr::Name(name) if name.trim_start_matches("std::") == "endl" => {
                    Part::Literal(b"\n".into())
                }
                Expr::Text(_) => self.text_part(item)?,
                // It may be a manipulator, which changes how the rest is written.
                _ if self.is_unseen(item)
                    && item.name().or(item.call().map(|it| it.0)).is_some_and(|name| {
                        name.starts_with("std::")
                            || name.starts_with("set")
                            || ["hex", "dec", "left", "flush"].contains(&name)
                    }) =>
                {
                    return None;
                }
                _ => match self.expression(item, Some(Ty::Text))? {
                    text @ Value { ty: Ty::Text | Ty::Char | Ty::Int("u8" | "i8"), .. } => {
                        Part::Bytes(as_text(text)?)
                    }
                    number @ Value { ty: Ty::Int(_), .. } => Part::Number("{}".into(), number),
                    other @ Value { ty: Ty::Bool | Ty::Condition, .. } => {
                        Part::Number("{}".into(), other.to(INT)?)
                    }
                    _ => return None,
                },
            });
        }
        self.write(stream, parts)
    }

    fn text_part(&mut self, text: &Expr) -> Option<Part> {
        let value = self.typed(text, Ty::Text)?;
        Some(match text {
            Expr::Text(bytes) if !bytes.contains(&0) => Part::Literal(bytes.clone()),
            _ => Part::Bytes(value.up_to_nul()),
        })
    }

    fn byte_part(&mut self, byte: &Expr) -> Option<Part> {
        let value = self.typed(byte, Ty::Char)?;
        Some(match value.known {
            Some(known) => Part::Literal(vec![known as u8]),
            None => Part::Bytes(as_text(value)?),
        })
    }

    /// A format and its arguments.
    fn parts(&mut self, arguments: &[Expr]) -> Option<Vec<Part>> {
        let (format, rest) = arguments.split_first()?;
        let Part::Literal(format) = self.text_part(format)? else { return None };
        let (mut parts, mut format, mut arguments) = (Vec::new(), &format[..], rest.iter());
        while !format.is_empty() {
            let plain = format.iter().take_while(|&&byte| byte != b'%').count();
            let (part, length) = match format {
                [b'%', b'%', ..] => (Part::Literal(b"%".into()), 2),
                [b'%', rest @ ..] => {
                    let length = rest
                        .iter()
                        .position(|byte| byte.is_ascii_alphabetic() && !b"lz".contains(byte))?;
                    (
                        self.conversion(str::from_utf8(&rest[..=length]).ok()?, &mut arguments)?,
                        length + 2,
                    )
                }
                _ => (Part::Literal(format[..plain].into()), plain),
            };
            parts.push(part);
            format = &format[length..];
        }
        arguments.next().is_none().then_some(parts)
    }

    /// One such as `-8ld`, after its `%`.
    fn conversion(&mut self, whole: &str, arguments: &mut std::slice::Iter<Expr>) -> Option<Part> {
        let (rest, letter) = whole.split_at(whole.len() - 1);
        let (is_long, rest) = (rest.ends_with(['l', 'z']), rest.trim_end_matches(['l', 'z']));
        let (flags, rest) =
            rest.split_at(rest.len() - rest.trim_start_matches(['-', '0', '+']).len());
        let (width, precision) =
            rest.split_once('.').map_or((rest, None), |(one, other)| (one, Some(other)));
        let width: u8 = if width.is_empty() { 0 } else { width.parse().ok()? };
        let precision = match precision {
            Some("*") if letter == "s" => Some(self.typed(arguments.next()?, SIZE)?),
            Some(digits) => Some(Value::integer(digits.parse::<u8>().ok()?.into(), SIZE)),
            None => None,
        };
        let (argument, is_left) = (arguments.next()?, flags.contains('-'));
        let (ty, ending) = match (letter, precision) {
            ("s" | "c", precision) if !is_long => {
                let part = if letter == "s" {
                    self.text_part(argument)?
                } else {
                    self.byte_part(argument)?
                };
                if width == 0 && precision.is_none() {
                    return Some(part);
                }
                let mut text = texts(vec![part]).pop()?;
                if let Some(most) = precision {
                    text = Value::call("c::first", vec![text, most], Ty::Text);
                }
                if width > 0 {
                    let width =
                        Value::integer(i128::from(width) * if is_left { -1 } else { 1 }, INT);
                    text =
                        Value::call("&c::pad", vec![text, width], Ty::Text).binds(Binding::Prefix);
                }
                return Some(Part::Bytes(text));
            }
            ("d" | "i", None) => (if is_long { LONG } else { INT }, String::new()),
            ("u" | "x" | "X" | "o", None) if !flags.contains('+') => {
                (Ty::Int(if is_long { "u64" } else { "u32" }), letter.replace('u', ""))
            }
            ("f", precision) => {
                (DOUBLE, format!(".{}", precision.map_or("6".into(), |it| it.code)))
            }
            _ => return None,
        };
        let value = self.expression(argument, Some(ty))?;
        (matches!(value.ty, Ty::Float(_)) == (ty == DOUBLE)).then_some(())?;
        let mut format = String::from(if is_left && width > 0 { "<" } else { "" });
        format.extend(flags.contains('+').then_some('+'));
        format.extend((flags.contains('0') && !is_left && width > 0).then_some('0'));
        format.extend((width > 0).then(|| width.to_string()));
        format += &ending;
        let colon = if format.is_empty() { "" } else { ":" };
        Some(Part::Number(format!("{{{colon}{format}}}"), value.to(ty)?))
    }
}
