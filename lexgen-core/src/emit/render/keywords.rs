//! A table of keywords.

use super::fast::arm_name;
use super::writer::Writer;
use crate::emit::plan::{Entry, KeywordTable, Plan, Word};

pub fn write(plan: &Plan<'_>, index: usize, table: &KeywordTable, out: &mut Writer) {
    let KeywordTable { otherwise, multiplier, caseless, displacements, slots } = table;
    let otherwise = arm_name(plan, *otherwise);
    out.open(format!("static KEYWORDS_{index}: keywords::Keywords<'static> = {{"));
    out.open("const fn slot(text: &[u8], action: usize) -> keywords::Slot {");
    out.line(format!(
        "let key = keywords::key(keywords::first_bytes(text), text.len(), {caseless});"
    ));
    out.line(format!(
        "keywords::Slot {{ key, action: action as u32, otherwise: {otherwise} as u32 }}"
    ));
    out.close("}");
    out.line(format!("const NONE: keywords::Slot = slot(b\"\", {otherwise});"));
    out.open("keywords::Keywords {");
    out.line(format!("multiplier: {multiplier:#x},"));
    out.line(format!("caseless: {caseless},"));
    out.list("displacements: &[", displacements, "],");
    let mut unsettled = Vec::new();
    let slot = |word: &Word, action: String| {
        format!("slot(b\"{}\", {action})", word.bytes().escape_ascii())
    };
    let slots = slots.iter().map(|entry| match entry {
        None => "NONE".to_owned(),
        Some(Entry::Settled(word)) => slot(word, arm_name(plan, word.arm)),
        Some(Entry::Unsettled(words)) => {
            unsettled.push(words);
            slot(&words[0], format!("keywords::SECOND_LOOK + {}", unsettled.len() - 1))
        }
    });
    out.list("slots: &[", slots, "],");
    let word = |word: &Word| {
        let (text, cases, action) = (word.bytes(), word.other_case(), arm_name(plan, word.arm));
        format!(
            "keywords::Word {{ text: b\"{}\", cases: b\"{}\", action: {action} }}",
            text.escape_ascii(),
            cases.escape_ascii()
        )
    };
    let words =
        |words: &Vec<Word>| format!("&[{}]", words.iter().map(word).collect::<Vec<_>>().join(", "));
    out.list("unsettled: &[", unsettled.into_iter().map(words), "],");
    out.close("}");
    out.close("};");
}
