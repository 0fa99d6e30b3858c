//! Input that arrives in pieces: a buffer of valid text that slides along the stream.
//!
//! The buffer holds the text in the order in which it is scanned, and only grows at its end. To
//! insert pushed-back text, what follows is first cut off and set aside, to come back step by step.

use super::*;

/// What is set aside comes back in steps that double from this size. So the next insertion has
/// little to move, and a run of them takes linear time.
const FIRST_STEP: usize = 32;

/// Pushed-back text in the buffer. It has no width in the stream: all of it has one place there.
#[derive(Clone, Copy)]
struct Insertion {
    start: usize,
    /// Where the stream's own text goes on.
    after: Place,
    offset: usize,
}

/// Text that is set aside, of which `taken` bytes are back in the buffer.
struct Piece {
    text: Buffer,
    taken: usize,
    /// If it was pushed back, its place in the stream.
    insertion: Option<Insertion>,
}

pub struct Input<'input> {
    pub source: Source<'input>,
    buffer: Buffer,
    /// How much of the buffer the states' code sees. When the view is closed, that is nothing.
    view: usize,
    /// With `newline=any`, a last `\r` stays out of the buffer until the byte after it is known.
    holds_return: bool,
    /// The start of the buffer, as an insertion of nothing; and the real ones, in order.
    origin: Insertion,
    insertions: Vec<Insertion>,
    /// What comes between the buffer and the source, the nearest last.
    aside: Vec<Piece>,
    step: usize,
    lines: Lines,
    pub renumbering: Renumbering,
}

impl<'input> Input<'input> {
    pub fn new(reader: Option<Reader<'input>>) -> Self {
        Self {
            source: Source::new(reader),
            buffer: Buffer::new(),
            view: 0,
            holds_return: false,
            origin: Insertion { start: 0, after: Place::first(0), offset: 0 },
            insertions: Vec::new(),
            aside: Vec::new(),
            step: FIRST_STEP,
            lines: Lines::new(Place::first(0)),
            renumbering: Renumbering::default(),
        }
    }

    #[inline(always)]
    pub fn text(&self) -> &Text {
        &self.buffer
    }

    /// Where the first token starts. A byte order mark never gets into the buffer.
    pub fn first(&self) -> usize {
        0
    }

    #[inline(always)]
    pub fn view(&self) -> &[u8] {
        &as_bytes(&self.buffer)[..self.view]
    }

    #[inline]
    pub fn is_closed(&self) -> bool {
        self.view == 0
    }

    #[inline]
    pub fn close(&mut self) {
        self.view = 0;
    }

    /// Shows the text up to `horizon`, or all of it if that is further.
    pub fn open(&mut self, horizon: usize) {
        self.view = boundary_before(&self.buffer, horizon);
    }

    /// Whether a token that ends at `end` may have been cut short by the view.
    #[inline]
    pub fn may_go_on(&self, end: usize) -> bool {
        end == self.view
    }

    pub fn edge(&self) -> Edge {
        if self.holds_return || !self.aside.is_empty() { Edge::Open } else { self.source.edge }
    }

    /// The last insertion that starts at or before `at`, and the start of the one after it.
    #[inline(always)]
    fn insertion_before(&self, at: usize) -> (Insertion, usize) {
        if !HAS_UNPUT || self.insertions.is_empty() {
            return (self.origin, self.buffer.len());
        }
        let (before, after) =
            self.insertions.split_at(self.insertions.partition_point(|it| it.start <= at));
        (
            *before.last().unwrap_or(&self.origin),
            after.first().map_or(self.buffer.len(), |it| it.start),
        )
    }

    #[inline(always)]
    pub fn offset(&self, at: usize) -> usize {
        let Insertion { after, offset, .. } = self.insertion_before(at).0;
        offset.wrapping_add(if HAS_UNPUT { at.saturating_sub(after.at) } else { at })
    }

    /// The part of the buffer from the first to the last of the stream's own bytes in `span`. An
    /// empty one may lie anywhere in text that was pushed back there: it is put nearest to `near`.
    pub fn indexes(&self, span: Range<usize>, near: usize) -> Range<usize> {
        let index = |offset: usize, is_before: &dyn Fn(&Insertion) -> bool| {
            let before = &self.insertions[..self.insertions.partition_point(is_before)];
            let last = before.last().unwrap_or(&self.origin);
            last.after.at.saturating_add(offset.saturating_sub(last.offset)).min(self.buffer.len())
        };
        let end = index(span.end, &|insertion| insertion.offset < span.end);
        let start = index(span.start, &|insertion| insertion.offset <= span.start);
        let empty = near.max(end).min(start);
        if start < end { start..end } else { empty..empty }
    }

