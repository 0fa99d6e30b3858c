//! How to find the end of a run of bytes on which a state loops.
//!
//! Nothing is known of the input but that it is probably text. So a set with letters and a blank is
//! taken to be that of a string if a quote ends it, and of something longer, a comment, if not.

use super::steps::Steps;
use super::{ByteSet, NodeId};

/// A set that takes more comparisons than this is looked up in a table, a byte at a time.
pub const MOST_COMPARISONS: usize = 7;

#[derive(Debug, Clone, PartialEq)]
pub enum Run {
    /// By vectors.
    Long(ByteSet, Option<Detour>),
    /// By arithmetic on a word at first, and then by vectors. It stops at these bytes, and at any
    /// that is below the bound.
    Quoted {
        set: ByteSet,
        stops: Vec<u8>,
        below: u8,
    },
    /// By arithmetic on a word, for a range of ASCII.
    Range(u8, u8),
    /// Spaces by arithmetic on a word, and the other members a byte at a time.
    Blank(ByteSet),
    Short(ByteSet),
}

/// A byte that leaves the loop only if one of `unless` follows it, like the `*` in a C comment.
#[derive(Debug, Clone, PartialEq)]
pub struct Detour {
    pub byte: u8,
    pub unless: ByteSet,
}

impl Run {
    /// The loop of `node`, if it has one.
    pub fn at(steps: &Steps<'_>, node: NodeId) -> Option<Self> {
        let set = Some(steps.loop_of(node)).filter(|set| !set.is_empty())?;
        let rejects = |node| steps.exit(node).is_none();
        // If the state after a byte treats the next one as this state would, it need not be entered.
        let detour = |byte| {
            let other = steps.after(node, byte).filter(|&other| rejects(node) && rejects(other))?;
            let unless = ByteSet::of(|next| steps.target(other, next) != steps.target(node, next));
            (unless.bytes().count() <= 2).then_some(Detour { byte, unless })
        };
        Some(match Self::over(set) {
            Self::Long(set, _) => Self::Long(set, set.complement().bytes().find_map(detour)),
            run => run,
        })
    }

    pub fn over(set: ByteSet) -> Self {
        let below = set.bytes().next().unwrap_or(0);
        let stops: Vec<u8> = set.complement().bytes().filter(|&byte| byte > below).collect();
        let is_quoted =
            stops.len() <= 3 && stops.is_ascii() && stops.iter().any(|stop| b"\"'`".contains(stop));
        match (set.has_letters(), set.contains(b' '), &set.ranges()[..]) {
            (true, true, _) if is_quoted => Self::Quoted { set, stops, below },
            (true, true, _) if set.cost() <= MOST_COMPARISONS => Self::Long(set, None),
            (false, true, _) => Self::Blank(set),
            (_, _, &[(low, high @ ..0x80)]) if high - low >= 7 => Self::Range(low, high),
            _ => Self::Short(set),
        }
    }
}
