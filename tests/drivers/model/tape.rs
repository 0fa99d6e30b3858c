//! A tape of calls and of what they must give. The model records it, and a scanner plays it.

use std::cell::RefCell;
use std::ops::Range;

#[derive(Debug, Clone, PartialEq)]
pub enum Call {
    Bump(usize),
    Less(usize),
    Input,
    Peek,
    Begin(bool),
    Push(bool),
    Pop,
    Terminate,
    More,
    SetLineStart(bool),
    Seek(usize),
    Locate(usize),
    Checkpoint,
    Rewind(usize),
    MarkStart,
    Emit(u32),
    EmitAt(u32, Range<usize>),
    SetLine(usize),
    Look,
    /// Only a parser makes these two. After `Clone` it goes on with the clone.
    Next,
    Clone,
    /// Ends an action with this value, or the parser.
    Give(Option<u32>),
}

/// `None` where the manual promises nothing.
#[derive(Debug, Clone, Copy)]
pub struct Line(pub Option<usize>);

impl PartialEq for Line {
    fn eq(&self, other: &Self) -> bool {
        self.0.zip(other.0).is_none_or(|(one, other)| one == other)
    }
}

pub type Place = (Line, usize);

pub fn place((line, column): (usize, usize)) -> Place {
    (Line(Some(line)), column)
}

#[derive(Debug, Clone, PartialEq)]
pub enum Item {
    Token(u32),
    /// Its kind, span and place.
    Error(String, Range<usize>, Place),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Answer {
    /// An action has begun, with this `yytext`.
    Matched(Vec<u8>),
    Yielded(Option<Item>),
    Symbol(Option<u32>),
    Located(Place),
    Seen { span: Range<usize>, slice: Vec<u8>, places: [Place; 2], line_start: bool, other: bool },
}

#[derive(Debug, Clone, PartialEq)]
pub enum Entry {
    Call(Call),
    Answer(Answer),
}

thread_local! {
    /// The entries, and how many have been played.
    pub static TAPE: RefCell<(Vec<Entry>, usize)> = RefCell::default();
}

fn advance() -> Entry {
    TAPE.with_borrow_mut(|(entries, played)| {
        *played += 1;
        entries[*played - 1].clone()
    })
}

pub fn call() -> Call {
    match advance() {
        Entry::Call(call) => call,
        Entry::Answer(_) => panic!("the scanner did not give the last answer"),
    }
}

pub fn answer(found: Answer) {
    let found = Entry::Answer(found);
    assert!(advance() == found, "in place of the last entry the scanner gave {found:?}");
}

pub fn bytes(text: &(impl AsRef<[u8]> + ?Sized)) -> Vec<u8> {
    text.as_ref().to_vec()
}
