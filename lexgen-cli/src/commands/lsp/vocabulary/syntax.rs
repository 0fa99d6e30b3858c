//! Directives, and the operators of patterns that flex's and Perl's users would not guess.

type Table = [(&'static str, &'static str)];

/// flex has the first four.
const DIRECTIVES: &Table = &[
    ("option", "sets options"),
    ("s", "declares inclusive start conditions"),
    ("x", "declares exclusive start conditions"),
    ("top", "`%top{ }`: code that comes before everything else"),
    ("before", "`%before{ }`: statements that run before every action"),
    ("after", "`%after{ }`: statements that run for every token that is yielded, with `yytoken`"),
    ("include", "`%include \"file\"` reads a file of definitions, options and code"),
];

/// What stands between the braces. flex has the first two.
const BRACED: &Table = &[
    ("-", "`r{-}s` matches what `r` matches and `s` does not"),
    ("+", "`r{+}s` matches what either matches"),
    ("&", "`r{&}s` matches what both match"),
    ("~", "`{~}r` matches any text that `r` does not match"),
    ("..", "`{..}r` matches everything up to and including the first match of `r`"),
    (
        "!",
        "`r/{!}s` matches `r` where it is not followed by a match of `s`, also at the end of input",
    ),
];

/// What follows `(?`. flex has the first four.
const GROUPS: &Table = &[
    ("i:", "`(?i:r)` ignores case"),
    ("s:", "`(?s:r)` lets `.` match `\\n`"),
    ("x:", "`(?x:r)` ignores blanks, line ends and comments"),
    ("#", "`(?#text)` is a comment"),
    ("<", "`(?<name>r)` is a capture: the action gets what `r` matched as the variable `name`"),
];

pub fn directives(is_native: bool) -> &'static Table {
    if is_native { DIRECTIVES } else { &DIRECTIVES[..4] }
}

pub fn groups(is_native: bool) -> &'static Table {
    if is_native { GROUPS } else { &GROUPS[..4] }
}

pub fn braced_operators(is_native: bool, after_slash: bool) -> Vec<(&'static str, &'static str)> {
    let known = if is_native { BRACED } else { &BRACED[..2] };
    known.iter().copied().filter(|(text, _)| *text != "!" || after_slash).collect()
}

/// `rest` is a pattern, from the start of one of its tokens.
pub fn describe_operator(rest: &str) -> Option<String> {
    if rest.starts_with(r"\A") {
        return Some(r"`\Ar` matches `r` only at the start of the input".into());
    }
    let rest = rest.strip_prefix('/').filter(|rest| rest.starts_with("{!}")).unwrap_or(rest);
    let found = match rest.strip_prefix("(?") {
        Some(rest) => {
            GROUPS.iter().find(|(text, _)| rest.trim_start_matches('P').starts_with(text))
        }
        None => {
            let (inside, _) = rest.strip_prefix('{')?.split_once('}')?;
            BRACED.iter().find(|(text, _)| *text == inside)
        }
    };
    found.map(|(_, meaning)| meaning.to_string())
}
