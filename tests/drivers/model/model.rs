//! What the manual says of each call, with no buffer, no cache and no fast path. The model draws
//! the calls as it goes, and records them with its answers.

use crate::tape::{Answer, Call, Entry, Item, Line, Place};
use crate::text::{Action, Text};
use crate::{Random, Setup};
use std::collections::VecDeque;
use std::ops::Range;

#[derive(Clone)]
pub struct Queued {
    item: Item,
    span: Option<Range<usize>>,
    /// A `seek` came after it.
    is_left: bool,
}

/// All that a checkpoint saves.
#[derive(Clone, Default)]
pub struct State {
    pub token: Range<usize>,
    /// The span of a queued item, while that is the last one yielded.
    own_span: Option<Range<usize>>,
    sought: Option<usize>,
    in_other: bool,
    stack: Vec<bool>,
    queue: VecDeque<Queued>,
    mark: Option<usize>,
    bad_offsets: usize,
    more: bool,
    /// What `set_line_start` said of the next token, and of the last one at its offset.
    said: Option<bool>,
    said_at: Option<(usize, bool)>,
    eof_ran: bool,
    pub finished: bool,
    /// Each renumbered line, and its number unless the scanner may have forgotten it.
    numbers: Vec<(usize, Option<usize>)>,
}

pub struct Model<'a> {
    pub text: Text<'a>,
    pub setup: &'a Setup,
    pub random: &'a mut Random,
    pub now: State,
    /// The checkpoints so far.
    pub saved: Vec<State>,
    pub tape: Vec<Entry>,
    bad_less: bool,
}

impl<'a> Model<'a> {
    pub fn record(input: &'a str, setup: &'a Setup, random: &'a mut Random) -> Vec<Entry> {
        let text = Text::new(input, setup);
        let now = State { token: text.first..text.first, ..State::default() };
        let mut model = Self { text, setup, random, now, saved: Vec::new(), tape: Vec::new(), bad_less: false };
        model.make(Call::Next);
        while model.tape.len() < 250 && (!model.now.finished || model.random.below(8) > 0) {
            let call = if model.random.below(2) == 0 { Call::Next } else { model.draw(false) };
            model.make(call);
        }
        model.make(Call::Give(None));
        model.tape
    }

    pub fn span(&self) -> Range<usize> {
        self.now.own_span.clone().unwrap_or(self.now.token.clone())
    }

    pub fn position(&self) -> usize {
        self.now.sought.unwrap_or(self.now.token.end)
    }

    fn place(&self, at: usize) -> Place {
        let (line, column) = self.text.places[at];
        let pair = self.now.numbers.iter().rfind(|pair| pair.0 <= line);
        (Line(pair.map_or(Some(line), |&(from, number)| Some(number? + line - from))), column)
    }

    fn at_line_start(&self) -> bool {
        let earlier = self.now.said_at.filter(|said| said.0 == self.position()).map(|said| said.1);
        self.now.said.or(earlier).unwrap_or_else(|| self.text.starts_line(self.position()))
    }

    fn answer(&mut self, answer: Answer) {
        self.tape.push(Entry::Answer(answer));
    }

    fn make(&mut self, call: Call) {
        self.tape.push(Entry::Call(call.clone()));
        let (span, position) = (self.span(), self.position());
        let now = &mut self.now;
        match call {
            Call::Bump(length) => self.bump(length),
            Call::Less(length) => self.less(length),
            Call::Input | Call::Peek => {
                let symbol = self.text.symbol(position);
                if let (Call::Input, Some((_, width))) = (call, symbol) {
                    self.bump(width);
                }
                self.answer(Answer::Symbol(symbol.map(|symbol| symbol.0)));
            }
            Call::Begin(other) => now.in_other = other,
            Call::Push(other) => now.stack.push(std::mem::replace(&mut now.in_other, other)),
            Call::Pop => now.in_other = now.stack.pop().unwrap_or(false),
            Call::Terminate => now.finished = true,
            Call::More => now.more = true,
            Call::SetLineStart(said) => now.said = Some(said),
            Call::Seek(offset) if !self.text.is_boundary(offset) => now.bad_offsets += 1,
            Call::Seek(offset) => {
                now.sought = Some(offset.max(self.text.first));
                (now.finished, now.eof_ran, now.more, now.said, now.said_at) = Default::default();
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
                let span = Some(span).filter(|span| self.text.holds(span));
                now.bad_offsets += usize::from(span.is_none());
                self.enqueue(Item::Token(token), span);
            }
            Call::SetLine(number) => {
                let line = self.text.places[span.end].0;
                now.numbers.retain(|pair| pair.0 < line);
                now.numbers.push((line, Some(number)));
                if self.setup.has("stream") || self.setup.has("no_std") {
                    now.numbers.iter_mut().rev().skip(2).for_each(|pair| pair.1 = None);
                }
            }
            Call::Look => self.answer(Answer::Seen {
                slice: self.text.bytes[span.clone()].to_vec(),
                places: [self.place(span.start), self.place(span.end)],
                span,
                line_start: self.at_line_start(),
                other: self.now.in_other,
            }),
            Call::Next => {
                let item = self.next();
                self.answer(Answer::Yielded(item));
            }
            Call::Clone | Call::Give(_) => {}
        }
    }

