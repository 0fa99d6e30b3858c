//! Every call of a scanner: the one table that the emitter, the warnings, the porter and the editor read.
//!
//! Each is a method of the run time's `Scanner`, with the same name and parameters.

use Effect::*;
use Type::*;

#[derive(Debug, Clone, Copy)]
pub struct Call {
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Type)],
    pub result: Option<Type>,
    /// Whether it takes `&mut self`.
    pub is_mutating: bool,
    pub need: Need,
    pub reach: Reach,
    pub effect: Option<Effect>,
    /// Its names in flex.
    pub flex: &'static [&'static str],
    /// One sentence or two, for rustdoc and for the editor.
    pub doc: &'static str,
}

/// What a scanner must have for a call to exist.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Nothing,
    /// Its input is in memory.
    Memory,
    /// `%option feed`.
    Feed,
    // The rest are there if the spec's code may make such a call.
    Captures,
    Echo,
    Less,
    LineStart,
    Mark,
    More,
    PushInput,
    Queue,
    Reject,
    Renumber,
    Stack,
    Unput,
}

/// Where the method is. A new call is always `Deref`, so that it cannot collide with a method that
/// a user has given the scanner's type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// On the type that the scanner derefs to.
    Deref,
    /// On the scanner's own type too, if the spec names a call with the same need, or hands `yy` on.
    Own,
}

/// What a call does that the warnings must allow for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    ChangesCondition,
    /// The next match does not begin where the token ends, or not in the same way.
    Moves,
    /// It moves, and a rule that has lost may run.
    Rejects,
}

/// The types of parameters and results.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Bool,
    Number,
    Span,
    LineAndColumn,
    Text,
    Bytes,
    Symbol,
    MaybeSymbol,
    Condition,
    Token,
    Reader,
    Writer,
    Checkpoint,
    BorrowedCheckpoint,
    Capture,
    SpanOfCapture,
}

const LENGTH: &[(&str, Type)] = &[("length", Number)];
const OFFSET: &[(&str, Type)] = &[("offset", Number)];
const CONDITION: &[(&str, Type)] = &[("condition", Condition)];

#[rustfmt::skip]
pub const CALLS: &[Call] = &[
    asks("span", Span, "The place of the last token, in bytes of the input.").own().flex(&["yylloc"]),
    asks("slice", Text, "The text of the last token.").own(),
    asks("text", Text, "The text of the token as it stands after `less`, `bump` or `input`.").own(),
    asks("remainder", Text, "The input after the last token; of a stream, as much as has been read.").own(),
    asks("source", Text, "The whole input.").needs(Need::Memory),
    asks("span_of", SpanOfCapture, "The place of a capture, in bytes of the input. For an `Option` it gives an `Option`.")
        .takes(&[("capture", Capture)]).needs(Need::Captures),

    asks("line", Number, "The line on which the last token starts, from 1.").own().flex(&["yylineno"]),
    asks("column", Number, "The column at which the last token starts, from 1.").own().flex(&["yycolumn"]),
    asks("end_line", Number, "The line of the place just after the last token."),
    asks("end_column", Number, "The column of the place just after the last token."),
    asks("locate", LineAndColumn, "The line and column of the character at `offset`, or of the end if that is before it.")
        .takes(OFFSET).needs(Need::Memory),
    does("set_line", "Makes `line` the number of the line on which this token ends.")
        .takes(&[("line", Number)]).needs(Need::Renumber),
    does("mark_start", "Makes the next token or error that is yielded begin where this match begins.").needs(Need::Mark),

    asks("condition", Condition, "The current start condition.").own().flex(&["YY_START", "YYSTATE"]),
    does("begin", "Scans in `condition` from the next token on.")
        .takes(CONDITION).own().has(ChangesCondition).flex(&["BEGIN"]),
    does("push_state", "Saves the current condition on the stack, and begins `condition`.")
        .takes(CONDITION).needs(Need::Stack).own().has(ChangesCondition).flex(&["yy_push_state"]),
    does("pop_state", "Returns to the condition that was saved last, or to `INITIAL` if there is none.")
        .needs(Need::Stack).own().has(ChangesCondition).flex(&["yy_pop_state"]),
    asks("top_state", Condition, "The condition to which `pop_state` would return.")
        .needs(Need::Stack).own().flex(&["yy_top_state"]),

    does("less", "Keeps the first `length` bytes of the token, and gives the rest back to the input.")
        .takes(LENGTH).needs(Need::Less).own().has(Moves).flex(&["yyless"]),
    does("bump", "Takes `length` more bytes into the token.").takes(LENGTH).has(Moves),
    does("input", "Takes the next character of the input into the token, and gives it.")
        .gives(MaybeSymbol).own().has(Moves).flex(&["input", "yyinput"]),
    does("peek", "What `input` would give, without taking it.").gives(MaybeSymbol).own(),
    does("seek", "Starts the next token at `offset`.").takes(OFFSET).needs(Need::Memory).has(Moves),
    asks("checkpoint", Checkpoint, "Saves the place, the conditions and the queued tokens, but not `state`.")
        .needs(Need::Memory),
    does("rewind", "Goes to a checkpoint. One from another input must fit this one, or it is a bad offset.")
        .takes(&[("checkpoint", BorrowedCheckpoint)]).needs(Need::Memory).has(Moves),
    does("more", "Makes this token the beginning of the next.").needs(Need::More).own().flex(&["yymore"]),
    does("reject", "Goes on to the next best match at this place, once this action has ended.")
        .needs(Need::Reject).own().has(Rejects).flex(&["REJECT"]),
    does("terminate", "Ends the scan once this action has ended.").own().has(Moves).flex(&["yyterminate"]),
    asks("at_line_start", Bool, "Whether `^` rules can match the next token.").own().flex(&["YY_AT_BOL"]),
    does("set_line_start", "Says whether `^` rules can match the next token.")
        .takes(&[("line_start", Bool)]).needs(Need::LineStart).own().has(Moves).flex(&["yy_set_bol"]),

    does("emit", "Queues a token. Queued tokens come before the value of the action.")
        .takes(&[("token", Token)]).needs(Need::Queue).own(),
    does("emit_at", "Queues a token with a span of its own.")
        .takes(&[("token", Token), ("span", Span)]).needs(Need::Queue),
    does("echo", "Writes the token to the output.").needs(Need::Echo).own().flex(&["ECHO"]),
    does("set_output", "Has what is echoed written to `writer`, and not to standard output.")
        .takes(&[("writer", Writer)]).needs(Need::Echo),

    does("unput", "Puts `symbol` in front of a stream's input, so that it is read next.")
        .takes(&[("symbol", Symbol)]).needs(Need::Unput).own().has(Moves).flex(&["unput"]),
    does("push_input", "Has a stream scan all of `reader` once this action has ended, and then go on with its input.")
        .takes(&[("reader", Reader)]).needs(Need::PushInput).own().has(Moves).flex(&["yypush_buffer_state"]),
    asks("input_depth", Number, "The number of inputs that were pushed on a stream and have not yet ended.")
        .needs(Need::PushInput).own(),

    does("feed", "Adds `bytes` to the input, with `%option feed`.").takes(&[("bytes", Bytes)]).needs(Need::Feed).own(),
    does("finish", "Says that nothing more will be fed.").needs(Need::Feed).own(),
    asks("is_finished", Bool, "After `None` from a scanner that is fed: whether it has ended, or only needs more input.")
        .needs(Need::Feed).own(),
];

