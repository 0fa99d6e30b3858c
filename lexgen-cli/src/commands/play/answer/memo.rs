//! The last result of a slow function.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

type Slot<V> = Arc<OnceLock<Arc<V>>>;

pub struct Memo<K, V>(Mutex<Option<(K, Slot<V>)>>);

impl<K: PartialEq, V> Memo<K, V> {
    pub fn new() -> Self {
        Self(Mutex::new(None))
    }

    /// A caller waits for another only if both have the same key.
    pub fn get(&self, key: K, make: impl FnOnce() -> V) -> Arc<V> {
        let slot = {
            let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            last.take_if(|(known, _)| *known != key);
            last.get_or_insert_with(|| (key, Slot::default())).1.clone()
        };
        slot.get_or_init(|| Arc::new(make())).clone()
    }
}
