//! `printf` and its kin, and C++'s `<<`.

use super::expressions::{index, typed, value};
use super::operators::{as_text, joined, list};
use super::{Scope, stubs};
use crate::port::flex::c::Expr;
use crate::port::flex::comments::is_plain;
use crate::port::flex::translate::rust::Rust;
use crate::port::flex::translate::value::{DOUBLE, INT, LONG, SIZE, Ty, Value};
use crate::port::flex::translate::{Sure, require};
use std::slice::Iter;

const UNKNOWN_FORMAT: &str = "its format has no translation";

enum Part {
    Literal(Vec<u8>),
    /// With Rust's format for it, such as `{:>5}`.
    Number(String, Rust),
    /// It need not be UTF-8, so it cannot go through `print!`.
    Bytes(Value),
}

/// The arguments for `print!`, if that can write all the parts.
fn format_arguments(parts: &[Part]) -> Option<Vec<Rust>> {
    let (mut format, mut values) = (String::new(), Vec::new());
    for part in parts {
        match part {
            Part::Literal(bytes) => {
                let text = str::from_utf8(bytes).ok().filter(|text| is_plain(text))?;
                format += &text.replace('{', "{{").replace('}', "}}");
            }
            Part::Number(own, value) => {
                format += own;
                values.push(value.clone());
            }
            Part::Bytes(_) => return None,
        }
    }
    // `print!` borrows each argument while it computes the next, unless that is a copy.
    if values.len() > 1 && values.iter().any(Rust::has_effect) {
        values = values.into_iter().map(|value| Rust::Sequence(Vec::new(), value.into())).collect();
    }
    Some([vec![Rust::Atom(format!("{format:?}"))], values].concat())
}

fn text_of(part: Part) -> Value {
    match part {
        Part::Literal(bytes) => Value::text(&bytes),
        Part::Bytes(text) => text,
        Part::Number(format, value) => {
            let text = Rust::call("format!", [Rust::Atom(format!("{format:?}")), value]);
            Value::new(text.method("into_bytes", []), Ty::Text).fresh()
        }
    }
}

pub fn print(scope: &Scope, name: &str, arguments: &[Expr]) -> Sure<Rust> {
    let stdout = Expr::Name("stdout".into());
    let (stream, parts) = match (name, arguments) {
        ("printf", rest) => (&stdout, parts(scope, rest)?),
        ("fprintf", [stream, rest @ ..]) => (stream, parts(scope, rest)?),
        ("puts", [text]) => (&stdout, vec![text_part(scope, text)?, Part::Literal(b"\n".into())]),
        ("fputs", [text, stream]) => (stream, vec![text_part(scope, text)?]),
        ("putchar", [byte]) => (&stdout, vec![byte_part(scope, byte)?]),
        ("putc" | "fputc", [byte, stream]) => (stream, vec![byte_part(scope, byte)?]),
        ("fwrite", [text, size, count, stream]) => {
            let length =
                index(scope, &Expr::Binary("*", size.clone().into(), count.clone().into()))?;
            let bytes =
                Value::call("c::exactly", vec![typed(scope, text, Ty::Text)?, length], Ty::Text);
            (stream, vec![Part::Bytes(bytes.fresh())])
        }
        ("fflush", [stream]) if standard_stream(scope, stream).is_some() => {
            return Ok(Rust::call("c::flush", []));
        }
        ("fflush", [stream]) => return stubs::assign(scope, "flush", stream, None),
        _ => return Err(format!("`{name}` has other arguments")),
    };
    write(scope, stream, parts)
}

/// What goes before `print` to write there: nothing, or `e`.
fn standard_stream(scope: &Scope, stream: &Expr) -> Option<&'static str> {
    match stream.name().filter(|name| !scope.redefines(name))?.trim_start_matches("std::") {
        "stdout" | "cout" => Some(""),
        "yyout" if !scope.program.input.redirects_output => Some(""),
        "stderr" | "cerr" => Some("e"),
        _ => None,
    }
}

