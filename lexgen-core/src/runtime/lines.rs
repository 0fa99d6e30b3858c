//! Lines and columns, counted when they are asked for, from a place that was asked for before.

use super::*;

/// A count over more bytes than this is worth avoiding.
pub const FAR_APART: usize = 256;

/// The line and column of the byte `at`, after which `plain` bytes are known to be a column each.
#[derive(Clone, Copy)]
pub struct Place {
    pub at: usize,
    pub line: usize,
    pub column: usize,
    pub plain: usize,
}

impl Place {
    #[inline]
    pub fn first(at: usize) -> Self {
        Self { at, line: 1, column: 1, plain: 0 }
    }

    /// How many bytes must be counted to get from here to `at`.
    #[inline]
    pub fn distance(self, at: usize) -> usize {
        self.at.saturating_sub(at) + at.saturating_sub(self.at + self.plain)
    }
}

/// Two places are remembered, since the start and the end of a long token may be asked for in turn.
#[derive(Clone)]
pub struct Lines {
    pub last: Cell<Place>,
    pub other: Cell<Place>,
}

impl Lines {
    #[inline]
    pub fn new(origin: Place) -> Self {
        Self { last: Cell::new(origin), other: Cell::new(origin) }
    }

    /// The line and column of `at`, if they take no counting.
    #[inline(always)]
    pub fn known(&self, at: usize) -> Option<(usize, usize)> {
        let last = self.last.get();
        let ahead = at.wrapping_sub(last.at);
        if ahead <= last.plain { Some((last.line, last.column + ahead)) } else { None }
    }

    /// Counts within `text[origin.at..]`, and uses no place outside that.
    #[inline(never)]
    pub fn count(&self, text: &[u8], origin: Place, at: usize) -> (usize, usize) {
        let distance = |place: Place| match (origin.at..=text.len()).contains(&place.at) {
            true => place.distance(at),
            false => usize::MAX,
        };
        let mut place = self.last.get();
        if distance(place) > FAR_APART {
            let other = self.other.replace(place);
            for known in [other, origin] {
                if distance(known) < distance(place) {
                    place = known;
                }
            }
        }
        if at < place.at {
            place = back(text, origin, place, at);
        }
        place = forward(text, place, at);
        // A place that stood for all of a long plain line would be lost to a count near its start.
        let ahead = at - place.at;
        if ahead > FAR_APART {
            place = Place { at, column: place.column + ahead, plain: place.plain - ahead, ..place };
        }
        self.last.set(place);
        (place.line, place.column + at - place.at)
    }
}

/// A place at or before `at`, from a later one. The sums saturate, because the later place may have
/// come with a checkpoint of some other text.
#[cold]
fn back(text: &[u8], origin: Place, later: Place, mut at: usize) -> Place {
    let is_break = |index: &usize| ends_line(text, *index);
    let breaks = (at..later.at).filter(is_break).count();
    let line = later.line.saturating_sub(breaks);
    if breaks > 0 {
        let stop = (origin.at..at).rfind(is_break);
        return stop.map_or(origin, |stop| Place { line, ..Place::first(stop + 1) });
    }
    if TAB_WIDTH > 1 && text[at..later.at].contains(&b'\t') {
        // A tab forgets the columns before it, so the count must begin just after one.
        match (origin.at..at).rfind(|at| text[*at] == b'\t' || is_break(at)) {
            Some(stop) => at = stop + 1,
            None => return origin,
        }
    }
    let passed = forward(text, Place::first(at), later.at);
    let column = 1 + later.column.saturating_sub(passed.column + later.at - passed.at);
    Place { at, line, column, plain: 0 }
}

/// A place on the way from `place` to `at`, with only plain bytes between it and `at`.
#[inline(always)]
pub fn forward(text: &[u8], mut place: Place, at: usize) -> Place {
    if at - place.at > FAR_APART + place.plain {
        place = last_line(text, place, at);
    }
    let near = &text[..text.len().min(at + FAR_APART)];
    while at > place.at + place.plain {
        let (next, column) = (place.at + place.plain, place.column + place.plain);
        (place.line, place.column) = match text[next] {
            _ if ends_line(text, next) => (place.line + 1, 1),
            b'\t' if TAB_WIDTH > 1 => (place.line, column.next_multiple_of(TAB_WIDTH) + 1),
            0x80..=0xbf if !BYTE_COLUMNS => (place.line, column),
            0xf0.. if UTF16_COLUMNS => (place.line, column + 2),
            _ => (place.line, column + 1),
        };
        place.at = next + 1;
        place.plain = to_end::<Plain>(near, by_words::<Plain>(near, place.at)) - place.at;
    }
    place
}

/// The start of the line that holds `at`, unless `place` is on it. The sums are vectorised.
#[inline(never)]
fn last_line(text: &[u8], place: Place, at: usize) -> Place {
    let count = |block: &[u8]| block.iter().fold(0, |sum: u8, &byte| sum + (byte == b'\n') as u8);
    // So many bytes are whole vectors, and their count fits a `u8`.
    let mut breaks: usize = text[place.at..at].chunks(224).map(|block| count(block) as usize).sum();
    if ANY_NEWLINE {
        breaks += (place.at..at).filter(|&at| text[at] != b'\n' && ends_line(text, at)).count();
    }
    let stop = (place.at..at).rev().take_while(|_| breaks > 0).find(|&at| ends_line(text, at));
    stop.map_or(place, |stop| Place {
        at: stop + 1,
        line: place.line + breaks,
        column: 1,
        plain: 0,
    })
}

/// The bytes that are one column each.
struct Plain;

impl ByteSet for Plain {
    const HAS_NON_ASCII: bool = BYTE_COLUMNS && !UNICODE_NEWLINE;

    #[inline(always)]
    fn stops<L: Lanes>(bytes: L) -> L {
        let stops = bytes.is(b'\n');
        let stops = if ANY_NEWLINE { stops | bytes.is(b'\r') } else { stops };
        let stops = if TAB_WIDTH > 1 { stops | bytes.is(b'\t') } else { stops };
        if Self::HAS_NON_ASCII { stops } else { stops | bytes.beyond_ascii() }
    }
}

/// Whether the byte at `at` is the last of a line end.
#[inline(always)]
fn ends_line(text: &[u8], at: usize) -> bool {
    if ANY_NEWLINE && text[at] == b'\r' {
        return text.get(at + 1) != Some(&b'\n');
    }
    if UNICODE_NEWLINE && text[at] >= 0x80 {
        return core::matches!(text[..=at], [.., 0xc2, 0x85] | [.., 0xe2, 0x80, 0xa8 | 0xa9]);
    }
    text[at] == b'\n'
}

/// Whether `^` matches at `at`.
#[inline(always)]
pub fn starts_line(text: &[u8], at: usize) -> bool {
    // A stream's byte order mark never gets into its buffer.
    if SKIPS_BOM && !IS_STREAM && at <= 3 {
        return at <= bom_length(text) || ends_line(text, at - 1);
    }
    at == 0 || ends_line(text, at - 1)
}

/// The length of the byte order mark that is skipped at the start of `text`.
#[inline]
pub fn bom_length(text: &[u8]) -> usize {
    if SKIPS_BOM && text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 }
}

/// The last index up to `at` that is within the text, and not within a character.
pub fn boundary_before(text: &Text, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&at| text.get(at..).is_some()).unwrap_or(0)
}
