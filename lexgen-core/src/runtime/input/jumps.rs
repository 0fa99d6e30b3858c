//! The calls that only input in memory allows: going to another place, and copying the scanner.

use super::*;

/// A place to which a scanner can `rewind`.
#[derive(Clone)]
pub struct LexerCheckpoint<Item = ()> {
    cursor: Cursor,
    queue: Queue<Item>,
    /// A place near the token, so that another scanner need not count its lines from the start.
    place: Place,
    renumbering: Renumbering,
}

impl<Item> fmt::Debug for LexerCheckpoint<Item> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(out, "{NAME}Checkpoint({})", self.cursor.end)
    }
}

/// A queue, as a checkpoint or a clone takes it along.
pub trait Save: Sized {
    type Item;
    fn save(&self) -> Queue<Self::Item>;
    /// `None` if items were waiting that could not be saved.
    fn restore(saved: &Queue<Self::Item>) -> Option<Self>;
}

pub type Checkpoint<Item> = LexerCheckpoint<<Queue<Item> as Save>::Item>;

impl<'input, Item> Scanner<'input, Item> {
    #[inline]
    pub fn source(&self) -> &'input Text {
        self.input.text()
    }

    pub fn locate(&self, offset: usize) -> (usize, usize) {
        self.input.index.expect_jumps();
        self.place(boundary_before(self.source(), offset))
    }

    /// The current token keeps its span, so the move itself is put off.
    pub fn seek(&mut self, offset: usize) {
        if self.source().get(offset..).is_none() {
            return self.bad_offset();
        }
        self.cursor.sought.set(Some(offset.max(self.input.first())));
        (self.cursor.finished, self.cursor.eof_ran) = (false, EofRan::default());
        self.forget_match();
        self.queue.note_seek();
        self.input.index.expect_jumps();
        self.input.close();
    }

    /// A place that the text after the token has no say in. Lines are counted up to the token now
    /// and then, or each copy of the scanner would count the same text again.
    #[inline]
    pub fn place_for_copy(&self) -> Place {
        let (start, lines) = (self.cursor.start, &self.input.lines);
        let last = lines.last.get();
        if last.at >= self.cursor.end || last.distance(start) > 4 * FAR_APART {
            self.input.counted(start.saturating_sub(1));
        }
        let last = lines.last.get();
        let plain = last.plain.min(start.saturating_sub(last.at + 1));
        Place { at: last.at + plain, line: last.line, column: last.column + plain, plain: 0 }
    }

    /// Of the places that have been counted, the nearest to the token.
    #[inline]
    pub fn nearest_place(&self) -> Place {
        let (last, other) = (self.input.lines.last.get(), self.input.lines.other.get());
        if last.distance(self.cursor.start) <= other.distance(self.cursor.start) {
            last
        } else {
            other
        }
    }

    /// Has `place` at hand for the next count of lines.
    #[inline]
    pub fn count_from(&mut self, place: Place) {
        if place.at <= self.source().len() {
            self.input.lines.other.set(place);
        }
    }
}

impl<Item> Scanner<'_, Item>
where
    Queue<Item>: Save,
{
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<Item> {
        LexerCheckpoint {
            cursor: self.cursor.clone(),
            queue: self.queue.save(),
            place: self.place_for_copy(),
            renumbering: self.input.renumbering.clone(),
        }
    }

    pub fn rewind(&mut self, checkpoint: &Checkpoint<Item>) {
        let (text, cursor) = (self.source(), &checkpoint.cursor);
        let fits = |at: usize| at >= self.input.first() && text.get(at..).is_some();
        let shown_end = cursor.shown.get().map(|shown| shown.text.1);
        let fit = fits(cursor.start)
            && fits(cursor.end)
            && cursor.sought.get().into_iter().all(fits)
            && shown_end.unwrap_or(0) <= text.len();
        let Some(queue) = Save::restore(&checkpoint.queue).filter(|_| fit) else {
            return self.bad_offset();
        };
        (self.cursor, self.queue, self.bad_less) = (cursor.clone(), queue, false);
        self.count_from(checkpoint.place);
        self.input.renumbering.clone_from(&checkpoint.renumbering);
        self.input.index.expect_jumps();
        self.input.close();
    }

    pub fn duplicate(&self) -> Self {
        self.place_for_copy();
        let mut copy = Self {
            input: self.input.clone(),
            cursor: self.cursor.clone(),
            matcher: self.matcher.clone(),
            queue: Queue::default(),
            output: self.output.clone(),
            reading: Reading::default(),
            bad_less: self.bad_less,
            fault: self.fault.clone(),
        };
        match Save::restore(&self.queue.save()) {
            Some(queue) => copy.queue = queue,
            None => copy.bad_offset(),
        }
        copy
    }
}
