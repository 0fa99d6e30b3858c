//! What the other lexgen crates use of this one: all that its modules make `pub`. It may change in
//! any release.
//!
//! rustc generates code for all that can be reached from here, in the first build of every user.
//! So a module that only `lexgen-cli` and the tests need is declared behind the feature `tools`.

macro_rules! export {
    ($($module:ident),*) => {
        $(pub mod $module {
            pub use crate::$module::*;
        })*
    };
}

export!(analysis, automata, captures, diagnostic, emit, files, pattern, pipeline, source, spec);
#[cfg(feature = "dynamic")]
export!(scan);
#[cfg(feature = "logos")]
export!(logos);
