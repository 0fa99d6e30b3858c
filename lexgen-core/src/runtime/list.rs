//! Short lists for the matcher, on the heap.
#![cfg(all(any(far, search), alloc))]

use super::*;

pub type List<T> = alloc::vec::Vec<T>;
