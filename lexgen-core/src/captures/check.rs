//! Holds the tags that are found by arithmetic to the NFA: every path must pass them at that distance.

use super::nfa::{ACCEPT, Nfa, Node, NodeId};
use super::{Distance, Place};
use crate::automata::Symbols;
use crate::pattern::Unit;

/// An edge of the NFA, and the fewest and the most bytes that it reads.
struct Edge {
    ends: [NodeId; 2],
    bytes: [usize; 2],
}

/// How far a node is from one end of the token, by all the paths that have been seen.
#[derive(Clone, Copy, PartialEq)]
enum Far {
    Unreached,
    Exactly(usize),
    Varies,
}

/// Has each tag tracked whose distance does not hold.
pub(super) fn track_doubtful(places: &mut [Place], nfa: &Nfa, symbols: &Symbols) {
    let (edges, count) = (edges(nfa, symbols), nfa.nodes.len());
    let in_bytes = |edge: &Edge| (edge.bytes[0] == edge.bytes[1]).then_some(edge.bytes[0]);
    // Characters are counted as UTF-8, which bytes need not be.
    let is_text = symbols.alphabet.unit == Unit::Char;
    let in_chars = |edge: &Edge| is_text.then_some(edge.bytes[0].min(1));
    let [after_start, before_end] = [(nfa.start, 0), (ACCEPT, 1)].map(|(origin, side)| {
        [&in_bytes as &dyn Fn(&Edge) -> _, &in_chars]
            .map(|length| distances(&edges, count, origin, side, length))
    });
    for (id, node) in nfa.nodes.iter().enumerate() {
        let Node::Tag(tag, _) = node else { continue };
        let (from, distance) = match places[tag.index()] {
            Place::AfterStart(distance) => (&after_start, distance),
            Place::BeforeEnd(distance) => (&before_end, distance),
            Place::Tracked | Place::TrackedOrAbsent => continue,
        };
        let holds = match distance {
            Distance::Bytes(count) => from[0][id] == Far::Exactly(count),
            Distance::Chars(count) => from[1][id] == Far::Exactly(count),
        };
        let is_on_a_path =
            after_start[0][id] != Far::Unreached && before_end[0][id] != Far::Unreached;
        if is_on_a_path && !holds {
            places[tag.index()] = Place::Tracked;
        }
    }
}

fn edges(nfa: &Nfa, symbols: &Symbols) -> Vec<Edge> {
    let width = |code: u32| match (symbols.alphabet.unit, code) {
        (Unit::Byte, _) | (_, ..0x80) => 1,
        (_, ..0x800) => 2,
        (_, ..0x1_0000) => 3,
        _ => 4,
    };
    // An empty set has none, since nothing passes it.
    let widths = Vec::from_iter(symbols.labels.iter().map(|classes| {
        let set = symbols.alphabet.union(classes);
        Some([width(set.ranges().first()?.0), width(set.ranges().last()?.1)])
    }));
    let mut edges = Vec::new();
    for (id, node) in nfa.nodes.iter().enumerate() {
        let edge = |next, bytes| Edge { ends: [id, next], bytes };
        match *node {
            Node::Accept => {}
            Node::Symbol(label, next) => {
                edges.extend(widths[label.0 as usize].map(|bytes| edge(next, bytes)));
            }
            Node::Tag(_, next) => edges.push(edge(next, [0; 2])),
            Node::Choice(ref all) => edges.extend(all.iter().map(|&next| edge(next, [0; 2]))),
        }
    }
    edges
}

/// For each of `count` nodes. An edge is entered at the end `side`: 0 goes forward, and 1 back.
fn distances(
    edges: &[Edge],
    count: usize,
    origin: NodeId,
    side: usize,
    length: &dyn Fn(&Edge) -> Option<usize>,
) -> Vec<Far> {
    let mut leaving = vec![Vec::new(); count];
    edges.iter().for_each(|edge| leaving[edge.ends[side]].push(edge));
    let mut found = vec![Far::Unreached; count];
    let mut pending = vec![(origin, Far::Exactly(0))];
    while let Some((node, far)) = pending.pop() {
        let far = if [Far::Unreached, far].contains(&found[node]) { far } else { Far::Varies };
        if std::mem::replace(&mut found[node], far) != far {
            pending.extend(leaving[node].iter().map(|edge| match (far, length(edge)) {
                (Far::Exactly(near), Some(more)) => {
                    (edge.ends[1 - side], Far::Exactly(near + more))
                }
                _ => (edge.ends[1 - side], Far::Varies),
            }));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::super::nfa::{self, Counts};
    use super::*;
    use crate::automata::Budget;
    use crate::source::Source;
    use crate::spec::{self, Dialect};

    /// Whether the start of the one group of a spec may be found at `place`.
    fn holds(text: &str, place: Place) -> bool {
        let source = Source::new("spec.l", text.as_bytes()).unwrap();
        let spec = spec::read(&source, Dialect::Lexgen, &[], &mut Vec::new());
        let captures = spec.rules[0].pattern.captures.as_ref().unwrap();
        let Ok(mut symbols) = nfa::symbols(captures, spec.options.unit, &Budget::of(&spec)) else {
            panic!("{text} is too large")
        };
        let Ok(nfa) = Nfa::new(captures, Counts::Kept, &mut symbols) else {
            panic!("{text} is too large")
        };
        let mut places = [place, Place::Tracked];
        track_doubtful(&mut places, &nfa, &symbols);
        places[0] == place
    }

    #[test]
    fn a_wrong_distance_is_not_used() {
        let text = "%%\n[aé]b(?<x>cd) 1\n";
        assert!(holds(text, Place::AfterStart(Distance::Chars(2))));
        assert!(holds(text, Place::BeforeEnd(Distance::Bytes(2))));
        assert!(!holds(text, Place::AfterStart(Distance::Bytes(2))));
        assert!(!holds(text, Place::BeforeEnd(Distance::Bytes(1))));
        assert!(!holds("%%\na+(?<x>b) 1\n", Place::AfterStart(Distance::Bytes(1))));
    }

    #[test]
    fn bytes_are_not_counted_as_characters() {
        let text = "%option bytes\n%%\n\\xe0(?<x>[a-z]+) 1\n";
        assert!(holds(text, Place::AfterStart(Distance::Bytes(1))));
        assert!(!holds(text, Place::AfterStart(Distance::Chars(1))));
    }
}
