//! Lines and columns, counted when they are asked for, from the place that was asked for last.

use super::*;

/// A count over more bytes than this is worth avoiding.
const FAR_APART: usize = 256;

/// The line and column of the byte `at`, after which `plain` bytes are known to be a column each.
#[derive(Clone, Copy)]
pub struct Place {
    pub at: usize,
    pub line: usize,
    pub column: usize,
    pub plain: usize,
}

pub struct Lines {
    /// The place at which the text at hand begins.
    pub origin: Place,
    pub last: core::cell::Cell<Place>,
    #[cfg(all(std, not(stream)))]
    /// Places at even distances, listed at the first long jump back. Clones share them.
    index: core::cell::OnceCell<std::sync::Arc<std::sync::OnceLock<std::vec::Vec<Place>>>>,
    #[cfg(set_line)]
    pub renumbering: Renumbering,
}

impl Lines {
    #[inline]
    pub fn new(at: usize) -> Self {
        let origin = Place { at, line: 1, column: 1, plain: 0 };
        Self {
            origin,
            last: origin.into(),
            #[cfg(all(std, not(stream)))]
            index: Default::default(),
            #[cfg(set_line)]
            renumbering: Renumbering::default(),
        }
    }

    #[cfg(not(stream))]
    /// The lines of a clone, over a text of this length.
    pub fn share(&self, _length: usize) -> Self {
        #[cfg(std)]
        if _length > 16 * FAR_APART {
            self.index.get_or_init(Default::default);
        }
        Self {
            origin: self.origin,
            last: self.last.clone(),
            #[cfg(std)]
            index: self.index.clone(),
            #[cfg(set_line)]
            renumbering: self.renumbering.clone(),
        }
    }

    #[cfg(not(stream))]
    /// Counts up to `at` before a copy is made, or each copy would count the same text again.
    #[inline]
    pub fn catch_up(&self, text: &[u8], at: usize) {
        if at.abs_diff(self.last.get().at) > 2 * FAR_APART {
            self.count(text, at);
        }
    }

    #[inline]
    pub fn place(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (line, column) = self.counted(text, at);
        #[cfg(set_line)]
        let line = self.renumbering.apply(line);
        (line, column)
    }

    #[inline]
    pub fn counted(&self, text: &[u8], at: usize) -> (usize, usize) {
        let last = self.last.get();
        let ahead = at.wrapping_sub(last.at);
        if ahead <= last.plain { (last.line, last.column + ahead) } else { self.count(text, at) }
    }

    #[inline(never)]
    fn count(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (mut place, at) = (self.last.get(), at.min(text.len()).max(self.origin.at));
        #[cfg(all(std, not(stream)))]
        if at.abs_diff(place.at) > 4 * FAR_APART {
            place = self.near(text, place, at);
        }
        if at < place.at {
            place = self.back(text, place, at);
        }
        place = forward(text, place, at);
        self.last.set(place);
        (place.line, place.column + at - place.at)
    }

    #[cfg(all(std, not(stream)))]
    /// A place in the index just before `at`. Jumps forward alone are not worth making one.
    #[cold]
    fn near(&self, text: &[u8], last: Place, at: usize) -> Place {
        if at > last.at && self.index.get().and_then(|index| index.get()).is_none() {
            return last;
        }
        let index = self.index.get_or_init(Default::default).get_or_init(|| {
            let (mut place, ends) = (self.origin, (0..=text.len()).step_by(FAR_APART));
            ends.map(|end| (place = forward(text, place, end.max(place.at)), place).1).collect()
        });
        index[at / FAR_APART]
    }

    /// A place at or before `at`, from a later one.
    #[cold]
    fn back(&self, text: &[u8], later: Place, at: usize) -> Place {
        let is_break = |index: &usize| ends_line(text, *index);
        let breaks = (at..later.at).filter(is_break).count();
        #[cfg(tabs)]
        // A tab forgets the columns before it, so the count must begin just after one.
        let at = match breaks == 0 && text[at..later.at].contains(&b'\t') {
            true => match (self.origin.at..at).rfind(|at| text[*at] == b'\t' || is_break(at)) {
                Some(stop) => stop + 1,
                None => return self.origin,
            },
            false => at,
        };
        let mut place = Place { at, line: later.line - breaks, column: 1, plain: 0 };
        if breaks > 0 {
            let stop = (self.origin.at..at).rfind(is_break);
            return stop.map_or(self.origin, |stop| Place { at: stop + 1, ..place });
        }
        let passed = forward(text, place, later.at);
        place.column += later.column - (passed.column + later.at - passed.at);
        place
    }
}

/// A place on the way from `place` to `at`, with only plain bytes between it and `at`.
#[inline(always)]
fn forward(text: &[u8], mut place: Place, at: usize) -> Place {
    if at - place.at > FAR_APART + place.plain {
        place = last_line(text, place, at);
    }
    let near = &text[..text.len().min(at + FAR_APART)];
    while at > place.at + place.plain {
        let next = place.at + place.plain;
        (place.line, place.column) = match text[next] {
            _ if ends_line(text, next) => (place.line + 1, 1),
            #[cfg(tabs)]
            b'\t' => (place.line, (place.column + place.plain).next_multiple_of(TAB_WIDTH) + 1),
            #[cfg(not(byte_columns))]
            0x80..=0xbf => (place.line, place.column + place.plain),
            #[cfg(utf16_columns)]
            0xf0.. => (place.line, place.column + place.plain + 2),
            _ => (place.line, place.column + place.plain + 1),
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
    let breaks: usize = text[place.at..at].chunks(224).map(|block| count(block) as usize).sum();
    #[cfg(any_newline)]
    let breaks =
        breaks + (place.at..at).filter(|&at| text[at] == b'\r' && ends_line(text, at)).count();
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
    #[cfg(byte_columns)]
    const HAS_NON_ASCII: bool = true;

    #[inline(always)]
    fn stops<L: Lanes>(bytes: L) -> L {
        let stops = bytes.is(b'\n');
        #[cfg(any_newline)]
        let stops = stops | bytes.is(b'\r');
        #[cfg(tabs)]
        let stops = stops | bytes.is(b'\t');
        #[cfg(not(byte_columns))]
        let stops = stops | bytes.beyond_ascii();
        stops
    }
}

#[inline(always)]
fn ends_line(text: &[u8], at: usize) -> bool {
    #[cfg(any_newline)]
    if text[at] == b'\r' {
        return text.get(at + 1) != Some(&b'\n');
    }
    text[at] == b'\n'
}

/// Whether `^` matches at `at`.
#[inline(always)]
pub fn starts_line(text: &[u8], at: usize) -> bool {
    #[cfg(all(skip_bom, not(stream)))]
    if at <= 3 {
        return at == bom_length(text) || ends_line(text, at - 1);
    }
    at == 0 || ends_line(text, at - 1)
}

/// The length of the byte order mark that is skipped at the start of `text`.
#[inline]
pub fn bom_length(_text: &[u8]) -> usize {
    #[cfg(skip_bom)]
    return if _text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    #[cfg(not(skip_bom))]
    0
}

/// The last index up to `at` that is within the text, and not within a character.
pub fn boundary_before(text: &Text, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&at| text.get(at..).is_some()).unwrap_or(0)
}
