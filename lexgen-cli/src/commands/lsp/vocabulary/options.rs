//! The words of `%option`.

use lexgen_core::internal::diagnostic::Lint;
use lexgen_core::internal::spec::Options;

/// Each option that has an effect, as it is written, and its meaning. Values are divided by `|`
/// where there are only those.
const OPTIONS: &[(&str, &str)] = &[
    ("name=X", "the scanner type, `Lexer` by default; every generated public name starts with it"),
    ("visibility=pub|pub(crate)|pub(super)|private", "the visibility of the generated types"),
    ("token=T", "the token type, `i32` by default; it may borrow `'input`"),
    ("error=E", "the error type; it needs `From<LexerError>`"),
    ("state=S", "the type of `yy.state`"),
    (
        "generics=\"<'a, T: Trait>\"",
        "parameters of the scanner, which the token, error and state types may use",
    ),
    ("bytes", "input and `yytext` are `[u8]`, and patterns match bytes"),
    ("7bit", "is `bytes`"),
    ("8bit", "is `bytes`"),
    ("caseless", "patterns ignore case"),
    ("case-insensitive", "is `caseless`: patterns ignore case"),
    ("-i", "is `caseless`: patterns ignore case"),
    ("caseful", "patterns heed case, as they do by default"),
    ("case-sensitive", "is `caseful`: patterns heed case"),
    (
        "default",
        "unmatched input is copied to the output. With `nodefault` it is an error, and lexgen warns if there can be any",
    ),
    ("stream", "the scanner reads from any `io::Read`; its tokens cannot borrow the input"),
    ("send", "readers must be `Send`, and the scanner is `Send` if its state and tokens are"),
    ("main", "adds a `main` that scans the named files or stdin; implies `stream` and `default`"),
    ("feed", "the scanner is a stream that is handed its input, piece by piece"),
    (
        "into-error=PATH",
        "a function that makes your error from the scanner's own, in place of `From`",
    ),
    ("no_std", "the scanner uses only `core`, and `alloc` if it needs a stack"),
    ("keep-bom", "a leading U+FEFF in text is scanned, and not skipped"),
    (
        "newline=lf|any|unicode",
        "what ends a line; with `any` a lone `\\r` does too, and with `unicode` also U+0085, U+2028 and U+2029; for lines, `^`, `$` and `.`",
    ),
    ("columns=chars|bytes|utf16", "the unit of columns, characters by default"),
    ("tab-width=N", "a tab takes the column on to the next multiple of `N`, plus 1"),
    ("merge-unmatched", "one error for a whole run of unmatched input"),
    (
        "spellings",
        "adds `Lexer::spelling(&token)`: the text of the first literal rule that gives that token",
    ),
    ("sample=\"FILE\"", "a file of typical input, by which the scanner is tuned for speed"),
    ("simd", "the scanner may use vector instructions, and for those it has `unsafe` code"),
    ("tables", "forces the back end that loops over a table"),
    ("direct", "forces the back end that has a piece of code for each state"),
    ("debug", "traces each match on stderr"),
    ("stack", "provides the stack of conditions even if no code in the spec calls it"),
    ("reject", "provides `yy.reject()` even if no code in the spec calls it"),
    ("lex-compat", "`ab{2}` means `abab`, as in AT&T lex"),
    ("posix-compat", "`ab{2}` means `abab`, as in POSIX lex"),
    ("allow=NAMES", "silences these warnings; `warnings` names them all"),
    ("warn=NAMES", "shows these warnings; `nowarn` silences all"),
    ("deny=NAMES", "makes errors of these warnings; `warnings` names all that are not allowed"),
    ("max-spec-size=N", "the limit on the bytes of the spec and the files that it includes"),
    (
        "max-nesting=N",
        "the limit on the depth of patterns, definitions, scopes, included files and code",
    ),
    ("max-repeat=N", "the limit on the count in `{n,m}`"),
    (
        "max-pattern-size=N",
        "the limit on the symbols of all rules, with definitions and counts expanded",
    ),
    ("max-states=N", "the limit on the states of the DFA"),
    ("max-token=N", "the limit on the bytes that a stream holds for one token and its look-ahead"),
    ("max-inputs=N", "the limit on the depth of `yy.push_input`"),
];

fn entry(name: &str) -> Option<(&'static str, &'static str)> {
    OPTIONS.iter().copied().find(|(written, _)| written.split('=').next() == Some(name))
}

/// `word` may be any spelling, with `no` or without.
pub fn describe(word: &str) -> Option<String> {
    let (name, instead) = Options::spelt(word)?;
    let (written, meaning) = match (entry(name), instead) {
        (Some((written, meaning)), _) => (written, meaning.into()),
        (None, Some(instead)) => (name, format!("has no effect in lexgen: {instead}")),
        (None, None) => (name, "only shapes flex's C, and changes nothing in lexgen".to_owned()),
    };
    // Each `no` in front reverses an option.
    let is_off = word.len().saturating_sub(name.len()) % 4 == 2;
    let off = if is_off && entry(name).is_some() {
        format!("\n\n`{word}` turns it off")
    } else {
        String::new()
    };
    Some(format!("**option** `{written}`: {meaning}{off}"))
}

/// The options that are worth typing, with their descriptions.
pub fn offered() -> impl Iterator<Item = (String, String)> {
    let names = Options::known().filter(|(_, has_effect)| *has_effect).map(|(name, _)| name);
    let names = names.chain(["nodefault", "nowarn"]);
    names.filter_map(|name| Some((name.to_owned(), describe(name)?)))
}

/// What may follow `word=`, if that is a choice.
pub fn values(word: &str) -> Vec<&'static str> {
    let written = Options::spelt(word).and_then(|(name, _)| entry(name)?.0.split_once('='));
    match written {
        Some((_, "NAMES")) => Lint::ALL.iter().map(|(_, name)| *name).chain(["warnings"]).collect(),
        Some((_, choices)) if choices.contains('|') => choices.split('|').collect(),
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load::checked_option;

    #[test]
    fn every_known_option_has_a_meaning() {
        for (name, has_effect) in Options::known() {
            assert_eq!(entry(name).is_some(), has_effect, "{name}");
            assert!(describe(name).is_some(), "{name}");
            for value in values(name) {
                checked_option(&format!("{name}={value}")).unwrap();
            }
        }
    }
}
