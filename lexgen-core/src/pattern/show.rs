//! Patterns and sets as short text in our own syntax, which reads back as the same thing and holds
//! no control or invisible character.

use super::escape::CONTROLS;
use super::{CharSet, Pattern, Unit, unicode};
use std::fmt::Write;
use std::sync::LazyLock;

/// How tightly a piece of text holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Series,
    Repeat,
    Infix,
    Operand,
}

pub fn show(pattern: &Pattern, unit: Unit) -> String {
    let mut text = String::new();
    write(&mut text, pattern, Binding::Union, unit);
    text
}

fn write(out: &mut String, pattern: &Pattern, needed: Binding, unit: Unit) {
    let start = out.len();
    let binding = match pattern {
        Pattern::Concat(parts) | Pattern::Union(parts) if parts.len() == 1 => {
            return write(out, &parts[0], needed, unit);
        }
        Pattern::Set(set) => {
            out.push_str(&show_set(set, unit));
            Binding::Operand
        }
        Pattern::Concat(parts) => write_series(out, parts, needed, unit),
        Pattern::Union(parts) if parts.is_empty() => {
            return write(out, &Pattern::Set(CharSet::default()), needed, unit);
        }
        Pattern::Union(parts) => {
            for (index, part) in parts.iter().enumerate() {
                out.push_str(if index > 0 { "|" } else { "" });
                write(out, part, Binding::Union, unit);
            }
            Binding::Union
        }
        Pattern::Repeat { body, min, max } => {
            write(out, body, Binding::Operand, unit);
            out.push_str(&match (*min, *max) {
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (0, Some(1)) => "?".into(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) if min == max => format!("{{{min}}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            });
            Binding::Repeat
        }
        Pattern::Difference(left, right) | Pattern::Intersection(left, right) => {
            write(out, left, Binding::Infix, unit);
            out.push_str(if matches!(pattern, Pattern::Difference(..)) { "{-}" } else { "{&}" });
            write(out, right, Binding::Operand, unit);
            Binding::Infix
        }
        Pattern::Complement(body) | Pattern::UpTo(body) => {
            out.push_str(if matches!(pattern, Pattern::UpTo(_)) { "{..}" } else { "{~}" });
            write(out, body, Binding::Operand, unit);
            Binding::Infix
        }
    };
    if binding < needed {
        out.insert(start, '(');
        out.push(')');
    }
}

fn write_series(out: &mut String, parts: &[Pattern], needed: Binding, unit: Unit) -> Binding {
    let symbol =
        |part: &Pattern| if let Pattern::Set(set) = part { set.only_member() } else { None };
    if let Some(symbols) = parts.iter().map(symbol).collect::<Option<Vec<u32>>>() {
        write_text(out, &symbols, needed > Binding::Series || symbols.is_empty(), unit);
        return Binding::Operand;
    }
    for run in parts.chunk_by(|left, right| symbol(left).is_some() && symbol(right).is_some()) {
        match run.iter().map(symbol).collect::<Option<Vec<u32>>>() {
            Some(symbols) => write_text(out, &symbols, false, unit),
            None => write(out, &run[0], Binding::Series, unit),
        }
    }
    Binding::Series
}

/// Text is bare if it needs no quotes, and holds nothing that could be taken for an operator.
fn write_text(out: &mut String, symbols: &[u32], quoted: bool, unit: Unit) {
    let is_mark = |&symbol: &u32| matches!(symbol, 0x20..0x7F) && !is_word(symbol as u8);
    let quoted = quoted || symbols.iter().any(is_mark) && !matches!(symbols, [0x22 | 0x5C]);
    let quote = if quoted { "\"" } else { "" };
    out.push_str(quote);
    symbols.iter().for_each(|&symbol| write_symbol(out, symbol, b"\"\\", unit));
    out.push_str(quote);
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Writes one character, with a backslash if it is among the `special` ones.
pub fn write_symbol(out: &mut String, symbol: u32, special: &[u8], unit: Unit) {
    let control =
        CONTROLS.iter().find(|control| u32::from(control.1) == symbol && control.0 != b'b');
    // Writing to a string cannot fail.
    let _ = match (control, char::from_u32(symbol)) {
        (Some(&(letter, _)), _) => write!(out, "\\{}", char::from(letter)),
        (_, Some(c @ ' '..='~')) if special.contains(&(c as u8)) => write!(out, "\\{c}"),
        (_, Some(c @ ' '..='~')) => write!(out, "{c}"),
        _ if symbol < 0x80 || unit == Unit::Byte => write!(out, "\\x{symbol:02x}"),
        (_, Some(c)) if is_legible(c) => write!(out, "{c}"),
        _ => write!(out, "\\u{{{symbol:x}}}"),
    };
}

/// A letter or digit that takes up room of its own and is written from left to right.
fn is_legible(character: char) -> bool {
    let right_to_left =
        matches!(character, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{feff}' | '\u{10000}'..);
    let filler = matches!(character, '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}');
    character.is_alphanumeric() && character.escape_debug().len() == 1 && !right_to_left && !filler
}

/// The result is one operand: a character, a string, a class or a group.
pub fn show_set(set: &CharSet, unit: Unit) -> String {
    let mut out = String::new();
    if let Some(symbol) = set.only_member() {
        write_text(&mut out, &[symbol], false, unit);
        return out;
    }
    let others = set.complement(unit);
    if set.is_empty() {
        r"[^\s\S]".into()
    } else if others.is_empty() {
        "(?s:.)".into()
    } else if others.only_member() == Some(b'\n'.into()) {
        ".".into()
    } else if let Some(named) = by_property(set, &others, unit) {
        named
    } else if spans(&others).len() < spans(set).len() || others.ranges().len() < set.ranges().len()
    {
        format!("[^{}]", members(&others, unit))
    } else {
        format!("[{}]", members(set, unit))
    }
}

/// The set's ranges, with those that only the surrogates part joined.
fn spans(set: &CharSet) -> Vec<(u32, u32)> {
    let runs = set.ranges().chunk_by(|left, right| (left.1, right.0) == (0xD7FF, 0xE000));
    runs.map(|run| (run[0].0, run[run.len() - 1].1)).collect()
}

fn members(set: &CharSet, unit: Unit) -> String {
    let mut out = String::new();
    for (low, high) in spans(set) {
        write_symbol(&mut out, low, b"\\[]^-", unit);
        if high > low {
            out.push_str(if high > low + 1 { "-" } else { "" });
            write_symbol(&mut out, high, b"\\[]^-", unit);
        }
    }
    out
}

/// Spells a set of many ranges as the Unicode class that is nearest to it, and the difference.
fn by_property(set: &CharSet, others: &CharSet, unit: Unit) -> Option<String> {
    const NAMES: &str = r"\w \d \s \p{L} \p{Lu} \p{Ll} \p{N} \p{M} \p{P} \p{S} \p{Alphabetic} \p{Uppercase}
        \p{Lowercase} \p{XID_Start} \p{XID_Continue} \p{ID_Start} \p{ID_Continue} \p{Emoji} \p{Latin}
        \p{Greek} \p{Cyrillic} \p{Han}";
    static KNOWN: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
        NAMES.split_whitespace().filter_map(|name| Some((name, unicode::lookup(name)?))).collect()
    });

    let beyond_ascii = set.ranges().iter().filter(|range| range.1 > 0x7F).count();
    if unit == Unit::Byte || beyond_ascii < 6 {
        return None;
    }
    let choices = KNOWN.iter().flat_map(|(name, class)| {
        [(false, set), (true, others)].map(|(negated, target)| {
            (*name, negated, target.difference(class), class.difference(target))
        })
    });
    let cost = |more: &CharSet, less: &CharSet| more.ranges().len() + less.ranges().len();
    let (name, negated, more, less) = choices.min_by_key(|(_, _, more, less)| cost(more, less))?;
    if cost(&more, &less) * 2 > set.ranges().len() {
        return None;
    }
    let opposite = format!("{}{}", name[..2].to_uppercase(), &name[2..]);
    let (more, less) = (members(&more, unit), members(&less, unit));
    Some(match (negated, more.is_empty(), less.is_empty()) {
        (false, true, true) => name.into(),
        (true, true, true) => opposite,
        (false, _, true) => format!("[{name}{more}]"),
        (true, _, true) => format!("[^{name}{more}]"),
        (false, _, false) => {
            format!("([{name}{more}]{{-}}[{less}])").replace(&format!("[{name}]"), name)
        }
        (true, true, false) => format!("[{opposite}{less}]"),
        (true, false, false) => format!("([^{name}{more}]{{+}}[{less}])"),
    })
}