    fn enqueue(&mut self, item: Item, span: Option<Range<usize>>) {
        self.now.queue.push_back(Queued { item, span, is_left: false });
    }

    /// A span of its own grows to hold the token, and ends with it.
    fn resize(&mut self, token: Range<usize>) {
        self.now.own_span = self.now.own_span.take().map(|own| own.start.min(token.start)..token.end);
        self.now.token = token;
    }

    fn bump(&mut self, length: usize) {
        let end = self.position().saturating_add(length);
        if !self.text.is_boundary(end) {
            return self.now.bad_offsets += 1;
        }
        match self.now.sought.take() {
            Some(start) => (self.now.token, self.now.own_span) = (start..end, None),
            None => self.resize(self.now.token.start..end),
        }
        self.now.said.take_if(|_| length > 0);
    }

    fn less(&mut self, length: usize) {
        let (span, token) = (self.span(), self.now.token.clone());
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

    fn marked(&self) -> Range<usize> {
        let span = self.span();
        self.now.mark.unwrap_or(span.start).min(span.start)..span.end
    }

    fn error(&self, kind: &str) -> Item {
        Item::Error(kind.into(), self.marked(), self.place(self.marked().start))
    }

    fn next(&mut self) -> Option<Item> {
        loop {
            self.now.queue.retain(|queued| !queued.is_left);
            self.now.own_span = None;
            if let Some(queued) = self.now.queue.pop_front() {
                self.now.own_span = queued.span.or(self.now.mark.map(|_| self.marked()));
                self.now.mark = None;
                return Some(queued.item);
            }
            let item = if self.now.bad_offsets > 0 {
                self.now.bad_offsets -= 1;
                Some(self.error("BadOffset"))
            } else if self.now.finished {
                return None;
            } else {
                match self.find() {
                    Action::Constant(token) => Some(Item::Token(token)),
                    Action::Skip => None,
                    Action::Scripted => self.act(),
                    Action::Unmatched => Some(self.error("Unmatched")),
                }
            };
            if item.is_some() {
                let marked = self.marked();
                *self.now.own_span.as_mut().unwrap_or(&mut self.now.token) = marked;
                self.now.mark = None;
                return item;
            }
        }
    }

    fn attempt(&mut self) -> Option<(Action, usize)> {
        let at = Some(self.position()).filter(|&at| at < self.text.bytes.len())?;
        let said = self.now.said.take().map(|said| (at, said));
        self.now.said_at = said.or(self.now.said_at.filter(|said| said.0 == at));
        Some(self.text.longest(at, self.now.in_other, self.at_line_start()))
    }

    fn find(&mut self) -> Action {
        if let Some(sought) = self.now.sought.take() {
            self.now.token = sought..sought;
        }
        let at = self.position();
        let start = if self.now.more { self.now.token.start } else { at };
        let Some((action, end)) = self.attempt() else {
            self.now.token = start..at;
            let has_rule = self.setup.has("+eof") && !self.now.in_other;
            self.now.finished = !has_rule || std::mem::replace(&mut self.now.eof_ran, true);
            return if self.now.finished { Action::Skip } else { Action::Scripted };
        };
        (self.now.token, self.now.more) = (if action == Action::Unmatched { at } else { start }..end, false);
        if action == Action::Unmatched && self.setup.has("merge-unmatched") {
            while let Some((Action::Unmatched, end)) = self.attempt() {
                self.now.token.end = end;
            }
        }
        action
    }

    fn act(&mut self) -> Option<Item> {
        self.answer(Answer::Matched(self.text.bytes[self.span()].to_vec()));
        self.bad_less = false;
        while self.random.below(5) < 3 {
            let call = self.draw(true);
            self.make(call);
        }
        let value = (self.random.below(3) > 0).then(|| 10 + self.random.below(10) as u32);
        self.make(Call::Give(value));
        let mut item = value.map(Item::Token);
        if self.bad_less {
            self.now.bad_offsets -= 1;
            item = Some(self.error("BadOffset"));
        }
        self.now.queue.iter_mut().for_each(|queued| queued.is_left = false);
        if let Some(item) = item.take_if(|_| !self.now.queue.is_empty()) {
            self.enqueue(item, None);
        }
        item
    }
}
