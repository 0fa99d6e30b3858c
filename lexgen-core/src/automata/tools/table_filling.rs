//! Minimisation by table filling (Huffman 1954, Moore 1956; Hopcroft, Motwani and Ullman,
//! *Introduction to Automata Theory*, 4.4).
//!
//! Two states are distinguishable if they accept different rules, or if some class takes them to
//! a distinguishable pair. Marks spread backwards from pair to pair, and the pairs left unmarked
//! are merged. For n states and k classes it takes O(kn²) time and O(n²) space.

use crate::automata::Dfa;

/// The largest kn² and n that are tried.
const MAX_STEPS: usize = 200_000_000;
const MAX_STATES: usize = 3000;

/// The same result as [`hopcroft`](super::hopcroft), or `None` if the DFA is too large.
pub(super) fn table_filling(dfa: &Dfa) -> Option<Dfa> {
    let count = dfa.state_count();
    if count > MAX_STATES || count * count * dfa.class_count > MAX_STEPS {
        return None;
    }
    let mut sources = vec![vec![Vec::new(); dfa.class_count]; count];
    for source in dfa.state_ids() {
        for (class, target) in dfa.row(source).iter().enumerate() {
            sources[target.index()][class].push(source.index());
        }
    }

    // Row `p` has a cell for each `q < p`.
    let mut marked: Vec<Vec<bool>> = (0..count).map(|p| vec![false; p]).collect();
    let mut pending = Vec::new();
    let mut mark = |p: usize, q: usize, pending: &mut Vec<(usize, usize)>| {
        if !std::mem::replace(&mut marked[p.max(q)][p.min(q)], true) {
            pending.push((p, q));
        }
    };
    for p in 0..count {
        for q in (0..p).filter(|&q| dfa.accepts[p] != dfa.accepts[q]) {
            mark(p, q, &mut pending);
        }
    }
    while let Some((p, q)) = pending.pop() {
        for (into_p, into_q) in sources[p].iter().zip(&sources[q]) {
            for &r in into_p.iter().filter(|_| !into_q.is_empty()) {
                into_q.iter().for_each(|&s| mark(r, s, &mut pending));
            }
        }
    }

    let first_equal = |row: &Vec<bool>| row.iter().position(|marked| !marked).unwrap_or(row.len());
    let block_of: Vec<u32> = marked.iter().map(|row| first_equal(row) as u32).collect();
    Some(dfa.quotient(&block_of))
}
