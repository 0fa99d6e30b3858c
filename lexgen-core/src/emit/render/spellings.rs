//! `%option spellings`: from a token to the text of its rule.

use super::names::Names;
use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::pattern::Pattern;
use crate::spec::Shape;
use rustc_hash::FxHashSet;

/// The function, as a member of the scanner's `impl`.
pub fn write(plan: &Plan<'_>, Names { root, token, .. }: &Names, out: &mut Writer) {
    let (spec, option) = (plan.spec, format!("{root}::option::Option"));
    out.line("/// The text of the first literal rule whose action is this token.");
    out.line("#[allow(unreachable_patterns, unused_imports)]");
    out.open(format!("pub fn spelling(yy_token: &{token}) -> {option}<&'static str> {{"));
    // Each action becomes a pattern, in which a name that is not in scope would match anything.
    let prologue = || spec.code.prologue.iter().map(|code| &code.uses);
    prologue().flat_map(|uses| &uses.imports).for_each(|import| out.line(import));
    let is_pattern = |path: &&String| {
        let first = path.split("::").next().unwrap_or_default();
        let has_it = |text: &str| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == first)
        };
        let is_variable = prologue().any(|uses| uses.variables.contains(first));
        first.is_empty() || !(is_variable || has_it(&spec.options.generics.arguments))
    };
    out.open("match *yy_token {");
    let mut seen = FxHashSet::default();
    for rule in &spec.rules {
        let code = &spec.actions[rule.action.index()];
        let variant =
            code.uses.variant.as_ref().filter(|_| code.shape == Shape::Plain).filter(is_pattern);
        let text = literal(&rule.pattern.head);
        if let Some((variant, text)) = variant.zip(text).filter(|found| seen.insert(found.0)) {
            out.line(format!("{variant} => {option}::Some({:?}),", as_written(&text, &rule.text)));
        }
    }
    out.line(format!("_ => {option}::None,"));
    out.close("}");
    out.close("}");
}

/// The one text of a pattern. A letter of either case is given in lower case.
fn literal(pattern: &Pattern) -> Option<String> {
    match pattern {
        Pattern::Set(set) => {
            let members = set.ranges().iter().flat_map(|&(low, high)| low..=high).take(5);
            let members = members.map(char::from_u32).collect::<Option<Vec<char>>>()?;
            let lower =
                *members.iter().find(|member| member.is_lowercase() || members.len() == 1)?;
            members
                .iter()
                .all(|member| {
                    member.to_uppercase().eq(lower.to_uppercase())
                        || member.to_lowercase().eq([lower])
                })
                .then(|| lower.into())
        }
        Pattern::Concat(parts) => parts.iter().map(literal).collect(),
        // In `lexer!` the same is written as several rules.
        Pattern::Union(parts) => parts.iter().find_map(literal),
        _ => None,
    }
}

/// A caseless text in the case that the pattern has it in.
fn as_written<'a>(text: &'a str, pattern: &'a str) -> &'a str {
    let places =
        pattern.char_indices().rev().filter_map(|(at, _)| pattern.get(at..at + text.len()));
    let mut alike = places.filter(|written| written.to_lowercase() == text);
    if pattern.contains(text) { text } else { alike.next().unwrap_or(text) }
}
