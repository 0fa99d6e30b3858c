//! The tables of keywords.

use super::names;
use super::writer::Writer;
use crate::emit::plan::{Entry, Plan};

pub fn name(plan: &Plan<'_>, index: usize) -> String {
    let tables = &plan.reduced.keywords;
    let earlier = tables[..index].iter().filter(|table| table.host == tables[index].host).count();
    let again = if earlier > 0 { format!("_{}", earlier + 1) } else { String::new() };
    format!("KEYWORDS_BEFORE_RULE_{}{again}", tables[index].host.number())
}

pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    for (index, table) in plan.reduced.keywords.iter().enumerate() {
        let (keying, otherwise) = (table.keying, names::arm(plan, table.otherwise));
        // A constant, so that a caller in another crate knows the sizes of the tables too.
        out.open(format!("const {}: Keywords<'static> = {{", name(plan, index)));
        out.line(format!(
            "const KEYING: Keying = Keying {{ caseless: {}, absent: {} }};",
            keying.caseless, keying.absent
        ));
        out.line(format!("const fn slot(text: &[u8], action: usize) -> Slot {{ KEYING.slot(text, {otherwise}, action) }}"));
        out.line(format!("const __: Slot = slot(b\"\", {otherwise});"));
        out.list(
            "const SLOTS: &[Slot] = &[",
            table.slots.iter().map(|entry: &Option<Entry>| {
                let Some((keyword, arm)) = entry.map(|entry| table.resolve(entry)) else {
                    return "__".to_owned();
                };
                format!("slot(b\"{}\", {})", keyword.text.escape_ascii(), names::arm(plan, arm))
            }),
            "];",
        );
        if table.unsettled.is_empty() {
            out.line("const UNSETTLED: &[Unsettled] = &[];");
        } else {
            out.line("const fn whole(text: &[u8], caseless: bool, action: usize) -> Unsettled<'_> { Unsettled { text, caseless, action } }");
            out.line("const ___: Unsettled = whole(b\"\", false, 0);");
            out.list(
                "const UNSETTLED: &[Unsettled] = &[",
                table.unsettled.iter().map(|index| {
                    let Some(keyword) = index.map(|index| &table.keywords[index]) else {
                        return "___".to_owned();
                    };
                    format!(
                        "whole(b\"{}\", {}, {})",
                        keyword.text.escape_ascii(),
                        keyword.caseless,
                        names::arm(plan, keyword.arm)
                    )
                }),
                "];",
            );
        }
        out.list("const DISPLACEMENTS: &[u16] = &[", &table.displacements, "];");
        out.line(format!(
            "Keywords {{ keying: KEYING, multiplier: {:#x}, displacements: DISPLACEMENTS, slots: SLOTS, unsettled: UNSETTLED }}",
            table.multiplier
        ));
        out.close("};");
    }
}
