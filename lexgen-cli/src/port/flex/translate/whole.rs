//! All the C of one spec: its actions, the code around them, and what they come to need.

use super::facts::Facts;
use super::statements::inside;
use super::{Frame, Lines, Need, Role, Translator, braced, one_line};
use crate::port::flex::c::{self, Declaration, Kind, Type, Unit};
use crate::port::flex::names::Namespace;
use crate::port::flex::survey::Survey;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// Real specs are settled after three or four.
const MOST_PASSES: usize = 8;

/// The names that the translation itself gives to variables and functions.
const RESERVED: [&str; 11] = [
    "previous",
    "argument",
    "yylval",
    "yytoken",
    "cut_text",
    "at_line_start",
    "token_of",
    "yylex",
    "yylineno",
    "main",
    "drop",
];

pub struct Input<'a> {
    pub unit: &'a Unit,
    /// The parser's, with the numbers of the tokens.
    pub header: Option<&'a Unit>,
    pub survey: &'a Survey,
    /// The Rust name for each in C.
    pub conditions: &'a HashMap<String, String>,
    /// The label and C of each action.
    pub actions: Vec<(String, String)>,
    /// The pieces of code before the first rule.
    pub prologue: Vec<String>,
    /// The labels of the actions that may run with no text.
    pub may_be_empty: HashSet<String>,
    /// The struct that `yyextra` points to.
    pub extra_type: Option<String>,
    /// `%option yylineno`
    pub counts_lines: bool,
    /// Some rule begins with `^`.
    pub has_anchors: bool,
    /// `yyout` may be something other than standard output.
    pub redirects_output: bool,
    /// If not, the bytes of a string in the C are lost in reading it as text.
    pub is_utf8: bool,
}

/// One piece of C as Rust.
#[derive(Debug, Clone, Default)]
pub struct Piece {
    pub lines: Vec<String>,
    /// The same as an action of one line, if the C was one and it fits.
    pub short: Option<String>,
    pub has_todo: bool,
    pub calls_stub: bool,
}

#[derive(Debug, Default)]
pub struct Translation {
    pub actions: Vec<Piece>,
    pub prologue: Vec<Piece>,
    /// `YY_USER_INIT` and `YY_USER_ACTION`.
    pub first_call: Option<Piece>,
    pub before: Option<Piece>,
    /// The tokens and the state, which come before the rules.
    pub types: String,
    /// Functions and stubs, which come after them.
    pub functions: String,
    pub has_tokens: bool,
    pub has_state: bool,
    /// `main` is translated, and so reads a stream.
    pub has_main: bool,
    pub stubs: usize,
    /// The tokens that the parser's header lacks.
    pub unnumbered: Vec<String>,
    pub notes: Vec<String>,
}

pub fn translate(input: &Input) -> Translation {
    let mut facts = Facts::default();
    for pass in 1.. {
        (facts.has_changed, facts.is_final) = (false, pass == MOST_PASSES);
        let mut translator = Translator::new(input, facts);
        let translation = translator.everything();
        facts = translator.facts;
        if !facts.has_changed || facts.is_final {
            return translation;
        }
    }
    unreachable!("the last pass returns")
}

impl<'a> Translator<'a> {
    fn new(input: &'a Input<'a>, facts: Facts) -> Self {
        let taken = input.conditions.values().map(String::as_str).chain(RESERVED);
        Self {
            input,
            unit: input.unit,
            names: Namespace::without(taken),
            field_names: Namespace::default(),
            variant_names: Namespace::keeping(facts.payloads.keys()),
            constant_names: Namespace::default(),
            facts,
            fields: HashMap::new(),
            functions: HashMap::new(),
            call_depth: 0,
            shared_locals: Vec::new(),
            frame: Frame::default(),
        }
    }

