//! What the manual says of each call, with no buffer, no cache and no fast path. The model draws
//! the calls as it goes, and records them with its answers. `next.rs` has the call of that name.

use crate::rules::{Match, Rule};
use crate::tape::{Answer, Bytes, Call, Caller, Entry, Item, Line, Place, ahead, bytes};
use crate::text::Text;
use crate::{Random, Setup};
use std::collections::VecDeque;
use std::ops::Range;

#[derive(Clone)]
pub struct Queued {
    pub item: Item,
    /// As offsets.
    pub span: Option<Range<usize>>,
    /// A `seek` came after it.
    pub is_left: bool,
}

/// The latest match, as `reject` needs it.
#[derive(Clone)]
pub struct Choice {
    /// Where its token starts, and where the match does, after what `more` has gathered.
    pub start: usize,
    pub from: usize,
    /// The other matches, with the best last.
    pub others: Vec<Match>,
    pub is_rejected: bool,
}

/// What stays with an input while another is read. Places are indexes.
#[derive(Clone, Default)]
pub struct Position {
    pub token: Range<usize>,
    /// What `set_line_start` said of the next match, and of the last one at its index.
    pub said: Option<bool>,
    pub said_at: Option<(usize, bool)>,
    /// Each renumbered line, and its number unless the scanner may have forgotten it.
    numbers: Vec<(usize, Option<usize>)>,
}

/// All that a checkpoint saves.
#[derive(Clone, Default)]
pub struct State {
    pub at: Position,
    /// The span of a queued item, while that is the last one yielded.
    pub own_span: Option<Range<usize>>,
    pub sought: Option<usize>,
    pub in_other: bool,
    stack: Vec<bool>,
    pub queue: VecDeque<Queued>,
    pub mark: Option<usize>,
    pub bad_offsets: usize,
    pub more: bool,
    pub choice: Option<Choice>,
    pub eof_ran: bool,
    pub finished: bool,
}

pub struct Model<'a> {
    pub text: Text<'a>,
    pub setup: &'a Setup,
    pub rules: &'a [Rule],
    pub random: &'a mut Random,
    pub now: State,
    /// The checkpoints so far.
    pub saved: Vec<State>,
    /// The inputs that wait for this one to end.
    pub outer: Vec<(Text<'a>, Position)>,
    /// What `unput` and `push_input` were given, until it goes in.
    pub pushed_back: Vec<char>,
    pub pushed_inputs: Vec<Vec<u8>>,
    /// An error that takes the place of the running action's value, or else comes next.
    pub fault: Option<Item>,
    pub bad_less: bool,
    pub written: Vec<u8>,
    /// How many actions are running.
    pub nesting: usize,
    pub tape: Vec<Entry>,
}

pub const LONG_TAPE: usize = 300;

impl<'a> Model<'a> {
    pub fn record(input: &[u8], setup: &'a Setup, rules: &'a [Rule], random: &'a mut Random) -> Vec<Entry> {
        let text = Text::new(input, setup);
        let mut model = Self {
            now: State { at: Position::start(&text), ..State::default() },
            written: if setup.has("default") { input[..text.first].to_vec() } else { Vec::new() },
            text,
            setup,
            rules,
            random,
            saved: Vec::new(),
            outer: Vec::new(),
            pushed_back: Vec::new(),
            pushed_inputs: Vec::new(),
            fault: None,
            bad_less: false,
            nesting: 0,
            tape: Vec::new(),
        };
        // Until it has read, a stream knows nothing of a byte order mark.
        if model.text.first > 0 && (setup.is_stream() || setup.has("default")) {
            model.make(Call::Next);
        }
        while model.tape.len() < LONG_TAPE && !(model.now.finished && model.random.one_in(8)) {
            let call = if model.random.one_in(2) { Call::Next } else { model.draw(Caller::Parser) };
            model.make(call);
        }
        model.make(Call::Give(None));
        model.tape
    }

    /// The last item, as indexes.
    pub fn span(&self) -> Range<usize> {
        self.now.own_span.clone().unwrap_or(self.now.at.token.clone())
    }

    pub fn slice(&self) -> Bytes {
        bytes(&self.text.bytes[self.span()])
    }

    pub fn position(&self) -> usize {
        self.now.sought.unwrap_or(self.now.at.token.end)
    }

    pub fn place(&self, at: usize) -> Place {
        let (line, column) = self.text.place(at);
        let pair = self.now.at.numbers.iter().rfind(|pair| pair.0 <= line);
        (Line(pair.map_or(Some(line), |&(from, number)| Some(number? + line - from))), column)
    }

    pub fn at_line_start(&self) -> bool {
        let earlier = self.now.at.said_at.filter(|said| said.0 == self.position()).map(|said| said.1);
        self.now.at.said.or(earlier).unwrap_or_else(|| self.text.starts_line(self.position()))
    }

    pub fn answer(&mut self, answer: Answer) {
        self.tape.push(Entry::Answer(answer));
    }

