//! The tables of keywords.

use super::names;
use super::writer::Writer;
use crate::emit::plan::{Entry, Keyword, KeywordTable, Plan};

pub fn name(plan: &Plan<'_>, index: usize) -> String {
    let tables = &plan.reduced.keywords;
    let earlier = tables[..index].iter().filter(|table| table.host == tables[index].host).count();
    let again = if earlier > 0 { format!("_{}", earlier + 1) } else { String::new() };
    format!("KEYWORDS_BEFORE_RULE_{}{again}", tables[index].host.number())
}

pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    for (index, table) in plan.reduced.keywords.iter().enumerate() {
        out.line("");
        // A constant, so that a caller in another crate knows the sizes of the tables too.
        out.open(format!("const {}: Keywords<'static> = {{", name(plan, index)));
        let (caseless, absent) = (table.keying.caseless, table.keying.absent);
        out.line(format!(
            "const KEYING: Keying = Keying {{ caseless: {caseless}, absent: {absent} }};"
        ));
        slots(plan, table, out);
        unsettled(plan, table, out);
        out.list("const DISPLACEMENTS: &[u16] = &[", &table.displacements, "];");
        out.line(format!("let multiplier = {:#x};", table.multiplier));
        out.line("Keywords { keying: KEYING, multiplier, displacements: DISPLACEMENTS, slots: SLOTS, unsettled: UNSETTLED }");
        out.close("};");
    }
}

fn slots(plan: &Plan<'_>, table: &KeywordTable, out: &mut Writer) {
    let otherwise = names::arm(plan, table.otherwise);
    out.line(format!("const fn slot(text: &[u8], action: usize) -> Slot {{ KEYING.slot(text, {otherwise}, action) }}"));
    out.line(format!("const FREE: Slot = slot(b\"\", {otherwise});"));
    let slot = |entry: &Option<Entry>| match entry.map(|entry| table.resolve(entry)) {
        Some((keyword, arm)) => {
            format!("slot(b\"{}\", {})", keyword.text.escape_ascii(), names::arm(plan, arm))
        }
        None => "FREE".to_owned(),
    };
    out.list("const SLOTS: &[Slot] = &[", table.slots.iter().map(slot), "];");
}

fn unsettled(plan: &Plan<'_>, table: &KeywordTable, out: &mut Writer) {
    if table.unsettled.is_empty() {
        return out.line("const UNSETTLED: &[Unsettled] = &[];");
    }
    out.open("const fn whole(text: &[u8], caseless: bool, action: usize) -> Unsettled<'_> {");
    out.line("Unsettled { text, caseless, action }");
    out.close("}");
    out.line("const NONE: Unsettled = whole(b\"\", false, 0);");
    let entry = |index: &Option<usize>| match index.map(|index| &table.keywords[index]) {
        Some(Keyword { text, caseless, arm }) => {
            format!("whole(b\"{}\", {caseless}, {})", text.escape_ascii(), names::arm(plan, *arm))
        }
        None => "NONE".to_owned(),
    };
    out.list("const UNSETTLED: &[Unsettled] = &[", table.unsettled.iter().map(entry), "];");
}
