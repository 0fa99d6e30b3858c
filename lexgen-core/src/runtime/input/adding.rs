//! `unput` and `push_input`. What they add goes in when the next match is about to begin, so the
//! token stays as it was until then.

use super::*;

#[derive(Default)]
pub struct Added<'input> {
    /// What `unput` and `push_input` were given. The last is read first.
    pushed_back: Vec<Symbol>,
    pushed: Vec<Input<'input>>,
    /// The inputs that are waiting for another to end.
    outer: Vec<Waiting<'input>>,
}

pub struct Waiting<'input> {
    input: Input<'input>,
    at: usize,
    matcher: Matcher,
    /// What `set_line_start` said of its next match.
    line_start: Option<bool>,
}

impl Reading<'_> {
    pub fn peek_pushed_back(&self) -> Option<Symbol> {
        self.added.pushed_back.last().copied().filter(|_| HAS_UNPUT)
    }

    pub fn take_pushed_back(&mut self) -> Option<Symbol> {
        if HAS_UNPUT { self.added.pushed_back.pop() } else { None }
    }

    pub fn has_added_input(&self) -> bool {
        self.peek_pushed_back().is_some() || (HAS_PUSH_INPUT && !self.added.pushed.is_empty())
    }
}

impl<'input, Item> Scanner<'input, Item> {
    pub fn unput(&mut self, symbol: Symbol) {
        self.reading.added.pushed_back.push(symbol);
        self.input.close();
    }

    pub fn push_input(&mut self, reader: Reader<'input>) {
        if self.input_depth() >= MAX_INPUTS {
            let what = std::format!(
                "inputs nested more than {MAX_INPUTS} deep (`%option max-inputs` raises the limit)"
            );
            self.fault = Some(self.error(ErrorKind::TooManyInputs).saying(what, ""));
            // An input that includes itself twice would otherwise go on for 2^limit rounds.
            return self.terminate();
        }
        self.reading.added.pushed.push(Input::new(Some(reader)));
        self.input.close();
    }

    pub fn input_depth(&self) -> usize {
        self.reading.added.pushed.len() + self.reading.added.outer.len()
    }

    pub fn apply_added_input(&mut self) {
        if !self.reading.has_added_input() {
            return;
        }
        // New input has an end of its own.
        self.cursor.eof_ran = EofRan::default();
        if HAS_UNPUT {
            self.apply_unput();
        }
        if HAS_PUSH_INPUT {
            for input in mem::take(&mut self.reading.added.pushed) {
                let outer = self.switch_input(input, 0);
                self.reading.added.outer.push(outer);
            }
        }
    }

    fn apply_unput(&mut self) {
        let text: Buffer = self.reading.added.pushed_back.drain(..).rev().collect();
        if as_bytes(self.slice()).ends_with(as_bytes(&text)) {
            // Text that is only given back keeps its place in the input.
            self.cursor.end -= text.len();
            return;
        }
        let at = self.cursor.end;
        self.matcher.insert(&TABLES, as_bytes(self.input.text()), at, text.len());
        self.reading.copies.iter_mut().for_each(|copy| copy.cut(at));
        let mark = self.cursor.mark.get();
        self.cursor.mark.set(mark.map(|mark| if mark > at { mark + text.len() } else { mark }));
        self.cursor
            .applied_line_start
            .set(self.cursor.applied_line_start.get().filter(|it| it.0 <= at));
        self.input.insert(at, text);
    }

    /// Goes on with the input that was waiting for the current one, if there is one.
    pub fn resume_outer_input(&mut self) -> bool {
        let outer = if HAS_PUSH_INPUT { self.reading.added.outer.pop() } else { None };
        let Some(Waiting { input, at, matcher, line_start }) = outer else { return false };
        self.switch_input(input, at);
        self.matcher = matcher;
        self.cursor.line_start.set(line_start);
        true
    }

    /// Goes on at `at` in another input, and gives back the old one.
    pub fn switch_input(&mut self, input: Input<'input>, at: usize) -> Waiting<'input> {
        let (line_start, matcher) = (self.said_line_start(), mem::take(&mut self.matcher));
        let old = Waiting {
            input: mem::replace(&mut self.input, input),
            at: self.cursor.end,
            matcher,
            line_start,
        };
        (self.cursor.start, self.cursor.end) = (at, at);
        self.forget_match();
        self.cursor.mark.set(None);
        self.reading.copies.iter_mut().for_each(CopyRecord::leave);
        old
    }

    /// The source that the scanner was made with.
    pub fn first_source(&mut self) -> &mut Source<'input> {
        match self.reading.added.outer.first_mut() {
            Some(outermost) => &mut outermost.input.source,
            None => &mut self.input.source,
        }
    }
}
