//! Makes a file of the run time part of a scanner: what its `cfg` attributes rule out is left out.
//!
//! This goes by lines and indentation, which rustfmt keeps regular. Parsing would lose the comments.

use crate::emit::plan::Features;

/// The lines of `file` that a scanner with these features has, without its header and imports of
/// other parts. They name the standard library in a way that holds in every edition and scope.
pub fn paste(file: &str, features: &Features) -> Vec<String> {
    let lines: Vec<&str> = file.lines().collect();
    if lines.iter().filter_map(|line| condition(line, "#![cfg(")).any(|test| !holds(test, features))
    {
        return Vec::new();
    }
    let is_own =
        |line: &&str| !["//!", "#![", "use super::"].iter().any(|start| line.starts_with(start));
    let mut selected = Vec::new();
    select(&lines, features, 0, &mut selected);
    // The comments are for those who work on lexgen, but for those on what a user can call.
    let is_public =
        file.contains("pub struct Lexer") || file.contains("Controls<") || !file.starts_with("//!");
    let mut is_seen = false;
    let mut kept =
        Vec::from_iter(selected.iter().map(String::as_str).filter(is_own).rev().filter(|line| {
            let text = line.trim_start();
            if !text.starts_with(['/', '#']) {
                is_seen = is_public
                    && (text.starts_with("pub ")
                        || text.starts_with(char::is_uppercase)
                        || text.starts_with("fn main"));
            }
            !text.starts_with("//") || is_seen
        }));
    kept.reverse();
    let selected = kept.into_iter();
    let with_tabs = |line: String| "\t".repeat(indentation(&line) / 4) + line.trim_start();
    compact(selected.map(|line| with_root(line, features))).into_iter().map(with_tabs).collect()
}

/// The first clause of a file, which says what it is for.
pub fn heading(file: &str) -> String {
    let paragraph =
        Vec::from_iter(file.lines().map_while(|line| line.strip_prefix("//! "))).join(" ");
    let ends = [", ", ". ", ": "].into_iter().filter_map(|end| paragraph.find(end));
    format!("{}.", paragraph[..ends.min().unwrap_or(paragraph.len())].trim_end_matches('.'))
}

/// What a `cfg` tests, unless it is about the target, which only the user's compiler knows.
fn condition<'a>(line: &'a str, opening: &str) -> Option<&'a str> {
    line.trim_start()
        .strip_prefix(opening)?
        .strip_suffix(")]")
        .filter(|test| !test.contains("target_"))
}

fn holds(test: &str, features: &Features) -> bool {
    let Some((operator, rest)) = test.trim().split_once('(') else {
        return features
            .get(test.trim())
            .unwrap_or_else(|| panic!("the run time has no condition `{test}`"));
    };
    let mut depth = 0;
    let mut operands = rest[..rest.len() - 1].split(|symbol| {
        depth += i32::from(symbol == '(') - i32::from(symbol == ')');
        symbol == ',' && depth == 0
    });
    // Every operand is looked at, so that a mistyped one cannot hide.
    let values = Vec::from_iter(operands.by_ref().map(|operand| holds(operand, features)));
    match operator {
        "not" => !values[0],
        "any" => values.contains(&true),
        "all" => !values.contains(&false),
        _ => panic!("`cfg` has no operator `{operator}`"),
    }
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// `dedent` is how far the lines move to the left.
fn select(mut lines: &[&str], features: &Features, dedent: usize, out: &mut Vec<String>) {
    while let [line, rest @ ..] = lines {
        lines = rest;
        if let Some(test) = condition(line, "#[cfg(") {
            let (part, after) = rest.split_at(extent(rest));
            let declares = part.iter().any(|line| line.trim_start().starts_with("let "));
            if !holds(test, features) {
                lines = after;
            } else if part[0].trim() == "{" && !declares {
                // The braces are only there to bear the attribute.
                select(&part[1..part.len() - 1], features, dedent + 4, out);
                lines = after;
            }
        } else if let Some((test, attribute)) =
            condition(line, "#[cfg_attr(").and_then(|both| both.rsplit_once(", "))
        {
            out.extend(holds(test, features).then(|| format!("#[{attribute}]")));
        } else {
            out.push(line[dedent.min(indentation(line))..].to_owned());
        }
    }
}

/// How many lines the item, statement, field or arm has with which `lines` begin.
fn extent(lines: &[&str]) -> usize {
    let first = lines.iter().take_while(|line| line.trim_start().starts_with(['#', '/'])).count();
    let depth = indentation(lines[first]);
    let goes_on = |line: &&&str| {
        let is_closing =
            line.trim_start().starts_with(['}', ')', ']', '{']) || line.trim() == "where";
        line.is_empty() || indentation(line) > depth || (indentation(line) == depth && is_closing)
    };
    let end = first + 1 + lines[first + 1..].iter().take_while(goes_on).count();
    end - lines[..end].iter().rev().take_while(|line| line.is_empty()).count()
}

/// A bare `rustc` takes a file for edition 2015, in which only `std` is at the root.
fn with_root(line: &str, features: &Features) -> String {
    let roots = match features.std {
        true => [("core", "::std"), ("alloc", "::std"), ("std", "::std")],
        false => [("core", "::core"), ("alloc", "self::alloc"), ("std", "::std")],
    };
    if !line.contains("::") {
        return line.to_owned();
    }
    rename(line, |word, rest| {
        roots.iter().find(|root| root.0 == word && rest.starts_with("::")).map(|root| root.1)
    })
}

/// Replaces each identifier for which `new` has something, given it and the text after it. It takes
/// one pass, so that nothing is replaced within a replacement.
pub fn rename<'a>(mut text: &str, new: impl Fn(&str, &str) -> Option<&'a str>) -> String {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let mut renamed = String::with_capacity(text.len());
    while let Some(start) = text.as_bytes().iter().position(is_word) {
        let end = start + text.as_bytes()[start..].iter().take_while(|byte| is_word(byte)).count();
        renamed.push_str(&text[..start]);
        renamed.push_str(new(&text[start..end], &text[end..]).unwrap_or(&text[start..end]));
        text = &text[end..];
    }
    renamed + text
}

/// Puts on one line what fits there: an attribute and its item, a statement, a block. A scanner
/// should be mostly about its spec.
fn compact(lines: impl Iterator<Item = String>) -> Vec<String> {
    const WIDEST: usize = 180;
    let mut out: Vec<String> = Vec::new();
    for line in lines.filter(|line| !line.is_empty()) {
        let (text, depth) = (line.trim_start(), indentation(&line));
        let last = out.last().map_or("", |last| last.trim_start());
        let first = if text.starts_with(['}', ')', '{']) || text == "where" {
            out.iter().rposition(|earlier| indentation(earlier) <= depth)
        } else {
            let goes_on = (last.starts_with("#[") && last.ends_with(']'))
                || last.ends_with('=')
                || text.starts_with('.');
            out.len().checked_sub(1).filter(|_| goes_on)
        };
        let joined = first
            .filter(|&first| out[first..].iter().chain([&line]).all(|line| !line.contains("//")))
            .map(|first| {
                let rest = out[first + 1..].iter().map(|line| line.trim_start()).chain([text]);
                (
                    first,
                    rest.fold(out[first].clone(), |all, part| {
                        all + if part.starts_with('.') { "" } else { " " } + part
                    })
                    .replace(", }", " }")
                    .replace("( ", "(")
                    .replace(", )", ")"),
                )
            });
        match joined.filter(|(_, joined)| joined.len() <= WIDEST) {
            Some((first, joined)) => drop(out.splice(first.., [joined])),
            None => out.push(line),
        }
    }
    out
}
