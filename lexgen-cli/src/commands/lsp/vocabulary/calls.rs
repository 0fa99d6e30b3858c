//! What may follow `yy.`

use crate::lexemes::is_word_byte;
use lexgen_core::internal::spec::calls::{CALLS, Need};

/// The name, signature and meaning of each. Feeding is not for actions.
pub fn all() -> impl Iterator<Item = (&'static str, String, &'static str)> {
    let state = ("state", "state".into(), "Your state, of the type in `%option state`.");
    let calls = CALLS.iter().filter(|call| call.need != Need::Feed);
    [state].into_iter().chain(calls.map(|call| (call.name, call.signature(), call.doc)))
}

pub fn describe(name: &str) -> Option<String> {
    let (_, signature, meaning) = all().find(|call| call.0 == name)?;
    Some(format!("`yy.{signature}`\n\n{meaning}"))
}

/// Whether the code ends with `yy.`
pub fn follows_yy(code: &[u8]) -> bool {
    let receiver = code.trim_ascii_end().strip_suffix(b".").map(<[u8]>::trim_ascii_end);
    let before = receiver.and_then(|receiver| receiver.strip_suffix(b"yy"));
    before.is_some_and(|before| !before.last().is_some_and(|&byte| is_word_byte(byte)))
}