    pub fn make(&mut self, call: Call) {
        self.tape.push(Entry::Call(call.clone()));
        let (span, position) = (self.span(), self.position());
        let depth = self.outer.len() + self.pushed_inputs.len();
        let now = &mut self.now;
        match call {
            Call::Next => {
                let item = self.next();
                self.answer(Answer::Yielded(item));
                if self.setup.has("+echo") {
                    let written = std::mem::take(&mut self.written);
                    self.answer(Answer::Written(Bytes(written)));
                }
            }
            Call::Bump(length) => self.bump(length),
            Call::Less(length) => self.less(length),
            Call::Input | Call::Peek => {
                let own = self.text.symbol(position);
                let symbol = self.pushed_back.last().copied().or(own.map(|own| own.0));
                if let (true, Some((_, width))) = (call == Call::Input && self.pushed_back.pop().is_none(), own) {
                    self.bump(width);
                }
                self.answer(Answer::Symbol(symbol.map(u32::from)));
            }
            Call::Begin(other) => now.in_other = other,
            Call::Push(other) => now.stack.push(std::mem::replace(&mut now.in_other, other)),
            Call::Pop => now.in_other = now.stack.pop().unwrap_or(false),
            Call::Top => self.answer(Answer::Number(usize::from(self.now.stack.last() == Some(&true)))),
            Call::Terminate => now.finished = true,
            Call::More => now.more = true,
            Call::Reject => now.choice.iter_mut().for_each(|choice| choice.is_rejected = true),
            Call::Echo => self.written.extend(&self.text.bytes[span]),
            Call::Unput(symbol) => self.pushed_back.push(symbol),
            Call::PushInput(_) if Some(depth) == self.setup.number("max-inputs=") => {
                (self.fault, self.now.finished) = (Some(self.error("TooManyInputs")), true);
            }
            Call::PushInput(input) => self.pushed_inputs.push(input),
            Call::Depth => self.answer(Answer::Number(depth)),
            Call::SetLineStart(said) => now.at.said = Some(said),
            Call::Seek(offset) if !self.text.is_boundary(offset) => now.bad_offsets += 1,
            Call::Seek(offset) => {
                now.sought = Some(offset.max(self.text.first));
                (now.finished, now.eof_ran, now.more, now.at.said, now.at.said_at, now.choice) = Default::default();
                now.queue.iter_mut().for_each(|queued| queued.is_left = true);
            }
            Call::Locate(offset) => {
                let at = (0..=offset.min(self.text.bytes.len())).rfind(|&at| self.text.is_boundary(at));
                self.answer(Answer::Located(self.place(at.unwrap())));
            }
            Call::Checkpoint => self.saved.push(now.clone()),
            Call::Rewind(index) => (self.now, self.bad_less) = (self.saved[index].clone(), false),
            Call::MarkStart => now.mark = Some(span.start),
            Call::Emit(token) => self.enqueue(Item::Token(token), None),
            Call::EmitAt(token, span) => {
                let span = Some(span).filter(|span| self.indexes(span).is_some_and(|span| self.text.holds(&span)));
                self.now.bad_offsets += usize::from(span.is_none());
                self.enqueue(Item::Token(token), span);
            }
            Call::SetLine(number) => {
                let (line, numbers) = (self.text.place(span.end).0, &mut now.at.numbers);
                numbers.retain(|pair| pair.0 < line);
                numbers.push((line, Some(number)));
                if self.setup.is_stream() || self.setup.has("no_std") {
                    numbers.iter_mut().rev().skip(2).for_each(|pair| pair.1 = None);
                }
            }
            Call::Look => self.answer(Answer::Seen {
                span: self.text.offsets(&span),
                slice: self.slice(),
                ahead: ahead(&self.text.bytes[position..]),
                line_start: self.at_line_start(),
                other: self.now.in_other,
            }),
            Call::StartPlace => self.answer(Answer::Located(self.place(span.start))),
            Call::EndPlace => self.answer(Answer::Located(self.place(span.end))),
            Call::Clone | Call::Renew | Call::Give(_) => {}
        }
    }

    /// From the first to the last of the input's own characters that have these offsets. If there are
    /// none, the place with that offset that is nearest to the end of the token.
    pub fn indexes(&self, offsets: &Range<usize>) -> Option<Range<usize>> {
        let own = || (0..=self.text.bytes.len()).filter(|&at| !self.text.is_pushed(at));
        let start = own().nth(offsets.start).filter(|_| offsets.start <= offsets.end)?;
        let end = if offsets.end == 0 { 0 } else { own().nth(offsets.end - 1)? + 1 };
        let nearest = self.now.at.token.end.max(end).min(start);
        Some(if offsets.is_empty() { nearest..nearest } else { start..end })
    }

    pub fn enqueue(&mut self, item: Item, span: Option<Range<usize>>) {
        self.now.queue.push_back(Queued { item, span, is_left: false });
    }

    /// A span of its own grows to hold the token, and ends with it.
    fn resize(&mut self, token: Range<usize>) {
        self.now.own_span = self.now.own_span.take().map(|own| own.start.min(token.start)..token.end);
        self.now.at.token = token;
    }

    fn bump(&mut self, length: usize) {
        let end = self.position().saturating_add(length);
        if !self.text.holds(&(self.position()..end)) {
            return self.now.bad_offsets += 1;
        }
        match self.now.sought.take() {
            Some(start) => (self.now.at.token, self.now.own_span) = (start..end, None),
            None => self.resize(self.now.at.token.start..end),
        }
        self.now.at.said.take_if(|_| length > 0);
    }

    fn less(&mut self, length: usize) {
        let (span, token) = (self.span(), self.now.at.token.clone());
        let start = if span.end == token.end { span.start.max(self.text.first) } else { token.start };
        let end = start.saturating_add(length);
        if end <= token.end && self.text.is_boundary(end) {
            self.resize(start..end);
            self.now.sought = None;
        } else {
            self.now.bad_offsets += 1;
            self.bad_less = true;
        }
    }
}

impl Position {
    pub fn start(text: &Text) -> Self {
        Self { token: text.first..text.first, ..Self::default() }
    }
}
