//! `emit`: items that are yielded before the next match. While there are any, the view is closed.
#![cfg(emit)]

use super::*;
use core::ops::Range;

#[derive(Clone)]
pub struct Queue<Item> {
    /// Each with its span, if that is not the token's.
    items: alloc::collections::VecDeque<(Item, Option<Range<usize>>)>,
    /// How many of them came before a `seek`. An action's are yielded, but a parser has left them.
    stale: usize,
}

impl<Item> Default for Queue<Item> {
    fn default() -> Self {
        Self { items: Default::default(), stale: 0 }
    }
}

impl<Item> Queue<Item> {
    #[cfg(not(stream))]
    pub fn note_seek(&mut self) {
        self.stale = self.items.len();
    }

    /// Takes the value of the action that has just run, and gives it back unless it must wait.
    pub fn after_action(&mut self, value: Option<Item>) -> Option<Item> {
        self.stale = 0;
        if self.items.is_empty() {
            return value;
        }
        self.items.extend(value.map(|item| (item, None)));
        None
    }
}

impl<Token, Error> Controls<'_, Result<Token, Error>> {
    /// Queues a token with a span of its own. Queued tokens come before the value of the action.
    pub fn emit_at(&mut self, token: Token, span: Range<usize>) {
        // Of a stream, only what is at hand can be checked.
        let input = &self.scanner.input;
        let at_hand = input.text().get(input.index(span.start)..input.index(span.end));
        let is_valid = span.start <= span.end && at_hand.is_some();
        if !is_valid {
            self.scanner.bad_offset();
        }
        self.yy_enqueue(token, is_valid.then_some(span));
    }

    pub(super) fn yy_enqueue(&mut self, token: Token, span: Option<Range<usize>>) {
        self.queue.items.push_back((Ok(token), span));
        self.scanner.input.close();
    }

    #[inline]
    pub(super) fn yy_dequeue(&mut self) -> Option<Result<Token, Error>> {
        let queue = &mut self.queue;
        if queue.stale > 0 {
            queue.items.drain(..core::mem::take(&mut queue.stale));
        }
        let (item, span) = queue.items.pop_front()?;
        let scanner = &mut self.scanner;
        scanner.cursor.shown = span;
        #[cfg(mark_start)]
        // The items after this one still need the token's own start.
        if scanner.cursor.mark.is_some() {
            let marked = scanner.take_marked_span();
            scanner.cursor.shown.get_or_insert(marked);
        }
        Some(item)
    }
}
