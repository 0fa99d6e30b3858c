//! Random inputs and random calls.

use crate::Random;
use crate::model::Model;
use crate::tape::Call;

const PIECES: &[&str] = &[
    "if", "in", "int", "x", "word", "#", "#line", "%", "\"", ">", ">>", ";", "-", "?", "??", " ", " ", "   ",
    "\t", "\n", "\n", "\r", "\r\n", "é", "€", "😀", "\u{feff}",
];

/// One input in eight is long enough for the index of lines, with lines that are long too.
pub fn input(random: &mut Random) -> String {
    let is_long = random.below(8) == 0;
    let mut input = String::from(if random.below(4) == 0 { "\u{feff}" } else { "" });
    let length = random.below(if is_long { 7000 } else { 80 });
    while input.len() < length {
        let times = if is_long && random.below(40) == 0 { random.below(400) } else { 1 };
        input += &PIECES[random.below(PIECES.len())].repeat(times);
    }
    input
}

impl Model<'_> {
    /// A call that this scanner has.
    pub fn draw(&mut self, in_action: bool) -> Call {
        loop {
            let (needed, call) = self.any_call();
            let is_stream = self.setup.has("stream");
            let is_possible = match call {
                Call::Clone => !in_action && !is_stream,
                Call::Rewind(_) => !self.saved.is_empty(),
                // A stream that has been terminated reads no more.
                Call::Bump(_) | Call::Input | Call::Peek => !(is_stream && self.now.finished),
                _ => true,
            };
            if is_possible && (needed.is_empty() || self.setup.has(needed)) {
                return call;
            }
        }
    }

    /// Mostly a small number, and now and then one up to `most` or beyond it.
    fn amount(&mut self, most: usize) -> usize {
        match self.random.below(20) {
            0 => usize::MAX,
            1 | 2 => most + self.random.below(2),
            3..8 => self.random.below(most + 1),
            _ => self.random.below(most.min(4) + 1),
        }
    }

    fn offset(&mut self) -> usize {
        match self.random.below(3) {
            0 => self.amount(self.text.bytes.len()),
            1 => self.random.below(self.text.bytes.len() + 1),
            _ => (self.position() + self.random.below(12)).saturating_sub(8),
        }
    }

    /// A call, and the word of a scanner that has it.
    fn any_call(&mut self) -> (&'static str, Call) {
        let (coin, token) = (self.random.below(2) == 0, 20 + self.random.below(10) as u32);
        match self.random.below(32) {
            0..3 => ("", Call::Bump(self.amount(self.text.bytes.len() - self.position()))),
            3..6 => ("", Call::Less(self.amount(self.span().len()))),
            6 => ("", if coin { Call::Input } else { Call::Peek }),
            7 => ("", Call::Begin(coin && token < 26)),
            8 => ("+stack", if token < 24 { Call::Push(coin) } else { Call::Pop }),
            9 if token == 20 => ("", Call::Terminate),
            10 => ("+more", Call::More),
            11 => ("+set_line_start", Call::SetLineStart(coin)),
            12 | 13 => ("+memory", Call::Seek(self.offset())),
            14 | 15 => ("+memory", Call::Locate(self.offset())),
            16 => ("+memory", Call::Checkpoint),
            17 => ("+memory", Call::Rewind(self.random.below(self.saved.len().max(1)))),
            18 => ("+memory", Call::Clone),
            19 | 20 => ("+mark_start", Call::MarkStart),
            21 => ("+emit", Call::Emit(token)),
            22 if coin && self.setup.has("+memory") => ("+emit", Call::EmitAt(token, self.offset()..self.offset())),
            // A stream has only the token at hand.
            22 | 23 => {
                let (from, to) = (self.now.token.start, self.now.token.end);
                let start = from + self.random.below(to - from + 1);
                let end = if coin { to } else { start + self.random.below(to - start + 1) };
                ("+emit", Call::EmitAt(token, start..end))
            }
            24 => ("+set_line", Call::SetLine(self.random.below(1000))),
            _ => ("", Call::Look),
        }
    }
}