fn write(scope: &Scope, stream: &Expr, parts: Vec<Part>) -> Sure<Rust> {
    let arguments = format_arguments(&parts);
    let texts = parts.into_iter().map(text_of).collect();
    Ok(match (standard_stream(scope, stream), arguments) {
        (Some(prefix), Some(arguments)) => Rust::call(&*format!("{prefix}print!"), arguments),
        (Some(prefix), None) => Rust::call(&*format!("c::{prefix}print"), [list(texts)]),
        (None, _) => {
            // The name alone is flex's, and so no stub.
            let output = Expr::Name("yyout file".into());
            let stream = if stream.name() == Some("yyout") { &output } else { stream };
            stubs::assign(scope, "write to", stream, Some(joined(texts).into()))?
        }
    })
}

/// What `sprintf` would write.
pub fn formatted(scope: &Scope, arguments: &[Expr]) -> Sure<Value> {
    Ok(joined(parts(scope, arguments)?.into_iter().map(text_of).collect()))
}

/// `stream << a << b`
pub fn write_to_stream(scope: &Scope, mut stream: &Expr) -> Sure<Vec<Rust>> {
    let mut items = Vec::new();
    while let Expr::Binary("<<", rest, item) = stream {
        items.insert(0, &**item);
        stream = rest;
    }
    if standard_stream(scope, stream).is_none() {
        return items
            .into_iter()
            .map(|item| stubs::assign(scope, "put to", stream, Some(item.into())))
            .collect();
    }
    let part = |item: &Expr| match item {
        Expr::Name(name) if name.trim_start_matches("std::") == "endl" => {
            Ok(Part::Literal(b"\n".into()))
        }
        Expr::Text(_) => text_part(scope, item),
        _ => {
            let is_manipulator = |name: &str| {
                name.starts_with("std::")
                    || name.starts_with("set")
                    || ["hex", "dec", "oct", "left", "right", "flush"].contains(&name)
            };
            let may_steer = item.invocation().is_some_and(|call| is_manipulator(call.0));
            require(
                !may_steer || !stubs::is_unseen(scope, item),
                "it changes how the rest is written",
            )?;
            let has_effect = !scope.program.analysis.summaries.of(item).writes.few.is_empty();
            require(!has_effect, "it has an effect while it prints")?;
            let item = value(scope, item, Some(Ty::Text))?;
            match item.ty {
                Ty::Text | Ty::Char | Ty::Int("u8" | "i8") => Ok(Part::Bytes(as_text(item)?)),
                Ty::Float(_) => Err(UNKNOWN_FORMAT.into()),
                ty => Ok(Part::Number("{}".into(), item.to(ty.common(INT).unwrap_or(INT))?.code)),
            }
        }
    };
    Ok(vec![write(scope, stream, items.into_iter().map(part).collect::<Sure<_>>()?)?])
}

fn text_part(scope: &Scope, text: &Expr) -> Sure<Part> {
    let value = typed(scope, text, Ty::Text)?;
    Ok(match text {
        Expr::Text(bytes) if !bytes.contains(&0) => Part::Literal(bytes.clone()),
        _ => Part::Bytes(value.up_to_nul()),
    })
}

fn byte_part(scope: &Scope, byte: &Expr) -> Sure<Part> {
    let value = typed(scope, byte, Ty::Char)?;
    Ok(match value.known {
        Some(known) => Part::Literal(vec![known as u8]),
        None => Part::Bytes(as_text(value)?),
    })
}

