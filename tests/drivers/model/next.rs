//! The model's `next`: what comes before a match, the match, and its action.

use crate::model::{Choice, LONG_TAPE, Model, Position};
use crate::rules::{self, Action, Match};
use crate::tape::{Answer, Call, Caller, Item, bytes};
use crate::text::Text;
use std::mem::{replace, take};
use std::ops::Range;

impl Model<'_> {
    pub fn next(&mut self) -> Option<Item> {
        let item = self.next_item()?;
        let (Item::Token(token), true) = (&item, self.setup.has("+after")) else { return Some(item) };
        self.answer(Answer::Number(*token as usize));
        Some(self.script(Caller::After).map_or(item, Item::Token))
    }

    fn next_item(&mut self) -> Option<Item> {
        loop {
            self.now.queue.retain(|queued| !queued.is_left);
            self.now.own_span = None;
            if let Some(queued) = self.now.queue.pop_front() {
                let own_span = queued.span.and_then(|span| self.indexes(&span));
                self.now.own_span = own_span.or(self.now.mark.map(|_| self.marked()));
                self.now.mark = None;
                return Some(queued.item);
            }
            let item = if self.fault.is_some() {
                self.fault.take()
            } else if self.now.bad_offsets > 0 {
                Some(self.bad_offset())
            } else if self.now.finished {
                return None;
            } else if let Some(choice) = self.now.choice.take().filter(|choice| choice.is_rejected) {
                self.choose(choice, self.now.more)
            } else {
                self.scan()
            };
            if item.is_some() {
                let marked = self.marked();
                *self.now.own_span.as_mut().unwrap_or(&mut self.now.at.token) = marked;
                self.now.mark = None;
                return item;
            }
        }
    }

    fn marked(&self) -> Range<usize> {
        let span = self.span();
        self.now.mark.unwrap_or(span.start).min(span.start)..span.end
    }

    pub fn error(&self, kind: &str) -> Item {
        Item::Error(kind.into(), self.text.offsets(&self.marked()), self.place(self.marked().start))
    }

    fn bad_offset(&mut self) -> Item {
        (self.now.bad_offsets, self.bad_less) = (self.now.bad_offsets - 1, false);
        self.error("BadOffset")
    }

    fn add_input(&mut self) {
        self.now.eof_ran &= self.pushed_back.is_empty() && self.pushed_inputs.is_empty();
        let symbols = take(&mut self.pushed_back).into_iter().rev();
        let pushed = match self.setup.has("bytes") {
            true => symbols.map(|symbol| symbol as u8).collect(),
            false => String::from_iter(symbols).into_bytes(),
        };
        let token = &mut self.now.at.token;
        match self.text.bytes[token.clone()].ends_with(&pushed) {
            true => token.end -= pushed.len(),
            false => {
                self.text.insert(token.end, &pushed);
                self.now.mark = self.now.mark.map(|mark| if mark > token.end { mark + pushed.len() } else { mark });
            }
        }
        for input in take(&mut self.pushed_inputs) {
            let text = Text::new(&input, self.setup);
            let at = replace(&mut self.now.at, Position::start(&text));
            self.outer.push((replace(&mut self.text, text), at));
            (self.now.more, self.now.mark) = (false, None);
        }
    }

    /// The matches at the current position, unless no character is there.
    fn attempt(&mut self) -> Option<Vec<Match>> {
        let at = Some(self.position()).filter(|&at| self.text.symbol(at).is_some())?;
        let said = self.now.at.said.take().map(|said| (at, said));
        self.now.at.said_at = said.or(self.now.at.said_at.filter(|said| said.0 == at));
        Some(rules::matches(self.rules, &self.text, at, self.now.in_other, self.at_line_start()))
    }

    fn scan(&mut self) -> Option<Item> {
        if let Some(sought) = self.now.sought.take() {
            self.now.at.token = sought..sought;
        }
        self.add_input();
        let from = self.position();
        let start = if self.now.more { self.now.at.token.start } else { from };
        self.now.at.token = start..from;
        if let Some(others) = self.attempt() {
            return self.choose(Choice { start, from, others, is_rejected: false }, false);
        }
        if let Some(length) = self.text.pass_invalid(from) {
            (self.now.at.token, self.now.more, self.now.at.said) = (from..from + length, false, None);
            if self.setup.has("default") {
                self.written.extend(&self.text.raw[self.text.offsets(&self.span())]);
            }
            return Some(self.error("InvalidUtf8"));
        }
        if let Some((text, at)) = self.outer.pop() {
            (self.text, self.now.at, self.now.more, self.now.mark) = (text, at, false, None);
            return None;
        }
        let has_rule = self.setup.has("+eof") && !self.now.in_other;
        self.now.finished = !has_rule || replace(&mut self.now.eof_ran, true);
        if self.now.finished {
            return None;
        }
        let value = self.script(Caller::Action);
        self.end_action(value)
    }

    /// Takes the best match that is left.
    fn choose(&mut self, mut choice: Choice, more: bool) -> Option<Item> {
        let found = choice.others.pop().unwrap();
        (self.now.at.token, self.now.more) = (choice.start..found.end, more);
        if found.action != Action::Unmatched {
            self.now.choice = Some(Choice { is_rejected: false, ..choice });
        } else if !self.setup.has("default") {
            self.now.at.token.start = choice.from;
            if self.setup.has("merge-unmatched") {
                self.now.more = false;
                // Added input ends the run.
                let goes_on = self.pushed_back.is_empty() && self.pushed_inputs.is_empty();
                while let Some([only]) = goes_on.then(|| self.attempt()).flatten().as_deref() {
                    self.now.at.token.end = only.end;
                }
            }
            return Some(self.error("Unmatched"));
        }
        let value = self.act(found);
        self.end_action(value)
    }

    fn act(&mut self, found: Match) -> Option<u32> {
        let group = |group: &Range<usize>| (bytes(&self.text.bytes[group.clone()]), self.text.offsets(group));
        let groups = [0, 1].map(|index| found.groups.get(index).map(group));
        if let Some(token) = self.setup.has("+before").then(|| self.script(Caller::Before)).flatten() {
            return Some(token);
        }
        match found.action {
            Action::Constant(token) => Some(token),
            Action::Length => Some(self.span().len() as u32),
            Action::Skip => None,
            Action::Unmatched => {
                self.written.extend(self.slice().0);
                None
            }
            Action::Scripted => {
                let groups = if self.setup.has("+captures") { &groups[..] } else { &[] };
                groups.iter().for_each(|group| self.answer(Answer::Group(group.clone())));
                let value = self.script(Caller::Action);
                groups.iter().for_each(|group| self.answer(Answer::Group(group.clone())));
                value
            }
        }
    }

    /// Draws the calls of some code of the spec, and its value.
    fn script(&mut self, caller: Caller) -> Option<u32> {
        let text = Answer::Text(caller, self.slice());
        self.answer(text.clone());
        self.nesting += 1;
        let (busy, giving) = if caller == Caller::Action { (6, 7) } else { (3, 1) };
        while self.random.below(10) < busy && self.tape.len() < 2 * LONG_TAPE {
            let call = self.draw(caller);
            self.make(call);
        }
        self.nesting -= 1;
        let value = (self.random.below(10) < giving).then(|| 10 + self.random.below(10) as u32);
        self.make(Call::Give(value));
        self.answer(text);
        value
    }

    fn end_action(&mut self, value: Option<u32>) -> Option<Item> {
        let mut item = match self.bad_less {
            true => Some(self.bad_offset()),
            false => self.fault.take().or(value.map(Item::Token)),
        };
        self.now.queue.iter_mut().for_each(|queued| queued.is_left = false);
        if let Some(item) = item.take_if(|_| !self.now.queue.is_empty()) {
            self.enqueue(item, None);
        }
        item
    }
}
