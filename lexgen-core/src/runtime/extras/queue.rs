//! `emit`: items that are yielded before the next match. While there are any, the view is closed.

use super::*;

/// An item, with its span if that is not the token's.
type Entry<Item> = Option<(Item, Option<Range<usize>>)>;

pub struct Queue<Item> {
    /// Those before `taken` have been yielded, and are `None`.
    entries: QueueList<Entry<Item>>,
    taken: usize,
    /// How many came before a `seek`. An action's are yielded, but a parser has left them.
    stale: usize,
}

impl<Item> Default for Queue<Item> {
    fn default() -> Self {
        Self { entries: Default::default(), taken: 0, stale: 0 }
    }
}

impl<Item: Clone> Clone for Queue<Item> {
    fn clone(&self) -> Self {
        self.map(Item::clone)
    }
}

impl<Item> Queue<Item> {
    pub fn is_empty(&self) -> bool {
        self.taken == self.entries.len()
    }

    /// The same queue, with something else in the place of each item.
    pub fn map<Other>(&self, other: impl Fn(&Item) -> Other) -> Queue<Other> {
        let mut mapped = Queue { stale: self.stale, ..Queue::default() };
        let waiting = self.entries[self.taken..].iter().flatten();
        mapped.entries.extend(waiting.map(|(item, span)| Some((other(item), span.clone()))));
        mapped
    }

    pub fn note_seek(&mut self) {
        self.stale = self.entries.len() - self.taken;
    }

    fn pop(&mut self) -> Entry<Item> {
        let entry = self.entries.get_mut(self.taken)?.take();
        self.taken += 1;
        // A short list is closed up at once, since it may have no more room than that.
        if self.entries.len() <= 2 * self.taken + FIXED_QUEUE {
            self.entries.retain(Option::is_some);
            self.taken = 0;
        }
        entry
    }
}

impl<Token, Error> Scanner<'_, Result<Token, Error>> {
    pub fn emit(&mut self, token: Token) {
        self.enqueue(Ok(token), None);
    }

    pub fn emit_at(&mut self, token: Token, span: Range<usize>) {
        // Of a stream, only what is at hand can be checked.
        let at_hand = self.input.text().get(self.input.indexes(span.clone(), self.cursor.end));
        let is_valid = span.start <= span.end && at_hand.is_some();
        if !is_valid {
            self.bad_offset();
        }
        self.enqueue(Ok(token), is_valid.then_some(span));
    }
}

impl<Item> Scanner<'_, Item> {
    fn enqueue(&mut self, item: Item, span: Option<Range<usize>>) {
        let count = self.queue.entries.len();
        self.queue.entries.push(Some((item, span)));
        // Without an allocator, the queue can be full.
        if self.queue.entries.len() > count { self.input.close() } else { self.bad_offset() }
    }

    /// Takes the value of the action that has just run, and gives it back unless it must wait.
    pub fn after_action(&mut self, value: Option<Item>) -> Option<Item> {
        self.queue.stale = 0;
        if self.queue.is_empty() {
            return value;
        }
        self.enqueue(value?, None);
        None
    }

    #[inline]
    pub fn dequeue(&mut self) -> Option<Item> {
        if self.queue.is_empty() { None } else { self.take_queued() }
    }

    fn take_queued(&mut self) -> Option<Item> {
        for _ in 0..mem::take(&mut self.queue.stale) {
            self.queue.pop();
        }
        let (item, span) = self.queue.pop()?;
        self.cursor.shown.set(None);
        // The items after this one still need the token's own start, so a mark does not move that.
        let marked = self.cursor.mark.take().map(|mark| self.shown_from(Some(mark)));
        let own = span.map(|span| {
            let text = self.input.indexes(span.clone(), self.cursor.end);
            Shown { text: (text.start, text.end), span: (span.start, span.end) }
        });
        self.cursor.shown.set(own.or(marked));
        Some(item)
    }
}
