//! lexgen, flex for Rust, as a library.

mod analysis;
mod automata;
mod diagnostic;
mod emit;
mod files;
mod packed;
mod pattern;
mod pipeline;
mod runtime;
mod scan;
mod source;
mod spec;

/// What `lexgen-cli`, `lexgen-macro` and the tests share with this crate. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub mod analysis {
        pub use crate::analysis::*;
    }
    pub mod automata {
        pub use crate::automata::*;
    }
    pub mod diagnostic {
        pub use crate::diagnostic::*;
    }
    pub mod emit {
        pub use crate::emit::*;
    }
    pub mod files {
        pub use crate::files::*;
    }
    pub mod pipeline {
        pub use crate::pipeline::*;
    }
    pub mod pattern {
        pub use crate::pattern::*;
    }
    pub mod scan {
        pub use crate::scan::*;
    }
    pub mod source {
        pub use crate::source::*;
    }
    pub mod spec {
        pub use crate::spec::*;
    }
}
