//! This scanner neither reads nor writes, so its errors have nothing to add.

use super::*;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Detail(());

impl Detail {
    pub fn words(&self) -> (&str, &str) {
        ("", "")
    }

    pub fn cause(&self) -> Option<&(dyn core::error::Error + 'static)> {
        None
    }

    pub fn is_passing(&self) -> bool {
        false
    }
}
