//! The textbook algorithms that generating a scanner does not need.

mod brzozowski;
pub mod diagram;
mod simulate;
mod subset;
mod table_filling;
mod thompson;

use crate::pattern::{Context, Unit, show};
pub use simulate::Simulator;

/// How a context is written, if it is one that no pattern over characters can take in.
pub(crate) fn suffix(context: &Context, unit: Unit) -> String {
    match context {
        Context::None | Context::Pattern(_) => String::new(),
        Context::LineEnd => "$".into(),
        Context::Not(forbidden) => format!("/{{!}}{}", show(forbidden, unit)),
    }
}