/// A format and its arguments.
fn parts(scope: &Scope, arguments: &[Expr]) -> Sure<Vec<Part>> {
    let (format, rest) = arguments.split_first().ok_or("it has no format")?;
    let Part::Literal(format) = text_part(scope, format)? else {
        return Err("its format is not a literal".into());
    };
    let (mut parts, mut format, mut arguments) = (Vec::new(), &format[..], rest.iter());
    while !format.is_empty() {
        let plain = format.iter().take_while(|&&byte| byte != b'%').count();
        let (part, length) = match format {
            [b'%', b'%', ..] => (Part::Literal(b"%".into()), 2),
            [b'%', rest @ ..] => {
                let letter = rest.iter().position(|byte| !b"-+.*0123456789lz".contains(byte));
                let whole = letter.and_then(|letter| str::from_utf8(&rest[..=letter]).ok());
                let whole = whole.ok_or(UNKNOWN_FORMAT)?;
                (conversion(scope, whole, &mut arguments)?, whole.len() + 1)
            }
            _ => (Part::Literal(format[..plain].into()), plain),
        };
        parts.push(part);
        format = &format[length..];
    }
    require(arguments.next().is_none(), "it has more arguments than its format")?;
    Ok(parts)
}

/// One such as `-8ld`, after its `%`.
fn conversion(scope: &Scope, whole: &str, arguments: &mut Iter<Expr>) -> Sure<Part> {
    let mut next = || arguments.next().ok_or("it has fewer arguments than its format");
    let number = |digits: &str| digits.parse::<u8>().map_err(|_| UNKNOWN_FORMAT);
    let (rest, letter) = whole.split_at(whole.len() - 1);
    let (is_long, rest) = (rest.ends_with(['l', 'z']), rest.trim_end_matches(['l', 'z']));
    let (flags, rest) = rest.split_at(rest.len() - rest.trim_start_matches(['-', '0', '+']).len());
    let (width, precision) =
        rest.split_once('.').map_or((rest, None), |(one, two)| (one, Some(two)));
    let (width, is_left) = (if width.is_empty() { 0 } else { number(width)? }, flags.contains('-'));
    let (ty, ending) = match (letter, precision) {
        ("s", _) | ("c", None) if !is_long => {
            let most = match precision {
                Some("*") => Some(typed(scope, next()?, INT)?.to(SIZE)?),
                digits => {
                    digits.map(number).transpose()?.map(|most| Value::integer(most.into(), SIZE))
                }
            };
            let mut part =
                if letter == "s" { text_part(scope, next()?)? } else { byte_part(scope, next()?)? };
            if let Some(most) = most {
                part = Part::Bytes(Value::call("c::first", vec![text_of(part), most], Ty::Text));
            }
            if width > 0 {
                let width = Value::integer(i128::from(width) * if is_left { -1 } else { 1 }, INT);
                part = Part::Bytes(
                    Value::call("c::pad", vec![text_of(part), width], Ty::Text).fresh(),
                );
            }
            return Ok(part);
        }
        ("d" | "i", None) => (if is_long { LONG } else { INT }, String::new()),
        ("u" | "x" | "X" | "o", None) if !flags.contains('+') => {
            (Ty::Int(if is_long { "u64" } else { "u32" }), letter.replace('u', ""))
        }
        ("f", digits) => (DOUBLE, format!(".{}", number(digits.unwrap_or("6"))?)),
        _ => return Err(UNKNOWN_FORMAT.into()),
    };
    let value = value(scope, next()?, Some(ty))?;
    let passed = value.ty.common(INT).unwrap_or(ty);
    let fits = if let Ty::Float(_) = passed {
        ty == DOUBLE
    } else {
        ty != DOUBLE && passed.bits() >= ty.bits()
    };
    require(fits, "an argument does not fit its format")?;
    let mut format = String::from(if is_left && width > 0 { "<" } else { "" });
    format.extend(flags.contains('+').then_some('+'));
    format.extend((flags.contains('0') && !is_left && width > 0).then_some('0'));
    format.extend((width > 0).then(|| width.to_string()));
    format += &ending;
    let (colon, code) = (if format.is_empty() { "" } else { ":" }, value.to(ty)?.code);
    let code = if ty == DOUBLE { Rust::call("c::Double", [code]) } else { code };
    Ok(Part::Number(format!("{{{colon}{format}}}"), code))
}
