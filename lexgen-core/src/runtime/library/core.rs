//! What the run time takes from `core`, by paths that hold in every edition and without a prelude.

pub extern crate core;

pub use self::core::cell::Cell;
pub use self::core::marker::PhantomData;
pub use self::core::ops::Range;
pub use self::core::prelude::v1::*;
pub use self::core::{fmt, mem};
