//! Short lists for the matcher, on the heap.

pub type List<T> = super::alloc::vec::Vec<T>;
