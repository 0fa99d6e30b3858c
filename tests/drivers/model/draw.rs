//! Random inputs and random calls.

use crate::model::Model;
use crate::tape::{Call, Caller};
use crate::{Random, Setup};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "if", "in", "int", "x", "word", "#", "#line", "#!", "%", "\"", ">", ">>", ";", "-", "-\r", "-\r\n", "?", "??",
    "key=12", "x=", "7", "42", "..", "<", "<<=", " ", " ", "   ", "\t", "\n", "\n", "\r", "\r\n",
    "é", "€", "😀", "\u{feff}", "\u{85}", "\u{2028}", "\u{2029}",
];
const INVALID: [&[u8]; 3] = [b"\xc0", b"\xe2\x82", b"\xf0\x9f\x98"];

pub fn piece(random: &mut Random) -> &'static [u8] {
    PIECES[random.below(PIECES.len())].as_bytes()
}

/// Up to about `most` bytes. A long input has long tokens and lines too.
pub fn input(setup: &Setup, random: &mut Random, most: usize) -> Vec<u8> {
    let mut input = Vec::from(["\u{feff}", "\u{feff}#!", "#!", "", "", "", "", ""][random.below(8)]);
    let (length, may_be_invalid) = (random.below(most), setup.is_stream() && random.one_in(3));
    while input.len() < length {
        let times = if most > 1000 && random.one_in(40) { random.below(400) } else { 1 };
        let is_invalid = may_be_invalid && random.one_in(12);
        input.extend(if is_invalid { INVALID[random.below(3)] } else { piece(random) }.repeat(times));
    }
    input
}

impl Model<'_> {
    /// A call that this scanner has, and that this code can make.
    pub fn draw(&mut self, caller: Caller) -> Call {
        loop {
            let call = self.any_call();
            let is_possible = match call {
                Call::Clone => caller == Caller::Parser,
                // A new scanner would copy the byte order mark again.
                Call::Renew => caller == Caller::Parser && !self.setup.has("+echo"),
                Call::Next => caller == Caller::Parser || self.setup.has("+next") && self.nesting < 3,
                Call::Rewind(_) => !self.saved.is_empty(),
                _ => true,
            };
            if is_possible && self.setup.can(&call) {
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

    /// Often the character that makes what has been put back the end of the token.
    fn symbol(&mut self) -> char {
        let token = self.now.at.token.clone().rev().filter(|&at| self.text.is_boundary(at));
        let last = token.filter_map(|at| self.text.symbol(at)).nth(self.pushed_back.len());
        let others = ['x', 'x', 'i', '#', '\n', '\r', ' ', '-', '?', '7', '"', 'é'];
        last.filter(|_| self.random.one_in(3)).map_or_else(|| others[self.random.below(others.len())], |last| last.0)
    }

    fn any_call(&mut self) -> Call {
        let (coin, token) = (self.random.one_in(2), 20 + self.random.below(10) as u32);
        match self.random.below(48) {
            0..3 => Call::Bump(self.amount(self.text.bytes.len() - self.position())),
            3..6 => Call::Less(self.amount(self.span().len())),
            6 if coin => Call::Input,
            6 => Call::Peek,
            7 => Call::Begin(coin && token < 26),
            8 if token < 24 => Call::Push(coin),
            8 if token < 26 => Call::Top,
            8 => Call::Pop,
            9 if token == 20 => Call::Terminate,
            10 | 11 => Call::More,
            12 => Call::SetLineStart(coin),
            13 | 14 => Call::Seek(self.offset()),
            15 => Call::Locate(self.offset()),
            16 => Call::Checkpoint,
            17 => Call::Rewind(self.random.below(self.saved.len().max(1))),
            18 if coin => Call::Clone,
            18 => Call::Renew,
            19 | 20 => Call::MarkStart,
            21 => Call::Emit(token),
            22 if coin && !self.setup.is_stream() => Call::EmitAt(token, self.offset()..self.offset()),
            // A stream has only the token at hand.
            22 | 23 => {
                let own = self.text.offsets(&self.now.at.token);
                let start = own.start + self.random.below(own.len() + 1);
                let end = if coin { own.end } else { start + self.random.below(own.end - start + 1) };
                Call::EmitAt(token, start..end)
            }
            24 => Call::SetLine(self.random.below(1000)),
            25..29 => Call::Reject,
            29..33 => Call::Unput(self.symbol()),
            33 if coin => Call::PushInput(input(self.setup, self.random, 12)),
            33 => Call::Depth,
            34 => Call::Echo,
            35 | 36 => Call::Next,
            37..39 => Call::StartPlace,
            39..41 => Call::EndPlace,
            _ => Call::Look,
        }
    }
}
