//! Constructors of patterns that apply identities of regular expressions, to keep them readable.

use crate::automata::followpos::as_sequence;
use crate::pattern::Pattern;
use std::sync::Arc;

pub(super) const EMPTY: Pattern = Pattern::Concat(Vec::new());

/// The number of nodes, and the depth.
pub(super) fn measure(pattern: &Pattern) -> (usize, usize) {
    let children = match pattern {
        Pattern::Concat(parts) | Pattern::Union(parts) => &parts[..],
        Pattern::Repeat { body, .. } => std::slice::from_ref(&**body),
        _ => return (1, 1),
    };
    let sizes = children.iter().map(measure);
    sizes.fold((1, 1), |all, child| (all.0 + child.0, all.1.max(child.1 + 1)))
}

pub(super) fn star(body: Pattern) -> Pattern {
    match body {
        Pattern::Repeat { body, min: 0 | 1, .. } => Pattern::Repeat { body, min: 0, max: None },
        _ => Pattern::Repeat { body: Arc::new(body), min: 0, max: None },
    }
}

fn optional(body: Pattern) -> Pattern {
    match body {
        Pattern::Repeat { body, min: 0 | 1, max } => Pattern::Repeat { body, min: 0, max },
        _ => Pattern::Repeat { body: Arc::new(body), min: 0, max: Some(1) },
    }
}

/// `r r*` is `r+`, `r r{0,2}` is `r{1,3}`, and `[0-9][0-9]` is `[0-9]{2}`.
pub(super) fn concat(left: Pattern, right: Pattern) -> Pattern {
    let mut parts = factors(left);
    for mut next in factors(right) {
        while let Some(merged) = merge_with_last(&mut parts, &next) {
            next = merged;
        }
        parts.push(next);
    }
    sequence(parts)
}

/// Takes what repeats the body of `next` off the end of `parts`.
fn merge_with_last(parts: &mut Vec<Pattern>, next: &Pattern) -> Option<Pattern> {
    let (body, min, max) = as_repeat(next);
    let (last_body, last_min, last_max) = as_repeat(parts.last()?);
    let (taken, more_min, more_max) = match body {
        _ if body == last_body => (1, last_min, last_max),
        Pattern::Concat(inner) if parts.ends_with(inner) => (inner.len(), 1, Some(1)),
        _ => return None,
    };
    // The double letters of a word stay as they are.
    let letter = matches!(next, Pattern::Set(set) if set.only_member().is_some());
    if letter && parts.last() == Some(next) && !parts.ends_with(&vec![next.clone(); 3]) {
        return None;
    }
    parts.truncate(parts.len() - taken);
    let max = max.zip(more_max).map(|(a, b)| a + b);
    Some(Pattern::Repeat { body: Arc::new(body.clone()), min: min + more_min, max })
}

/// Sets are merged, `r|""` is `r?`, `r|r{2,}` is `r+`, and `ab|ac` is `a(b|c)`, at either end.
pub(super) fn union(left: Pattern, right: Pattern) -> Pattern {
    let mut nullable = false;
    let mut parts = alternatives(left, &mut nullable);
    for next in alternatives(right, &mut nullable) {
        match parts.iter().enumerate().find_map(|(at, part)| Some((at, factor(part, &next)?))) {
            Some((at, merged)) => parts[at] = merged,
            None => parts.push(next),
        }
    }
    let whole = match parts.len() {
        0 => return EMPTY,
        1 => parts.remove(0),
        _ => Pattern::Union(parts),
    };
    if nullable { optional(whole) } else { whole }
}

/// The union of two alternatives, if they have something in common.
fn factor(left: &Pattern, right: &Pattern) -> Option<Pattern> {
    if let (Pattern::Set(left), Pattern::Set(right)) = (left, right) {
        return Some(Pattern::Set(left.union(right)));
    }
    let ((body, left_min, left_max), (other, right_min, right_max)) =
        (as_repeat(left), as_repeat(right));
    let reaches = |max: Option<u32>, min: u32| max.is_none_or(|max| max + 1 >= min);
    if left != right
        && body == other
        && reaches(left_max, right_min)
        && reaches(right_max, left_min)
    {
        let (min, max) = (left_min.min(right_min), left_max.zip(right_max).map(|(a, b)| a.max(b)));
        return Some(Pattern::Repeat { body: Arc::new(body.clone()), min, max });
    }
    let (left, right) = (as_sequence(left), as_sequence(right));
    let prefix = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    let ends = left[prefix..].iter().rev().zip(right[prefix..].iter().rev());
    let suffix = ends.take_while(|(a, b)| a == b).count();
    let middle = |parts: &[Pattern]| sequence(parts[prefix..parts.len() - suffix].to_vec());
    (prefix + suffix > 0).then(|| {
        let start = concat(sequence(left[..prefix].to_vec()), union(middle(left), middle(right)));
        concat(start, sequence(left[left.len() - suffix..].to_vec()))
    })
}

fn alternatives(pattern: Pattern, nullable: &mut bool) -> Vec<Pattern> {
    match pattern {
        Pattern::Union(parts) => parts,
        Pattern::Concat(parts) if parts.is_empty() => {
            *nullable = true;
            parts
        }
        Pattern::Repeat { body, min: 0, max: Some(1) } => {
            *nullable = true;
            alternatives(Arc::unwrap_or_clone(body), nullable)
        }
        _ => vec![pattern],
    }
}

fn as_repeat(pattern: &Pattern) -> (&Pattern, u32, Option<u32>) {
    match pattern {
        Pattern::Repeat { body, min, max } => (body, *min, *max),
        _ => (pattern, 1, Some(1)),
    }
}

fn factors(pattern: Pattern) -> Vec<Pattern> {
    match pattern {
        Pattern::Concat(parts) => parts,
        _ => vec![pattern],
    }
}

fn sequence(mut parts: Vec<Pattern>) -> Pattern {
    if parts.len() == 1 { parts.remove(0) } else { Pattern::Concat(parts) }
}
