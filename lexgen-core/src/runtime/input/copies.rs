//! Copies of the token. A stream's buffer belongs to `yy`, so an action that uses both `yy` and the
//! text needs one. After `more`, what a copy has already is not copied again.

use super::*;

/// A copy, while an action has it.
#[derive(Default)]
pub struct TokenCopy {
    text: Buffer,
    /// Tells it from a copy that was made meanwhile, by `next` within the action.
    serial: usize,
    /// How many actions have called `next` and wait for the one that has this copy.
    depth: usize,
}

impl TokenCopy {
    /// Takes the copy for an action, and leaves one for any action that runs within that.
    #[inline(always)]
    pub fn lend(&mut self) -> Self {
        let depth = if HAS_CAPTURES { self.depth + 1 } else { 0 };
        mem::replace(self, Self { depth, ..Self::default() })
    }
}

/// What the scanner knows of the latest copy, and the copy itself between actions.
#[derive(Default)]
pub struct CopyRecord {
    pub copy: TokenCopy,
    serial: usize,
    /// Where the copied text starts in the buffer, and how much of it is still the same there.
    start: Option<usize>,
    same: usize,
    map: CopyMap,
    /// The maps of the copies whose actions have called `next`, the outermost first.
    outer_maps: Vec<CopyMap>,
}

/// By this `span_of` knows a part of a copy and its offsets, whatever has become of the buffer.
#[derive(Default)]
struct CopyMap {
    depth: usize,
    addresses: (usize, usize),
    offset: usize,
    /// The parts of the copy that were pushed back, each with its offset.
    pushed: Vec<(Range<usize>, usize)>,
}

impl CopyMap {
    fn span_of(&self, part: &Text) -> Option<Range<usize>> {
        let start = index_within(self.addresses, addresses(part))?;
        let offset = |at: usize| {
            let before = &self.pushed[..self.pushed.partition_point(|it| it.0.start <= at)];
            before.last().map_or(self.offset + at, |it| it.1 + at.saturating_sub(it.0.end))
        };
        Some(offset(start)..offset(start + part.len()))
    }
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

    /// Maps `copy`, which is `token` in the buffer, and whose first `kept` bytes are as they were.
    #[inline]
    fn map(&mut self, copy: &TokenCopy, input: &Input<'_>, token: Range<usize>, kept: usize) {
        if self.map.depth != copy.depth {
            self.outer_maps.push(mem::take(&mut self.map));
            self.outer_maps.retain(|map| map.depth < copy.depth);
        }
        let map = &mut self.map;
        (map.depth, map.addresses) = (copy.depth, addresses(&copy.text));
        map.offset = input.offset(token.start);
        if HAS_UNPUT {
            map.pushed.truncate(map.pushed.partition_point(|it| it.0.start < kept));
            map.pushed.iter_mut().rev().take(1).for_each(|it| it.0.end = it.0.end.min(kept));
            for (text, offset) in input.pushed_back_within(token.start + kept..token.end) {
                map.pushed.push((text.start - token.start..text.end - token.start, offset));
            }
        }
    }
}

impl Reading<'_> {
    pub fn span_in_copy(&self, part: &Text) -> Option<Range<usize>> {
        self.copies.iter().find_map(|record| {
            record.outer_maps.iter().chain([&record.map]).find_map(|map| map.span_of(part))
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
        if HAS_MORE {
            copy.serial = record.serial.wrapping_add(1);
            (record.serial, record.start, record.same) = (copy.serial, Some(start), token.len());
        }
        if HAS_CAPTURES {
            record.map(copy, &self.input, start..end, kept);
        }
        &copy.text
    }
}