/// A call that changes the scanner.
const fn does(name: &'static str, doc: &'static str) -> Call {
    let (need, reach) = (Need::Nothing, Reach::Deref);
    Call {
        name,
        parameters: &[],
        result: None,
        is_mutating: true,
        need,
        reach,
        effect: None,
        flex: &[],
        doc,
    }
}

/// A call that changes nothing.
const fn asks(name: &'static str, result: Type, doc: &'static str) -> Call {
    Call { is_mutating: false, ..does(name, doc).gives(result) }
}

impl Call {
    const fn takes(self, parameters: &'static [(&'static str, Type)]) -> Self {
        Self { parameters, ..self }
    }

    const fn gives(self, result: Type) -> Self {
        Self { result: Some(result), ..self }
    }

    const fn needs(self, need: Need) -> Self {
        Self { need, ..self }
    }

    const fn own(self) -> Self {
        Self { reach: Reach::Own, ..self }
    }

    const fn has(self, effect: Effect) -> Self {
        Self { effect: Some(effect), ..self }
    }

    const fn flex(self, flex: &'static [&'static str]) -> Self {
        Self { flex, ..self }
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        CALLS.iter().find(|call| call.name == name)
    }

    /// The call that flex spells as `word`.
    pub fn in_flex(word: &str) -> Option<&'static Self> {
        CALLS.iter().find(|call| call.flex.contains(&word))
    }

    /// As in `less(length)`.
    pub fn usage(&self) -> String {
        let parameters = Vec::from_iter(self.parameters.iter().map(|parameter| parameter.0));
        format!("{}({})", self.name, parameters.join(", "))
    }

    /// As in `locate(offset) -> (usize, usize)`, for a scanner of text.
    pub fn signature(&self) -> String {
        let result = match self.result {
            Some(Bool) => "bool",
            Some(Number) => "usize",
            Some(Span) => "Range<usize>",
            Some(LineAndColumn) => "(usize, usize)",
            Some(Text) => "&str",
            Some(MaybeSymbol) => "Option<char>",
            Some(Condition) => "Condition",
            Some(Checkpoint) => "Checkpoint",
            _ => return self.usage(),
        };
        format!("{} -> {result}", self.usage())
    }
}
