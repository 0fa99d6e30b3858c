//! The parser's place among the words.

use super::Word;
use std::ops::Range;

/// The height of a tree, and so the depth of every recursion over one.
const MOST_NESTED: usize = 100;

/// Each method that gives `None` leaves the place anywhere; `attempt` puts it back.
pub struct Parser<'a> {
    pub source: &'a str,
    pub words: &'a [Word],
    pub at: usize,
    /// Those that are not yet in the tree.
    pub comments: &'a [Range<usize>],
    depth: usize,
    /// The steps that are left. Going back and trying again could take exponential time.
    steps: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, words: &'a [Word], comments: &'a [Range<usize>]) -> Self {
        Self { source, words, at: 0, comments, depth: 0, steps: 1000 + 100 * words.len() }
    }

    /// The word `ahead` of the place; empty at the end.
    pub fn peek(&self, ahead: usize) -> &'a str {
        self.words.get(self.at + ahead).map_or("", |word| &word.text)
    }

    pub fn is_at_end(&self) -> bool {
        self.at >= self.words.len()
    }

    pub fn take(&mut self) -> &'a str {
        let word = self.peek(0);
        self.at += usize::from(!self.is_at_end());
        word
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let is_there = self.peek(0) == word;
        self.at += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, word: &str) -> Option<()> {
        self.eat(word).then_some(())
    }

    pub fn name(&mut self) -> Option<&'a str> {
        self.words.get(self.at)?.is_name().then(|| self.take())
    }

    /// Counts one more level, until the enclosing `attempt` ends.
    pub fn descend(&mut self) -> Option<()> {
        self.steps = self.steps.checked_sub(1)?;
        self.depth += 1;
        (self.depth <= MOST_NESTED).then_some(())
    }

    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (at, comments, depth) = (self.at, self.comments, self.depth);
        let result = self.descend().and_then(|()| read(self));
        if result.is_none() {
            (self.at, self.comments) = (at, comments);
        }
        self.depth = depth;
        result
    }

    /// Takes one word, or a bracket with all that it holds.
    pub fn skip_group(&mut self) {
        let (start, mut depth) = (self.at, 0_usize);
        loop {
            match self.take() {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 || self.is_at_end() {
                self.steps = self.steps.saturating_sub(self.at - start);
                return;
            }
        }
    }

    /// The place in the source of the words from `start` on that have been taken.
    pub fn place_since(&self, start: usize) -> Range<usize> {
        match &self.words[start..self.at] {
            [] => 0..0,
            taken => taken[0].place.start..taken[taken.len() - 1].place.end,
        }
    }
}
