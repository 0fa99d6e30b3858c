//! The scanner's type, as its user sees it. Names that begin with `Yy` stand for the spec's types.
#![cfg(not(skeleton))]

use super::stand_ins::*;

#[allow(dead_code, private_interfaces, private_bounds, nonstandard_style, clippy::upper_case_acronyms, clippy::type_complexity)]
#[rustfmt::skip]
pub struct Lexer<'input> {
    /// The user's state, which actions know as `yy.state`.
    pub state: YyState,
    yy_controls: yy_Lexer::Controls<'input, YyQueued>,
    #[cfg(generics)]
    yy_parameters: core::marker::PhantomData<fn() -> YyParameters>,
}

#[allow(dead_code, private_interfaces, private_bounds, clippy::all, clippy::pedantic, clippy::nursery)]
#[rustfmt::skip]
impl<'input> Lexer<'input> {
    /// A scanner for `source`, with the default state.
    #[inline]
    pub fn new(source: &'input YySource) -> Self where for<'yy> YyState: core::default::Default {
        Self::with_state(source, core::default::Default::default())
    }

    /// A scanner for `source`, with the given state.
    #[inline]
    pub fn with_state(source: &'input YySource, state: YyState) -> Self {
        #[cfg(not(text))]
        let source: &'input [u8] = core::convert::AsRef::as_ref(source);
        #[cfg(stream)]
        let source = std::boxed::Box::new(yy_Lexer::as_bytes(source));
        Self::yy_new(yy_Lexer::Input::new(source), state)
    }

    #[inline]
    fn yy_new(yy_input: yy_Lexer::Input<'input>, state: YyState) -> Self {
        let yy_controls = yy_Lexer::Controls { scanner: yy_Lexer::Scanner::new(yy_input), queue: core::default::Default::default() };
        #[cfg(generics)]
        return Self { state, yy_controls, yy_parameters: core::marker::PhantomData };
        #[cfg(not(generics))]
        Self { state, yy_controls }
    }

    #[cfg(stream)]
    /// A scanner that reads from `reader`, with the default state. It does its own buffering.
    pub fn from_reader(reader: impl YyRead + 'input) -> Self where for<'yy> YyState: core::default::Default {
        Self::from_reader_with_state(reader, core::default::Default::default())
    }

    #[cfg(stream)]
    /// A scanner that reads from `source`, with the given state.
    pub fn from_reader_with_state(source: impl YyRead + 'input, state: YyState) -> Self {
        Self::yy_new(yy_Lexer::Input::new(std::boxed::Box::new(source)), state)
    }

    /// The place of the last token, in bytes of the input.
    #[inline]
    pub fn span(&self) -> core::ops::Range<usize> {
        self.yy_controls.scanner.span()
    }

    /// The text of the last token.
    #[inline]
    pub fn slice(&self) -> &YyText {
        yy_Lexer::slice(self.yy_controls.scanner.input.text(), self.yy_controls.scanner.token())
    }

    /// The input after the last token; of a stream, as much as has been read.
    #[inline]
    pub fn remainder(&self) -> &YyText {
        &self.yy_controls.scanner.input.text()[self.yy_controls.scanner.position()..]
    }

    /// The line on which the last token starts, from 1.
    #[inline]
    pub fn line(&self) -> usize {
        self.yy_controls.scanner.place(self.yy_controls.scanner.token().start).0
    }

    /// The column at which the last token starts, from 1.
    #[inline]
    pub fn column(&self) -> usize {
        self.yy_controls.scanner.place(self.yy_controls.scanner.token().start).1
    }

    /// The tokens, each between its start and its end, as LALRPOP takes them.
    pub fn spanned(self) -> LexerSpanned<'input> {
        LexerSpanned { lexer: self }
    }

    /// The current start condition.
    #[inline]
    pub fn condition(&self) -> LexerCondition {
        LexerCondition::YY_ALL[self.yy_controls.scanner.cursor.condition]
    }

    /// Scans in `condition` from the next token on.
    #[inline]
    pub fn begin(&mut self, condition: LexerCondition) {
        self.yy_controls.scanner.cursor.condition = condition as usize;
    }

    #[cfg(stack)]
    /// Saves the current condition on the stack, and begins `condition`.
    #[inline]
    pub fn push_state(&mut self, condition: LexerCondition) {
        let yy_cursor = &mut self.yy_controls.scanner.cursor;
        yy_cursor.stack.push(core::mem::replace(&mut yy_cursor.condition, condition as usize));
    }

    #[cfg(stack)]
    /// Returns to the condition that was saved last, or to `INITIAL` if there is none.
    #[inline]
    pub fn pop_state(&mut self) {
        let yy_cursor = &mut self.yy_controls.scanner.cursor;
        yy_cursor.condition = yy_cursor.stack.pop().unwrap_or(0);
    }

    #[cfg(stack)]
    /// The condition to which `pop_state` would return.
    pub fn top_state(&self) -> LexerCondition {
        LexerCondition::YY_ALL[self.yy_controls.scanner.cursor.stack.last().copied().unwrap_or(0)]
    }

    /// The text of the token as it stands after `less`, `bump` or `input`.
    #[inline]
    pub fn text(&self) -> &YyText {
        self.slice()
    }

    /// Takes the next character of the input into the token.
    pub fn input(&mut self) -> core::option::Option<yy_Lexer::Symbol> {
        self.yy_controls.scanner.input()
    }

    /// What `input` would give, without taking it.
    pub fn peek(&mut self) -> core::option::Option<yy_Lexer::Symbol> {
        self.yy_controls.scanner.peek()
    }

    /// Ends the scan once this action has ended.
    pub fn terminate(&mut self) {
        self.yy_controls.scanner.terminate();
    }

    /// Whether `^` rules can match the next token.
    pub fn at_line_start(&self) -> bool {
        self.yy_controls.scanner.at_line_start()
    }

    #[cfg(line_start)]
    /// Says whether `^` rules can match the next token.
    pub fn set_line_start(&mut self, line_start: bool) {
        self.yy_controls.scanner.set_line_start(line_start);
    }

    #[cfg(less)]
    /// Keeps the first `length` bytes of the token, and gives the rest back to the input.
    #[inline]
    pub fn less(&mut self, length: usize) {
        self.yy_controls.less(length);
    }

    #[cfg(more)]
    /// Makes this token the beginning of the next.
    pub fn more(&mut self) {
        self.yy_controls.scanner.more();
    }

    #[cfg(reject)]
    /// Goes on to the next best match at this place, once this action has ended.
    pub fn reject(&mut self) {
        self.yy_controls.scanner.reject();
    }

    #[cfg(own_emit)]
    /// Queues a token. Queued tokens come before the value of the action.
    pub fn emit(&mut self, token: YyToken) {
        self.yy_controls.yy_enqueue(token, core::option::Option::None);
    }

    #[cfg(echo)]
    /// Writes the token to the output.
    pub fn echo(&mut self) {
        self.yy_controls.scanner.echo();
    }

    #[cfg(unput)]
    /// Puts `symbol` in front of the input, so that it is read next.
    pub fn unput(&mut self, symbol: yy_Lexer::Symbol) {
        self.yy_controls.scanner.unput(symbol);
    }

    #[cfg(push_input)]
    /// Scans all of `reader` once this action has ended, and then goes on with the current input.
    pub fn push_input(&mut self, reader: impl YyRead + 'input) {
        self.yy_controls.scanner.push_input(yy_Lexer::Input::new(std::boxed::Box::new(reader)));
    }

    #[cfg(push_input)]
    /// The number of pushed inputs that have not yet ended.
    pub fn input_depth(&self) -> usize {
        self.yy_controls.scanner.input_depth()
    }
}

/// The tokens of a [`Lexer`], each between its start and its end.
#[allow(dead_code, nonstandard_style, private_bounds)]
#[rustfmt::skip]
pub struct LexerSpanned<'input> {
    /// The scanner, for its state and its place.
    pub lexer: Lexer<'input>,
}

