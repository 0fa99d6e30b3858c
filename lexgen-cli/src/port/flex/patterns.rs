//! Chooses for each pattern the closest spelling that means to lexgen what it meant to flex.

use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::pattern::respell::{Inline, Respeller};
use lexgen_core::internal::pattern::{
    Anchor, Context, Parser, Pattern, Role, RulePattern, Syntax, Unit, show,
};
use lexgen_core::internal::spec::{Dialect, Limits, Part, Spec};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub struct Spellings {
    /// By the place of the value: its spelling, and where its pattern ends. An unused definition
    /// that cannot be read has none.
    pub definitions: HashMap<Span, (String, usize)>,
    pub rules: Vec<String>,
}

pub fn respell(source: &[u8], spec: &Spec, parts: &[Part], syntax: Syntax) -> Spellings {
    let values = parts.iter().filter_map(|part| match part {
        Part::Definition { name, value } => Some((&source[name.start..name.end], *value)),
        _ => None,
    });
    let respeller = Respeller { source, syntax, definitions: values.clone().collect() };
    let used: HashSet<&[u8]> =
        spec.definitions.iter().filter(|d| d.used).map(|d| d.name.as_bytes()).collect();

    // Every spelling goes into one text, from which one parser reads them back.
    let mut trial = String::new();
    let mut add = |text: &str| {
        trial.extend([text, "\n"]);
        Span::new(trial.len() - 1 - text.len(), trial.len() - 1)
    };
    let mut definitions = HashMap::new();
    let mut trial_definitions = Vec::new();
    for (name, value) in values {
        // An unused definition has not been checked against the limits.
        let inline = if used.contains(name) { Inline::Anchors } else { Inline::Nothing };
        if let Some(spelling) = respeller.definition(value, inline) {
            trial_definitions.push((String::from_utf8_lossy(name), add(&spelling.0)));
            definitions.insert(value, spelling);
        }
    }
    let candidates: Vec<[Option<Span>; 2]> = (spec.rules.iter())
        .map(|rule| {
            [Inline::Anchors, Inline::All]
                .map(|inline| Some(add(&respeller.rule(rule.span, inline)?)))
        })
        .collect();

    let limits =
        Limits { pattern_size: syntax.limits.pattern_size.saturating_mul(4), ..syntax.limits };
    let ours = Syntax {
        dialect: Dialect::Lexgen,
        lex_compat: false,
        posix_compat: false,
        limits,
        ..syntax
    };
    let mut parser = Parser::new(trial.as_bytes(), ours);
    trial_definitions.iter().for_each(|(name, value)| parser.define(name, *value));
    let rules = spec.rules.iter().zip(candidates).map(|(rule, candidates)| {
        let faithful = candidates.into_iter().flatten().find(|&candidate| {
            parser
                .whole(candidate, &mut Vec::new())
                .is_some_and(|read| are_alike(&read, &rule.pattern))
        });
        match faithful {
            Some(span) => trial[span.start..span.end].into(),
            None => respeller.plain(spell_out(&rule.pattern, syntax.caseless), Role::Rule),
        }
    });
    Spellings { rules: rules.collect(), definitions }
}

/// The last resort: the pattern as flex understood it, with its definitions expanded.
fn spell_out(rule: &RulePattern, caseless: bool) -> String {
    let part = |pattern| match show(pattern, Unit::Byte) {
        text if caseless => format!("(?-i:{text})"),
        text => text,
    };
    let context = match &rule.context {
        Context::Pattern(context) => format!("/{}", part(context)),
        _ => String::new(),
    };
    format!("{}{}{context}", rule.anchor.spelling(), part(&rule.head))
}

/// Whether two rules differ in no more than respelling changes: grouping, and `+?` for `*`.
pub fn are_alike(left: &RulePattern, right: &RulePattern) -> bool {
    let normal = |rule: &RulePattern| {
        let context = match &rule.context {
            Context::Pattern(context) => Context::Pattern(normalize(context)),
            other => other.clone(),
        };
        (rule.anchor, normalize(&rule.head), context)
    };
    left == right || normal(left) == normal(right)
}

fn normalize(pattern: &Pattern) -> Pattern {
    match pattern {
        Pattern::Concat(parts) => Pattern::Concat(parts.iter().map(normalize).collect()),
        Pattern::Union(parts) => {
            let alternatives = parts.iter().flat_map(|part| match normalize(part) {
                Pattern::Union(inner) => inner,
                other => vec![other],
            });
            Pattern::Union(alternatives.collect())
        }
        &Pattern::Repeat { ref body, min, max } => match (normalize(body), min, max) {
            (Pattern::Repeat { body, min: 0 | 1, max: None }, 0, Some(1)) => {
                Pattern::Repeat { body, min: 0, max: None }
            }
            (body, ..) => Pattern::Repeat { body: Arc::new(body), min, max },
        },
        other => other.clone(),
    }
}

/// Whether a rule can give a token of no text.
pub fn can_be_empty(rule: &RulePattern) -> bool {
    rule.context != Context::None && rule.head.is_nullable()
}

/// Whether in some condition no rule is sure to match a line end, so that flex's default rule may.
pub fn skips_line_ends(spec: &Spec) -> bool {
    let sure = spec.rules.iter().filter(|rule| {
        let RulePattern { anchor, head, context, .. } = &rule.pattern;
        *anchor == Anchor::None && *context == Context::None && matches_line_end(head)
    });
    sure.flat_map(|rule| &rule.conditions).collect::<HashSet<_>>().len() < spec.conditions.len()
}

/// Whether a pattern of flex's matches the text `\n`.
fn matches_line_end(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Set(set) => set.contains(b'\n'.into()),
        Pattern::Union(parts) => parts.iter().any(matches_line_end),
        Pattern::Concat(parts) => {
            match Vec::from_iter(parts.iter().filter(|it| !it.is_nullable()))[..] {
                [] => parts.iter().any(matches_line_end),
                [only] => matches_line_end(only),
                _ => false,
            }
        }
        Pattern::Repeat { body, min, max } => {
            *min <= 1 && *max != Some(0) && matches_line_end(body)
        }
        _ => false,
    }
}

/// Whether the last rule is the one that flex adds unasked: any one byte, in every condition.
pub fn ends_in_default_rule(spec: &Spec) -> bool {
    spec.rules.last().is_some_and(|rule| {
        let parts = match &rule.pattern.head {
            Pattern::Union(parts) => parts,
            other => std::slice::from_ref(other),
        };
        let takes =
            |byte| parts.iter().any(|it| matches!(it, Pattern::Set(set) if set.contains(byte)));
        spec.options.unit == Unit::Byte
            && rule.conditions.len() == spec.conditions.len()
            && rule.pattern == RulePattern::plain(rule.pattern.head.clone())
            && parts.iter().all(|part| matches!(part, Pattern::Set(_)))
            && (0..256).all(takes)
    })
}
