//! What the run time takes from `std`.

pub extern crate std;

pub use self::std::borrow::ToOwned;
pub use self::std::boxed::Box;
pub use self::std::io;
pub use self::std::string::{String, ToString};
pub use self::std::sync::{Arc, Mutex, PoisonError};
pub use self::std::vec::Vec;
