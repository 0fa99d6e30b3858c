//! `(?<name>r)`: the names that a rule binds, and where in its pattern they stand.

use super::node::{Kind, Node};
use super::{CharSet, Pattern, errors, unicode};
use crate::diagnostic::{Diagnostic, Span};
use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

/// The named groups of a rule's head.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Captures {
    /// One for each name, in written order. There is at least one.
    pub groups: Vec<Capture>,
    pub tree: Grouped,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Capture {
    pub name: String,
    /// The first place of the name, which may be in a definition.
    pub span: Span,
    /// It stands under `?`, or an alternative lacks it.
    pub optional: bool,
}

/// An index into [`Captures::groups`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CaptureId(pub u32);

impl CaptureId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A pattern with its groups. Alternatives are in written order, which decides what is captured.
/// A name may stand in several alternatives, but no match passes it twice.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Grouped {
    /// A part without groups.
    Plain(Pattern),
    Group(CaptureId, Box<Grouped>),
    Concat(Vec<Grouped>),
    Union(Vec<Grouped>),
    /// `r?`, which prefers to match.
    Optional(Box<Grouped>),
}

/// Rust's keywords in any edition, and what the prelude makes a pattern rather than a variable.
const RESERVED: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return self Self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield None Some Ok Err";

/// Why an action could not have a variable of this name, if it could not.
pub(super) fn objection(name: &str) -> Option<&'static str> {
    static XID: LazyLock<[CharSet; 2]> = LazyLock::new(|| {
        [r"\p{XID_Start}", r"\p{XID_Continue}"].map(|set| unicode::lookup(set).unwrap_or_default())
    });
    let fits = |(at, character): (usize, char)| match character {
        'a'..='z' | 'A'..='Z' | '_' => true,
        '0'..='9' => at > 0,
        _ => !character.is_ascii() && XID[usize::from(at > 0)].contains(character.into()),
    };
    if name.is_empty() || !name.char_indices().all(fits) {
        Some("a name is letters, digits and `_`, and does not begin with a digit")
    } else if RESERVED.split(' ').any(|word| word == name) {
        Some("this word has a meaning in Rust")
    } else if matches!(name, "yy" | "yytext") || name.starts_with("yy_") {
        Some("`yy`, `yytext` and names that begin with `yy_` are the scanner's")
    } else {
        None
    }
}

/// The groups that a part of a pattern can bind.
type Bound = BTreeMap<CaptureId, Binding>;

#[derive(Clone, Copy)]
struct Binding {
    span: Span,
    /// Every match of the part binds it.
    always: bool,
}

struct Collector<'a> {
    source: &'a [u8],
    rule: Span,
    ids: HashMap<&'a [u8], CaptureId>,
    groups: Vec<Capture>,
}

/// The captures of `head`, which is the head of the pattern at `rule`.
pub(super) fn collect(
    head: &Node,
    source: &[u8],
    rule: Span,
) -> Result<Option<Captures>, Box<Diagnostic>> {
    if head.capture.is_none() {
        return Ok(None);
    }
    let mut collector = Collector { source, rule, ids: HashMap::new(), groups: Vec::new() };
    let (tree, bound) = collector.part(head)?;
    let mut groups = collector.groups;
    for (id, binding) in bound {
        groups[id.index()].optional = !binding.always;
    }
    Ok(Some(Captures { groups, tree }))
}

impl Collector<'_> {
    fn part(&mut self, node: &Node) -> Result<(Grouped, Bound), Box<Diagnostic>> {
        let mut bound = Bound::new();
        let tree = match node.kind() {
            Kind::Capture(span, body) => {
                let id = self.id(*span);
                bound.insert(id, Binding { span: *span, always: true });
                Grouped::Group(id, Box::new(self.followed_by(body, &mut bound)?))
            }
            Kind::Concat(parts) if node.capture.is_some() => {
                let parts = parts.iter().map(|part| self.followed_by(part, &mut bound));
                Grouped::Concat(parts.collect::<Result<_, _>>()?)
            }
            Kind::Union(parts) if node.capture.is_some() => {
                let (mut trees, mut sure) = (Vec::new(), HashMap::<CaptureId, usize>::new());
                for part in parts {
                    let (tree, more) = self.part(part)?;
                    trees.push(tree);
                    for (id, binding) in more {
                        let count = sure.entry(id).or_default();
                        *count += usize::from(binding.always);
                        bound.entry(id).or_insert(binding).always = *count == parts.len();
                    }
                }
                Grouped::Union(trees)
            }
            // The grammar has refused a group under any other repetition or operator.
            Kind::Repeat(body, 0, Some(1)) if node.capture.is_some() => {
                let tree = self.followed_by(body, &mut bound)?;
                bound.values_mut().for_each(|binding| binding.always = false);
                Grouped::Optional(Box::new(tree))
            }
            _ => Grouped::Plain(node.expand()),
        };
        Ok((tree, bound))
    }

    /// Takes a part that matches as well as those that have bound `bound`.
    fn followed_by(&mut self, node: &Node, bound: &mut Bound) -> Result<Grouped, Box<Diagnostic>> {
        let (tree, more) = self.part(node)?;
        for (id, again) in more {
            if let Some(first) = bound.insert(id, again) {
                let name = &self.groups[id.index()].name;
                return Err(errors::bound_twice(name, first.span, again.span, self.rule).into());
            }
        }
        Ok(tree)
    }

    fn id(&mut self, span: Span) -> CaptureId {
        let name = &self.source[span.start..span.end];
        *self.ids.entry(name).or_insert_with(|| {
            let name = String::from_utf8_lossy(name).into();
            self.groups.push(Capture { name, span, optional: false });
            CaptureId(self.groups.len() as u32 - 1)
        })
    }
}
