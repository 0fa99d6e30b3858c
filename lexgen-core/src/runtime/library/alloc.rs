//! What the run time takes from `alloc`, in a `no_std` scanner that needs an allocator.

extern crate alloc;

pub use self::alloc::vec::Vec;
