//! A tape of calls and of what they must give. The model records it, and a scanner plays it.

use crate::routine;
use std::cell::RefCell;
use std::ops::Range;

/// The code that makes a call.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Caller {
    Parser,
    Action,
    Before,
    After,
}

/// A `bool` for a condition is whether it is `OTHER`.
#[derive(Debug, Clone, PartialEq)]
pub enum Call {
    Next,
    Bump(usize),
    Less(usize),
    Input,
    Peek,
    Begin(bool),
    Push(bool),
    Pop,
    Top,
    Terminate,
    More,
    Reject,
    Echo,
    Unput(char),
    PushInput(Vec<u8>),
    Depth,
    SetLineStart(bool),
    Seek(usize),
    Locate(usize),
    Checkpoint,
    Rewind(usize),
    MarkStart,
    Emit(u32),
    EmitAt(u32, Range<usize>),
    SetLine(usize),
    /// Asks for the token, and for what decides the next one.
    Look,
    StartPlace,
    EndPlace,
    /// The parser goes on with a clone.
    Clone,
    /// The parser goes on with a new scanner, which it rewinds to where the old one is.
    Renew,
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

#[derive(Clone, PartialEq)]
pub struct Bytes(pub Vec<u8>);

impl std::fmt::Debug for Bytes {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match str::from_utf8(&self.0) {
            Ok(text) => write!(out, "{text:?}"),
            Err(_) => write!(out, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}

pub fn bytes(text: &(impl AsRef<[u8]> + ?Sized)) -> Bytes {
    Bytes(if routine::is_timed() { Vec::new() } else { text.as_ref().to_vec() })
}

/// The first bytes of the remainder. A stream may not have read them all.
#[derive(Debug, Clone)]
pub struct Ahead(Bytes);

pub fn ahead(text: &(impl AsRef<[u8]> + ?Sized)) -> Ahead {
    Ahead(Bytes(text.as_ref().iter().copied().take(6).collect()))
}

impl PartialEq for Ahead {
    fn eq(&self, other: &Self) -> bool {
        self.0.0.iter().zip(&other.0.0).all(|(one, other)| one == other)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Item {
    Token(u32),
    /// Its kind, span and place.
    Error(String, Range<usize>, Place),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Answer {
    /// The `yytext` of this code, when it begins and again when it ends.
    Text(Caller, Bytes),
    /// The text and span of a capture.
    Group(Option<(Bytes, Range<usize>)>),
    Yielded(Option<Item>),
    /// What has been echoed since the last such answer.
    Written(Bytes),
    Symbol(Option<u32>),
    Number(usize),
    Located(Place),
    Seen { span: Range<usize>, slice: Bytes, ahead: Ahead, line_start: bool, other: bool },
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

pub fn call(caller: Caller) -> Call {
    routine::call(caller).unwrap_or_else(|| match advance() {
        Entry::Call(call) => call,
        Entry::Answer(_) => panic!("the scanner did not give the last answer"),
    })
}

pub fn answer(found: Answer) {
    if let Some(found) = routine::note(found).map(Entry::Answer) {
        assert!(advance() == found, "in place of the last entry the scanner gave {found:?}");
    }
}
