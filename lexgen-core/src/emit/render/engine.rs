//! The private module of a scanner: what is made for the spec, then the parts of the run time.

use super::sets::Sets;
use super::writer::Writer;
use super::{calls, captures, keywords, names, settings, states, tables};
use crate::emit::plan::Plan;

const ATTRIBUTES: &str = "\
#[doc(hidden)]
#[rustfmt::skip]
#[allow(unused, unreachable_pub, private_interfaces, private_bounds)]
#[allow(missing_docs, missing_debug_implementations, nonstandard_style, while_true)]
#[allow(long_running_const_eval, unknown_or_malformed_diagnostic_attributes)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

pub fn engine(plan: &Plan<'_>) -> String {
    let mut out = Writer::default();
    out.line("/// Finds the tokens. It is not for use from outside the scanner.");
    out.lines(ATTRIBUTES);
    out.open(format!("mod {} {{", names::engine_module(plan)));
    settings::actions(plan, &mut out);
    let mut sets = Sets::default();
    states::write(plan, &mut sets, &mut out);
    sets.write(plan, &mut out);
    keywords::write(plan, &mut out);
    captures::write(plan, &mut out);
    tables::write(plan, &mut out);
    settings::write(plan, &mut out);
    if !plan.features.skeleton {
        calls::controls(plan, &mut out);
    }

    out.line("");
    out.line("// rustc's messages give the whole path of any name that is reached through a `*`.");
    out.line("pub use self::error::LexerError;");
    if !plan.features.skeleton {
        out.line("pub use self::outcome::IntoToken;");
    }
    out.line("");
    out.line("// The rest is lexgen's run time: those of its files that this scanner needs.");
    for part in &plan.parts {
        let module = part.path.replace('/', "_");
        out.line("");
        out.line(format!("pub use self::{module}::*;"));
        out.open(format!("mod {module} {{"));
        out.lines(part.text);
        out.close("}");
    }
    out.close("}");
    out.finish()
}