    /// The text in `range` that was pushed back, in pieces, each with its offset.
    pub fn pushed_back_within(
        &self,
        range: Range<usize>,
    ) -> impl Iterator<Item = (Range<usize>, usize)> + '_ {
        let Range { start, end } = range;
        let later = &self.insertions[self.insertions.partition_point(|it| it.after.at <= start)..];
        let within = later.iter().take_while(move |it| it.start < end);
        within.map(move |it| (it.start.max(start)..it.after.at.min(end), it.offset))
    }

    /// The line and column of the byte at `at`, before any renumbering.
    #[inline]
    pub fn counted(&self, at: usize) -> (usize, usize) {
        self.lines.known(at).unwrap_or_else(|| self.count(at))
    }

    #[inline(never)]
    fn count(&self, at: usize) -> (usize, usize) {
        let (Insertion { after, .. }, next) = self.insertion_before(at);
        if at <= after.at {
            return (after.line, after.column);
        }
        self.lines.count(&as_bytes(&self.buffer)[..next], after, at)
    }

    /// An insertion of nothing at `at`.
    fn place_in_stream(&self, at: usize) -> Insertion {
        let (line, column) = self.counted(at);
        Insertion {
            start: at,
            after: Place { at, line, column, plain: 0 },
            offset: self.offset(at),
        }
    }

    /// Gets about `most` more bytes into the buffer, or fewer, or finds out what the edge is.
    pub fn fill(&mut self, most: usize) -> io::Result<Filled> {
        let seen = self.buffer.len();
        self.release_return();
        let filled = match HAS_UNPUT && !self.aside.is_empty() {
            true => Ok(self.take_back(most)),
            false => self.source.fill(&mut self.buffer, most),
        };
        if filled.as_ref().is_ok_and(|filled| *filled == Filled::Mark) {
            self.insertions.iter_mut().chain([&mut self.origin]).for_each(|it| it.offset += 3);
        }
        let is_new_return = self.buffer.len() > seen && as_bytes(&self.buffer).ends_with(b"\r");
        if ANY_NEWLINE && is_new_return && self.edge() == Edge::Open {
            self.holds_return = self.buffer.pop().is_some();
        }
        filled
    }

    /// Ends the input after the text at hand.
    pub fn abandon(&mut self) {
        self.source.abandon();
        self.aside.clear();
        self.holds_return = false;
    }

    fn release_return(&mut self) {
        if mem::take(&mut self.holds_return) {
            self.buffer.push(Symbol::from(b'\r'));
        }
    }

    fn take_back(&mut self, most: usize) -> Filled {
        let Some(piece) = self.aside.last_mut() else { return Filled::Something };
        let (rest, start) = (&piece.text[piece.taken..], self.buffer.len());
        append(&mut self.buffer, &rest[..boundary_after(rest, most.min(self.step))]);
        piece.taken += self.buffer.len() - start;
        self.step = self.step.saturating_mul(2);
        if let Some(Insertion { after, offset, .. }) = piece.insertion {
            let after = Place { at: self.buffer.len(), ..after };
            self.insertions.push(Insertion { start, after, offset });
        }
        if piece.taken == piece.text.len() {
            self.aside.pop();
        }
        Filled::Something
    }

    /// Has `text` scanned from `at` on, before what is there now.
    pub fn insert(&mut self, at: usize, text: Buffer) {
        let place = self.place_in_stream(at);
        self.release_return();
        while self.buffer.len() > at {
            let last = self.insertions.last_mut().unwrap_or(&mut self.origin);
            let insertion = (last.after.at == self.buffer.len()).then_some(*last);
            let from = at.max(insertion.map_or(last.after.at, |insertion| insertion.start));
            last.after.at = last.after.at.min(from);
            if insertion.is_some_and(|insertion| insertion.start == from) {
                self.insertions.pop();
            }
            self.aside.push(Piece { text: self.buffer.split_off(from), taken: 0, insertion });
        }
        self.aside.push(Piece { text, taken: 0, insertion: Some(place) });
        // The byte that follows `at` is about to change, so a place that was counted there is kept here.
        self.insertions.push(place);
        for known in [&self.lines.last, &self.lines.other] {
            let old = known.get();
            let plain = old.plain.min(at.saturating_sub(old.at));
            known.set(if old.at < at { Place { plain, ..old } } else { self.origin.after });
        }
        (self.step, self.view) = (FIRST_STEP, 0);
    }

    /// Puts a substitute for the invalid sequence into the buffer, and gives the sequence.
    pub fn pass_barrier(&mut self) -> &[u8] {
        let invalid = self.source.pass_barrier();
        append(&mut self.buffer, substitute(invalid.len()));
        invalid
    }

    /// Drops the text before `start`, but for one character, which `^` needs. Gives the number of
    /// bytes dropped: none, unless they outnumber those that would have to move.
    pub fn discard(&mut self, start: usize) -> usize {
        let count = boundary_before(&self.buffer, start.saturating_sub(1));
        if count == 0 || count < self.buffer.len() - count {
            return 0;
        }
        self.origin = self.place_in_stream(count);
        self.insertions.retain(|insertion| insertion.after.at > count || insertion.start > count);
        for insertion in self.insertions.iter_mut().chain([&mut self.origin]) {
            insertion.start = insertion.start.saturating_sub(count);
            insertion.after.at -= count;
        }
        self.lines = Lines::new(self.origin.after);
        self.buffer.drain(..count);
        count
    }
}
