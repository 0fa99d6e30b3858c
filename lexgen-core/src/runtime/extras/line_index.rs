//! Places at even distances, listed at the first long jump back. Clones share them.

use super::*;

type Places = Arc<std::sync::OnceLock<Vec<Place>>>;
type Search = fn(&LineIndex, &[u8], &Lines, usize);

#[derive(Clone, Default)]
pub struct LineIndex {
    places: core::cell::OnceCell<Places>,
    /// Set by the calls that jump, so that a program without them has none of this code.
    search: Cell<Option<Search>>,
}

impl LineIndex {
    pub fn expect_jumps(&self) {
        self.search.set(Some(Self::search));
    }

    /// Gives `lines` a place near `at`, if it has none and there is an index or a reason to make one.
    #[inline]
    pub fn approach(&self, text: &[u8], lines: &Lines, at: usize) {
        if let Some(search) = self.search.get() {
            search(self, text, lines, at);
        }
    }

    /// The index of a clone, over a text of this length.
    pub fn share(&self, length: usize) -> Self {
        if length > 16 * FAR_APART {
            self.places.get_or_init(Places::default);
        }
        self.clone()
    }

    fn search(&self, text: &[u8], lines: &Lines, at: usize) {
        let is_made = self.places.get().is_some_and(|places| places.get().is_some());
        let distance = lines.last.get().distance(at).min(lines.other.get().distance(at));
        // Jumps forward alone are not worth making it.
        if distance <= 4 * FAR_APART || (!is_made && at > lines.last.get().at) {
            return;
        }
        let places = self.places.get_or_init(Places::default).get_or_init(|| {
            let mut place = Place::first(bom_length(text));
            let step = |end: usize| {
                place = forward(text, place, end.max(place.at));
                place
            };
            (0..=text.len()).step_by(FAR_APART).map(step).collect()
        });
        lines.other.set(lines.last.replace(places[at / FAR_APART]));
    }
}
