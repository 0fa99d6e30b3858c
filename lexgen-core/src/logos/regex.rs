//! A pattern of logos as a tree. regex-syntax parses it, and says what each leaf matches.

use super::Checked;
use super::classes::{self, Flags, Leaf};
use super::grammar::{Case, Literal, Written};
use crate::diagnostic::{Diagnostic, Span, printable};
use crate::pattern::{CharSet, Unit};
use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind, RepetitionKind, RepetitionRange};
use std::collections::HashMap;
use std::rc::Rc;

/// The bytes of all regexes of an enum, with their subpatterns written out.
const MAX_TEXT: usize = 1 << 20;

#[derive(Debug, Clone)]
pub enum Node {
    Leaf(Rc<Leaf>),
    Concat(Vec<Node>),
    Union(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: u32,
        max: Option<u32>,
    },
    /// A subpattern, where the flags do not change its meaning.
    Named(String, Box<Node>),
    /// The group that fills the field with this index.
    Field(usize, Box<Node>),
    Look(AssertionKind, Flags),
}

impl Node {
    /// The priority that logos gives: 2 for each character, and `class` for each class, on the
    /// lightest way through.
    pub fn weight(&self, class: u64) -> u64 {
        let weight = |part: &Self| part.weight(class);
        match self {
            Self::Leaf(leaf) if leaf.set.only_member().is_some() => 2,
            Self::Leaf(_) => class,
            Self::Concat(parts) => parts.iter().map(weight).fold(0, u64::saturating_add),
            Self::Union(parts) => parts.iter().map(weight).min().unwrap_or(0),
            Self::Repeat { body, min, .. } => weight(body).saturating_mul((*min).into()),
            Self::Named(_, body) | Self::Field(_, body) => weight(body),
            Self::Look(..) => 0,
        }
    }

    /// Whether this node or one below it passes the test.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Concat(parts) | Self::Union(parts) => parts.iter().any(|part| part.any(test)),
                Self::Repeat { body, .. } | Self::Named(_, body) | Self::Field(_, body) => {
                    body.any(test)
                }
                Self::Leaf(_) | Self::Look(..) => false,
            }
    }
}

/// A regex with its subpatterns written out, and the offsets of their groups.
#[derive(Default)]
struct Expanded {
    text: String,
    names: HashMap<usize, String>,
    /// The names of the groups that are captured.
    fields: Vec<String>,
}

#[derive(Default)]
pub struct Reader {
    subpatterns: HashMap<String, Expanded>,
    leaves: HashMap<(String, Flags), Rc<Leaf>>,
    text_so_far: usize,
    pub has_lazy_repetition: bool,
}

fn fault(place: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Diagnostic::error(message).label(place, "").into()
}

/// The text of a regex. Bytes that are no ASCII become escapes.
fn regex_text(literal: &Literal, is_regex: bool) -> String {
    let plain = |text: &str| if is_regex { text.into() } else { regex_syntax::escape(text) };
    if literal.is_text {
        return plain(&String::from_utf8_lossy(&literal.bytes));
    }
    let byte = |&byte: &u8| match byte {
        0..0x80 => plain(&char::from(byte).to_string()),
        _ => format!("\\x{byte:02X}"),
    };
    literal.bytes.iter().map(byte).collect()
}

impl Reader {
    pub fn define(&mut self, name: &str, literal: &Literal) -> Checked<()> {
        let flag = if literal.is_text { "u" } else { "-u" };
        let mut expanded =
            self.expand(&format!("(?{flag}:{})", regex_text(literal, true)), literal.place)?;
        parse(&expanded.text, literal.place)?;
        expanded.names.insert(0, name.into());
        match self.subpatterns.insert(name.into(), expanded) {
            Some(_) => {
                Err(fault(literal.place, format!("the subpattern `{name}` is defined twice")))
            }
            None => Ok(()),
        }
    }

    pub fn read(&mut self, pattern: &Written) -> Checked<Node> {
        let Written { literal, is_regex, case, fields, .. } = pattern;
        let mut regex = self.expand(&regex_text(literal, *is_regex), literal.place)?;
        if !fields.is_empty() {
            // A subpattern may hold a group that only this regex captures, so it gets no definition.
            (regex.fields, regex.names) = (fields.clone(), HashMap::new());
        }
        let mut flags = Flags { unicode: literal.is_text, case: *case, ..Flags::PLAIN };
        let had_lazy_repetition = std::mem::take(&mut self.has_lazy_repetition);
        let node = self.node(&parse(&regex.text, literal.place)?, &regex, &mut flags);
        let is_lazy = self.has_lazy_repetition;
        self.has_lazy_repetition |= had_lazy_repetition;
        let node =
            node.map_err(|why| fault(literal.place, format!("this regex is invalid: {why}")))?;

        let is_filled =
            |index| node.any(&|node| matches!(node, Node::Field(at, _) if *at == index));
        if let Some(field) = (0..fields.len()).find(|&at| !is_filled(at)).map(|at| &fields[at]) {
            let error = fault(literal.place, format!("no group fills the field `{field}`"));
            return Err(error.help(format!("put `(?<{field}>..)` in a `regex`")).into());
        }
        let has_field = |node: &Node| node.any(&|node| matches!(node, Node::Field(..)));
        let repeats_field = |node: &Node| match node {
            Node::Repeat { body, min, max } => (*min, *max) != (0, Some(1)) && has_field(body),
            _ => false,
        };
        if node.any(&repeats_field) {
            let message =
                "a group that fills a field cannot stand under a repetition other than `?`";
            return Err(fault(literal.place, message)
                .help("put the repetition within the group")
                .into());
        }
        if is_lazy && has_field(&node) {
            let message = "a regex that fills fields cannot have a lazy repetition";
            return Err(fault(literal.place, message)
                .help("to stop at the first `x`, repeat `[^x]`")
                .into());
        }
        Ok(node)
    }