// The block is there to bear the attributes once.
#[allow(private_bounds, clippy::all)]
#[rustfmt::skip]
const _: () = {
impl<'input> core::ops::Deref for Lexer<'input> {
    type Target = yy_Lexer::Controls<'input, YyQueued>;
    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.yy_controls
    }
}

impl<'input> core::ops::DerefMut for Lexer<'input> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.yy_controls
    }
}

impl<'input> core::iter::FusedIterator for Lexer<'input> {}

#[cfg(not(stream))]
impl<'input> core::clone::Clone for Lexer<'input> where for<'yy> YyState: core::clone::Clone, for<'yy> YyQueued: core::clone::Clone {
    fn clone(&self) -> Self {
        Self { state: core::clone::Clone::clone(&self.state), yy_controls: core::clone::Clone::clone(&self.yy_controls), ..*self }
    }
}

impl<'input> core::fmt::Debug for Lexer<'input> {
    fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        out.debug_struct("Lexer").field("condition", &self.condition()).field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<'input> core::iter::Iterator for LexerSpanned<'input> {
    type Item = core::result::Result<(usize, YyToken, usize), YyError>;
    #[inline]
    fn next(&mut self) -> core::option::Option<Self::Item> {
        let (yy_item, yy_span) = (core::iter::Iterator::next(&mut self.lexer)?, self.lexer.span());
        core::option::Option::Some(yy_item.map(|yy_token| (yy_span.start, yy_token, yy_span.end)))
    }
}

impl<'input> core::iter::FusedIterator for LexerSpanned<'input> {}

#[cfg(not(stream))]
impl<'input> core::clone::Clone for LexerSpanned<'input> where for<'yy> Lexer<'input>: core::clone::Clone {
    fn clone(&self) -> Self {
        Self { lexer: core::clone::Clone::clone(&self.lexer) }
    }
}

impl<'input> core::fmt::Debug for LexerSpanned<'input> {
    fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        out.debug_struct("LexerSpanned").field("lexer", &self.lexer).finish()
    }
}
};

#[cfg(main)]
/// Scans the files that the arguments name, in turn, or else standard input.
#[allow(unused_imports, clippy::all, clippy::pedantic)]
#[rustfmt::skip]
fn main() -> std::process::ExitCode {
    use yy_Lexer::{ByDebug as _, ByDisplay as _};
    let mut yy = Lexer::from_reader(std::io::empty());
    yy.yy_controls.scanner.start_program();
    while let core::option::Option::Some(yy_error) = core::iter::Iterator::find_map(&mut yy, core::result::Result::err) {
        yy.yy_controls.scanner.report(&(&yy_Lexer::Message(yy_error)).text());
    }
    yy.yy_controls.scanner.end_program()
}
