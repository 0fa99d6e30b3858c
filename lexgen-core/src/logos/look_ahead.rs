//! `$`, `\b` and their kin at the end of a regex, as our `r/{!}s`.

use super::classes::{Flags, Leaf};
use super::regex::Node;
use crate::pattern::{CharSet, Unit};
use regex_syntax::ast::AssertionKind;

/// More ways than this for one regex to end would make too many rules.
const MOST_ENDINGS: usize = 32;

/// A part of a regex that is one rule.
pub struct Ending {
    pub head: Node,
    /// The symbols that must not come next.
    pub forbidden: Option<CharSet>,
}

/// An error is what is wrong with the regex.
pub fn split(node: Node, unit: Unit) -> Result<Vec<Ending>, &'static str> {
    let ending = |(head, look): Tail| {
        let forbidden =
            look.map(|(kind, flags)| forbidden(&head, &kind, flags, unit)).transpose()?;
        Ok(Ending { head, forbidden })
    };
    tails(node)?.into_iter().map(ending).collect()
}

type Tail = (Node, Option<(AssertionKind, Flags)>);

fn has_look(node: &Node) -> bool {
    node.any(&|node| matches!(node, Node::Look(..)))
}

fn tails(node: Node) -> Result<Vec<Tail>, &'static str> {
    const INSIDE: &str = "an anchor or word boundary is understood only at the end of a regex";
    if !has_look(&node) {
        return Ok(vec![(node, None)]);
    }
    let all = match node {
        Node::Look(kind, flags) => vec![(Node::Concat(Vec::new()), Some((kind, flags)))],
        Node::Named(_, body) => tails(*body)?,
        Node::Field(index, body) => {
            let within = |(tail, look): Tail| (Node::Field(index, tail.into()), look);
            tails(*body)?.into_iter().map(within).collect()
        }
        Node::Repeat { body, min: 0, max: Some(1) } => {
            tails(Node::Union(vec![Node::Concat(Vec::new()), *body]))?
        }
        Node::Union(parts) => {
            let (looking, plain): (Vec<_>, Vec<_>) = parts.into_iter().partition(has_look);
            let mut all = Vec::from_iter((!plain.is_empty()).then_some((Node::Union(plain), None)));
            for part in looking {
                all.extend(tails(part)?);
            }
            all
        }
        Node::Concat(mut parts) => {
            let last = parts.pop().filter(|_| !parts.iter().any(has_look)).ok_or(INSIDE)?;
            let join = |(tail, look)| (Node::Concat([&parts[..], &[tail]].concat()), look);
            tails(last)?.into_iter().map(join).collect()
        }
        Node::Repeat { .. } | Node::Leaf(_) => return Err(INSIDE),
    };
    if all.len() > MOST_ENDINGS { Err("this regex has too many anchors") } else { Ok(all) }
}

fn forbidden(
    head: &Node,
    kind: &AssertionKind,
    flags: Flags,
    unit: Unit,
) -> Result<CharSet, &'static str> {
    use AssertionKind::*;
    let all_but = |text: &str| set_of(text).complement(unit);
    let word = || Leaf::word(flags.unicode && unit == Unit::Char);
    let last = last_symbols(head).0;
    let ends_word = || last.difference(&word()).is_empty();
    Ok(match kind {
        EndLine if flags.multi_line && flags.crlf && last.contains(b'\r'.into()) => {
            return Err("under `(?R)`, a `$` that may follow `\\r` has to look back");
        }
        EndLine if flags.multi_line => all_but(if flags.crlf { "\r\n" } else { "\n" }),
        EndLine | EndText => all_but(""),
        WordBoundaryEndHalf => word(),
        WordBoundary | WordBoundaryEnd | WordBoundaryEndAngle if ends_word() => word(),
        NotWordBoundary if last.intersection(&word()).is_empty() => word(),
        _ => return Err("this anchor or word boundary looks back, or needs a word after it"),
    })
}

fn set_of(text: &str) -> CharSet {
    CharSet::from_ranges(text.chars().map(|member| (member.into(), member.into())))
}

/// The symbols that a match can end in, and whether it can be empty.
fn last_symbols(node: &Node) -> (CharSet, bool) {
    match node {
        Node::Leaf(leaf) => (leaf.set.clone(), false),
        Node::Named(_, body) | Node::Field(_, body) => last_symbols(body),
        Node::Repeat { body, min, .. } => {
            let (set, can_be_empty) = last_symbols(body);
            (set, can_be_empty || *min == 0)
        }
        Node::Union(parts) => parts
            .iter()
            .map(last_symbols)
            .fold((CharSet::default(), false), |all, part| (all.0.union(&part.0), all.1 || part.1)),
        Node::Concat(parts) => {
            parts.iter().map(last_symbols).fold((CharSet::default(), true), |before, part| {
                if part.1 { (before.0.union(&part.0), before.1) } else { part }
            })
        }
        Node::Look(..) => (CharSet::default(), true),
    }
}