    fn everything(&mut self) -> Translation {
        let input = self.input;
        // Variants are named in the knowledge of all tokens, which the first pass lacks.
        self.facts.has_changed = !self.facts.has_begun;
        self.facts.has_begun = true;
        let mut out = Translation { first_call: self.first_call(), ..Translation::default() };
        out.prologue = input
            .prologue
            .iter()
            .map(|c| self.piece(Role::Prologue, "before the first rule", c))
            .collect();
        out.before = self.hook(Role::Before, "YY_USER_ACTION");
        out.actions =
            input.actions.iter().map(|(label, c)| self.piece(Role::Action, label, c)).collect();
        self.write_items(&mut out);
        out
    }

    fn hook(&mut self, role: Role, name: &str) -> Option<Piece> {
        self.unit.macros.get(name)?;
        Some(self.piece(role, name, name)).filter(|piece| !piece.lines.is_empty())
    }

    fn first_call(&mut self) -> Option<Piece> {
        let mut piece = self.hook(Role::Prologue, "YY_USER_INIT")?;
        self.shared_locals.clear();
        let of = Type { name: "bool".into(), ..Type::default() };
        let flag = self.field(
            "has begun",
            Declaration { name: "has_begun".into(), of, ..Declaration::default() },
        )?;
        self.need(Need::Field(flag.key));
        piece.lines =
            braced(&format!("if !std::mem::replace(&mut {}, true)", flag.code), piece.lines);
        Some(piece)
    }

    /// Expands the macros that it can translate. The others become stubs, if that leaves less to do.
    fn piece(&mut self, role: Role, label: &str, source: &str) -> Piece {
        let (mut lines, mut frame) = self.lines(role, label, source, &HashSet::new());
        let macros: HashSet<String> =
            frame.todos.iter().flatten().map(|name| name.to_string()).collect();
        if !macros.is_empty() {
            let (other_lines, other) = self.lines(role, label, source, &macros);
            if other.todos.is_empty() {
                (lines, frame) = (other_lines, other);
            }
        }
        let (has_todo, calls_stub) = (!frame.todos.is_empty(), frame.calls_stub());
        let short = (!source.contains('\n')).then(|| short_form(source, &lines)).flatten();
        self.frame.needs.append(&mut frame.needs);
        if role == Role::Prologue {
            self.shared_locals = frame.locals;
        }
        Piece { lines, short, has_todo, calls_stub }
    }

    fn lines(
        &mut self,
        role: Role,
        label: &str,
        source: &str,
        unexpanded: &HashSet<String>,
    ) -> (Lines, Frame) {
        let code = Rc::new(c::read(source, &self.unit.macros, unexpanded));
        let locals = self.shared_locals.clone();
        let frame =
            Frame { role, label: label.into(), code: code.clone(), locals, ..Frame::default() };
        let (mut lines, mut frame) = self.in_frame(frame, |this| match &code.statements[..] {
            all if role == Role::Prologue => this.statements(all, false),
            [whole, rest @ ..] if rest.iter().all(|it| matches!(it.kind, Kind::Empty)) => {
                this.block(inside(whole), role == Role::Action)
            }
            all => this.block(all, role == Role::Action),
        });
        // The action that follows would have to know.
        if role == Role::Before && (!frame.text.is_in_step() || frame.text.is_shortened) {
            lines.push(format!("todo!(\"{label} changes yytext\");"));
            frame.todos.push(Vec::new());
        }
        (lines, frame)
    }
}

fn short_form(source: &str, lines: &[String]) -> Option<String> {
    let is_comment = |line: &String| line.trim_start().starts_with("//");
    let line = match lines {
        [c, todo] if is_comment(c) && todo.starts_with("todo!") => {
            return Some(format!("{} // {source}", todo.trim_end_matches(';')));
        }
        [code @ .., comment] if is_comment(comment) && !code.iter().any(is_comment) => {
            return Some(format!("{} {comment}", short_form(source, code)?));
        }
        _ if lines.iter().any(is_comment) => return None,
        _ if source.starts_with('{') => format!("{{ {} }}", one_line(lines)).replace("{  }", "{ }"),
        [] => ";".into(),
        _ if source.starts_with(';') => format!("; {}", one_line(lines)),
        _ => one_line(lines),
    };
    (line.len() <= 100 || lines.len() == 1).then_some(line)
}