    /// Like logos, this replaces `(?&name)` as text, wherever it stands.
    fn expand(&mut self, regex: &str, place: Span) -> Checked<Expanded> {
        let mut out = Expanded::default();
        for (index, piece) in regex.split("(?&").enumerate() {
            let length =
                piece.bytes().take_while(|b| b.is_ascii_alphanumeric() || *b == b'_').count();
            let (name, rest) = piece.split_at(length);
            if index > 0 && length > 0 && rest.starts_with(')') {
                let Some(inner) = self.subpatterns.get(name) else {
                    return Err(fault(
                        place,
                        format!("no subpattern `{name}` is defined before this"),
                    ));
                };
                let start = out.text.len();
                out.names.extend(inner.names.iter().map(|(at, name)| (start + at, name.clone())));
                out.text.extend([&inner.text, &rest[1..]]);
            } else {
                out.text.extend([if index > 0 { "(?&" } else { "" }, piece]);
            }
            if self.text_so_far + out.text.len() > MAX_TEXT {
                return Err(fault(
                    place,
                    "the patterns pass 1 MB, with their subpatterns written out",
                ));
            }
        }
        self.text_so_far += out.text.len();
        Ok(out)
    }

    /// `(?i)` changes `flags` for the rest of its group.
    fn node(&mut self, ast: &Ast, regex: &Expanded, flags: &mut Flags) -> Result<Node, String> {
        let mut parts = |asts: &[Ast]| -> Result<Vec<Node>, String> {
            asts.iter().map(|ast| self.node(ast, regex, flags)).collect()
        };
        Ok(match ast {
            Ast::Concat(concat) => Node::Concat(join_utf8(parts(&concat.asts)?)),
            Ast::Alternation(alternation) => Node::Union(parts(&alternation.asts)?),
            Ast::Empty(_) => Node::Concat(Vec::new()),
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                Node::Concat(Vec::new())
            }
            Ast::Assertion(assertion) => Node::Look(assertion.kind.clone(), *flags),
            Ast::Repetition(repetition) => {
                self.has_lazy_repetition |= repetition.greedy == flags.lazy;
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
                };
                Node::Repeat { body: self.node(&repetition.ast, regex, flags)?.into(), min, max }
            }
            Ast::Group(group) => {
                let is_plain = Flags { unicode: true, ..*flags } == Flags::PLAIN;
                let mut inner = *flags;
                group.flags().into_iter().for_each(|set| inner.apply(set));
                let body = self.node(&group.ast, regex, &mut inner)?;
                if let GroupKind::CaptureName { name, .. } = &group.kind
                    && let Some(index) = regex.fields.iter().position(|field| *field == name.name)
                {
                    return Ok(Node::Field(index, body.into()));
                }
                match regex.names.get(&group.span.start.offset).filter(|_| is_plain) {
                    Some(name) => Node::Named(name.clone(), body.into()),
                    None => body,
                }
            }
            _ => {
                let key =
                    (regex.text[ast.span().start.offset..ast.span().end.offset].into(), *flags);
                if !self.leaves.contains_key(&key) {
                    self.leaves
                        .insert(key.clone(), classes::leaf(&regex.text, ast, *flags)?.into());
                }
                Node::Leaf(self.leaves[&key].clone())
            }
        })
    }
}

fn parse(regex: &str, place: Span) -> Checked<Ast> {
    ast::parse::Parser::new().parse(regex).map_err(|error| {
        let part = &regex.as_bytes()[error.span().start.offset..error.span().end.offset];
        let at =
            if part.is_empty() { String::new() } else { format!(", at `{}`", printable(part)) };
        fault(place, format!("this regex is invalid: {}{at}", error.kind()))
    })
}

/// Bytes in a row that are the UTF-8 of characters become those characters, as they do in logos.
fn join_utf8(parts: Vec<Node>) -> Vec<Node> {
    let high_byte = |part: &Node| match part {
        Node::Leaf(leaf) if leaf.unit == Unit::Byte => {
            leaf.set.only_member().map(|byte| byte as u8)
        }
        _ => None,
    };
    let mut joined = Vec::new();
    for run in parts.chunk_by(|left, right| high_byte(left).is_some() && high_byte(right).is_some())
    {
        let bytes: Option<Vec<u8>> = run.iter().map(high_byte).collect();
        match bytes.and_then(|bytes| String::from_utf8(bytes).ok()) {
            Some(text) => joined.extend(text.chars().map(|character| {
                Node::Leaf(Leaf::plain(CharSet::single(character.into()), Unit::Char).into())
            })),
            None => joined.extend_from_slice(run),
        }
    }
    joined
}

impl Flags {
    fn apply(&mut self, set: &ast::Flags) {
        let state = |flag, old| set.flag_state(flag).unwrap_or(old);
        self.unicode = state(ast::Flag::Unicode, self.unicode);
        self.dot_all = state(ast::Flag::DotMatchesNewLine, self.dot_all);
        self.multi_line = state(ast::Flag::MultiLine, self.multi_line);
        self.crlf = state(ast::Flag::CRLF, self.crlf);
        self.extended = state(ast::Flag::IgnoreWhitespace, self.extended);
        self.lazy = state(ast::Flag::SwapGreed, self.lazy);
        if let Some(is_on) = set.flag_state(ast::Flag::CaseInsensitive) {
            self.case = if is_on { Case::Ignored } else { Case::Exact };
        }
    }
}
