//! The tags that lie at a fixed distance from an end of the token, and so need no search.

use super::TagId;
use crate::pattern::{Captures, CharSet, Grouped, Pattern, Unit};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Distance {
    Bytes(usize),
    /// Characters whose widths in UTF-8 vary.
    Chars(usize),
}

/// How a tag is found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    AfterStart(Distance),
    BeforeEnd(Distance),
    /// By the tagged DFA.
    Tracked,
    /// The same, and it also tells whether the match has its group at all. One tag of each
    /// optional group does. If the group is absent, the other tag has no meaning.
    TrackedOrAbsent,
}

impl Place {
    pub fn is_tracked(self) -> bool {
        matches!(self, Self::Tracked | Self::TrackedOrAbsent)
    }
}

/// For each tag.
pub(super) fn places(captures: &Captures, unit: Unit) -> Vec<Place> {
    let [after_start, before_end] = [false, true].map(|backwards| {
        let mut walk = Walk { unit, backwards, tags: vec![None; 2 * captures.groups.len()] };
        walk.pass(&captures.tree, Length::ZERO);
        walk.tags
    });
    let place = |(start, end): (Option<Length>, Option<Length>)| {
        let (start, end) = (start.unwrap_or(Length::VARIES), end.unwrap_or(Length::VARIES));
        (start.bytes.map(Distance::Bytes).map(Place::AfterStart))
            .or(end.bytes.map(Distance::Bytes).map(Place::BeforeEnd))
            .or(start.symbols.map(Distance::Chars).map(Place::AfterStart))
            .or(end.symbols.map(Distance::Chars).map(Place::BeforeEnd))
            .unwrap_or(Place::Tracked)
    };
    let mut places: Vec<Place> = after_start.into_iter().zip(before_end).map(place).collect();
    for (group, ends) in captures.groups.iter().zip(places.chunks_mut(2)) {
        if group.optional {
            let tracked = ends.iter().position(|place| place.is_tracked());
            ends[tracked.unwrap_or(0)] = Place::TrackedOrAbsent;
        }
    }
    places
}

/// The length that all matches of something have, in each unit in which they agree.
#[derive(Clone, Copy)]
struct Length {
    bytes: Option<usize>,
    symbols: Option<usize>,
}

impl Length {
    const ZERO: Self = Self { bytes: Some(0), symbols: Some(0) };
    const VARIES: Self = Self { bytes: None, symbols: None };

    fn of(pattern: &Pattern, unit: Unit) -> Self {
        let of = |part| Self::of(part, unit);
        match pattern {
            Pattern::Set(set) => Self { bytes: width(set, unit), symbols: Some(1) },
            Pattern::Concat(parts) => parts.iter().map(of).fold(Self::ZERO, Self::then),
            Pattern::Union(parts) => parts.iter().map(of).reduce(Self::or).unwrap_or(Self::ZERO),
            Pattern::Repeat { body, min, max } if *max == Some(*min) => {
                of(body).with(Self::ZERO, |once, _| once?.checked_mul(*min as usize))
            }
            Pattern::Difference(left, _) => of(left),
            Pattern::Intersection(left, right) => of(left).with(of(right), Option::or),
            Pattern::Repeat { .. } | Pattern::Complement(_) | Pattern::UpTo(_) => Self::VARIES,
        }
    }

    fn then(self, next: Self) -> Self {
        self.with(next, |first, second| first?.checked_add(second?))
    }

    fn or(self, other: Self) -> Self {
        self.with(other, |one, other| one.filter(|_| one == other))
    }

    fn with(
        self,
        other: Self,
        join: impl Fn(Option<usize>, Option<usize>) -> Option<usize>,
    ) -> Self {
        Self { bytes: join(self.bytes, other.bytes), symbols: join(self.symbols, other.symbols) }
    }
}

/// The bytes in each member of a set, if all have as many.
pub(crate) fn width(set: &CharSet, unit: Unit) -> Option<usize> {
    if unit == Unit::Byte {
        return Some(1);
    }
    let of = |code: u32| char::from_u32(code).map(char::len_utf8);
    let (first, last) = (of(set.ranges().first()?.0), of(set.ranges().last()?.1));
    first.filter(|_| first == last)
}

/// A walk through a pattern from one of its ends.
struct Walk {
    unit: Unit,
    backwards: bool,
    /// The distance from that end to each tag that was passed.
    tags: Vec<Option<Length>>,
}

impl Walk {
    /// From the distance to the near side of `part`, that to its far side.
    fn pass(&mut self, part: &Grouped, near: Length) -> Length {
        match part {
            Grouped::Plain(pattern) => near.then(Length::of(pattern, self.unit)),
            Grouped::Group(id, body) => {
                let far = self.pass(body, near);
                let distances = if self.backwards { [far, near] } else { [near, far] };
                for (tag, distance) in TagId::of(*id).into_iter().zip(distances) {
                    let known = &mut self.tags[tag.index()];
                    *known = Some(known.map_or(distance, |known| known.or(distance)));
                }
                far
            }
            Grouped::Concat(parts) if self.backwards => {
                parts.iter().rfold(near, |near, part| self.pass(part, near))
            }
            Grouped::Concat(parts) => parts.iter().fold(near, |near, part| self.pass(part, near)),
            Grouped::Union(parts) => {
                parts.iter().map(|part| self.pass(part, near)).reduce(Length::or).unwrap_or(near)
            }
            Grouped::Optional(body) => self.pass(body, near).or(near),
        }
    }
}
