//! Copies of the token. A stream's buffer belongs to `yy`, so an action that uses both `yy` and the
//! text needs one. After `more`, what a copy has already is not copied again.

use super::*;

/// A copy, while an action has it.
#[derive(Default)]
pub struct TokenCopy {
    text: Buffer,
    /// Tells it from a copy that was made meanwhile, by `next` within the action.
    serial: usize,
}

/// What the scanner knows of the latest copy, and the copy itself between actions.
#[derive(Default)]
pub struct CopyRecord {
    pub copy: TokenCopy,
    serial: usize,
    /// Where the copied text starts in the buffer, and how much of it is still the same there.
    start: Option<usize>,
    same: usize,
    /// By these `span_of` knows a part of the copy, and its offset once it has left the buffer.
    addresses: (usize, usize),
    offset: usize,
}

impl CopyRecord {
    /// The first `count` bytes of the buffer have been dropped.
    pub fn shift(&mut self, count: usize) {
        self.start = self.start.and_then(|start| start.checked_sub(count));
    }

    /// The buffer has changed from `at` on.
    pub fn cut(&mut self, at: usize) {
        self.same = self.same.min(at.saturating_sub(self.start.unwrap_or(at)));
    }

    /// The scanner has gone to another buffer.
    pub fn leave(&mut self) {
        self.start = None;
    }
}

impl Reading<'_> {
    pub fn span_in_copy(&self, input: &Input<'_>, part: &Text) -> Option<Range<usize>> {
        self.copies.iter().find_map(|record| {
            let start = index_within(record.addresses, addresses(part))?;
            let offset = |at: usize| match record.start.filter(|_| at <= record.same) {
                Some(start) => input.offset(start + at),
                None => record.offset.wrapping_add(at),
            };
            Some(offset(start)..offset(start + part.len()))
        })
    }
}

impl<Item> Scanner<'_, Item> {
    /// Makes `copy`, which was taken from `copies[slot]`, a copy of the token.
    #[inline]
    pub fn copy_token<'copy>(&mut self, slot: usize, copy: &'copy mut TokenCopy) -> &'copy Text {
        let Range { start, end } = self.token();
        let (token, record) =
            (slice(self.input.text(), start..end), &mut self.reading.copies[slot]);
        let is_known = HAS_MORE && record.serial == copy.serial && record.start == Some(start);
        let kept = if is_known { record.same.min(token.len()) } else { 0 };
        copy.text.truncate(kept);
        append(&mut copy.text, &token[kept..]);
        if HAS_MORE || HAS_CAPTURES {
            copy.serial = record.serial.wrapping_add(1);
            (record.serial, record.start, record.same) = (copy.serial, Some(start), token.len());
            (record.addresses, record.offset) = (addresses(&copy.text), self.input.offset(start));
        }
        &copy.text
    }
}
