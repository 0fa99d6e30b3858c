//! Translates C to Rust, a statement at a time.
//!
//! A method gives `None` where it is not sure what the C means. The statement then becomes a
//! `todo!` with its C beside it. Whatever the spec uses but does not define, be it a function, a
//! macro or a variable, is reached through a *stub*: a function for the user to write, once.

mod assignments;
mod control;
mod expressions;
mod facts;
mod flex;
mod functions;
mod items;
mod library;
mod operators;
mod printing;
mod statements;
mod stubs;
mod tokens;
mod types;
mod value;
mod variables;
mod whole;
mod yylval;

pub use whole::{Input, Piece, Translation, translate};

use super::c::{Code, Unit};
use super::names::Namespace;
use facts::Facts;
use flex::TextState;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use value::Ty;
use variables::{Field, Variable};

/// Statements of Rust, a line each.
type Lines = Vec<String>;

/// The steps that one piece of code may take. Some are translated twice, so nesting multiplies.
const MOST_STEPS: usize = 50_000;

struct Translator<'a> {
    input: &'a Input<'a>,
    unit: &'a Unit,
    facts: Facts,
    /// Functions, constants and local variables, which could hide each other.
    names: Namespace,
    field_names: Namespace,
    variant_names: Namespace,
    constant_names: Namespace,
    /// The members of the state, by the C's name for them; `None` if that stays unseen.
    fields: HashMap<String, Option<Field>>,
    /// `None` for one that is a stub, or is being translated.
    functions: HashMap<String, Option<Rc<functions::Translated>>>,
    /// How many functions are being translated, one for the sake of another.
    call_depth: usize,
    /// The variables of the code before the first rule.
    shared_locals: Vec<(String, Option<Variable>)>,
    frame: Frame,
}

/// An item that the Rust refers to.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Need {
    Stub {
        key: String,
        name: String,
        c: Rc<str>,
    },
    Function(String),
    Field(String),
    Integer(String),
    Constant(String),
    Token(String),
    CharToken,
    CodeToken,
    /// The functions of these names.
    TokenOf,
    Yylineno,
    Yylex,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Role {
    #[default]
    Action,
    /// The code before the first rule.
    Prologue,
    /// `YY_USER_ACTION`
    Before,
    Function(Ty),
    Main,
    /// The first value of a variable in the state.
    Initializer,
}

/// The translation of one piece of code, under way.
#[derive(Debug, Default)]
struct Frame {
    role: Role,
    /// Names it in a `todo!`, and sets its variables apart from those of other code.
    label: String,
    code: Rc<Code>,
    /// The innermost last. `None` for one whose declaration is left to do.
    locals: Vec<(String, Option<Variable>)>,
    changed_locals: HashSet<String>,
    /// The local that stands for `yylval`, which the next token takes with it.
    value: Option<String>,
    jumps: Vec<control::Jump>,
    text: TextState,
    /// The C of the present statement.
    statement: Rc<str>,
    needs: Vec<Need>,
    /// For each `todo!`, the macros that its statement came from.
    todos: Vec<Vec<Rc<str>>>,
    steps: usize,
}

/// A place to go back to.
#[derive(Clone, Copy)]
struct Mark {
    needs: usize,
    todos: usize,
}

impl Translator<'_> {
    fn step(&mut self) -> Option<()> {
        self.frame.steps += 1;
        (self.frame.steps < MOST_STEPS).then_some(())
    }

    fn need(&mut self, need: Need) {
        self.frame.needs.push(need);
    }

    fn mark(&self) -> Mark {
        Mark { needs: self.frame.needs.len(), todos: self.frame.todos.len() }
    }

    fn go_back(&mut self, mark: Mark) {
        self.frame.needs.truncate(mark.needs);
        self.frame.todos.truncate(mark.todos);
    }

    /// Leaves no needs behind if it fails.
    fn attempt<T>(&mut self, translate: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mark = self.mark();
        let result = translate(self);
        if result.is_none() {
            self.go_back(mark);
        }
        result
    }

    fn in_frame<T>(&mut self, frame: Frame, translate: impl FnOnce(&mut Self) -> T) -> (T, Frame) {
        let outer = std::mem::replace(&mut self.frame, frame);
        let result = translate(self);
        (result, std::mem::replace(&mut self.frame, outer))
    }
}

impl Frame {
    fn calls_stub(&self) -> bool {
        self.needs.iter().any(|need| matches!(need, Need::Stub { .. }))
    }
}

/// `head { lines }`, over several lines.
fn braced(head: &str, lines: Lines) -> Lines {
    let indent = |line: String| if line.is_empty() { line } else { format!("    {line}") };
    let open = format!("{head} {{").trim_start().to_owned();
    [open].into_iter().chain(lines.into_iter().map(indent)).chain(["}".into()]).collect()
}

fn one_line(lines: &[String]) -> String {
    lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ")
}
