//! No rule has both a head and a context that vary in length.

use super::*;

#[derive(Clone, Default)]
pub struct Splitter {
    pub steps: Steps,
}

impl Splitter {
    pub fn search(
        &mut self,
        _: &Tables<'_>,
        _: &[u8],
        _: (usize, usize),
        of: Range<usize>,
    ) -> usize {
        of.end
    }

    pub fn advance(&mut self, _: &Tables<'_>, _: &[u8], _: usize) {}

    pub fn remembers(&self) -> bool {
        false
    }

    pub fn shift(&mut self, _: usize) {}
}
