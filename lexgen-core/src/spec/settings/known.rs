//! The name of every option, and what it does.

use crate::diagnostic::LintLevel;
use crate::spec::Limits;

#[derive(Clone, Copy)]
pub enum Switch {
    Bytes,
    /// `7bit` and `8bit`: in flex each is the other's `no`, so all four mean bytes.
    Bits,
    Caseless,
    Caseful,
    Default,
    Stream,
    Feed,
    Main,
    NoStd,
    KeepBom,
    MergeUnmatched,
    Spellings,
    Send,
    Simd,
    Tables,
    Direct,
    Debug,
    Stack,
    Reject,
    LexCompat,
    PosixCompat,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Switch(Switch),
    Name,
    Visibility,
    Token,
    Error,
    State,
    IntoError,
    Generics,
    Newline,
    Columns,
    TabWidth,
    Sample,
    Lints(LintLevel),
    Limit(fn(&mut Limits) -> &mut usize),
    /// It shapes flex's C, and nobody would miss its effect.
    Silent,
    /// It has no effect, though a user may expect one. The text says what to do instead.
    Ignored(&'static str),
}

const BISON: &str = "tokens carry their values, and `spanned()` gives a parser their places";
const SAVED_TABLES: &str = "the tables are part of the generated code";
const BUFFER: &str = "a stream's buffer grows as needed, up to `max-token`";
const HEADER: &str = "the generated module is its own interface";
const SPEED: &str = "the fastest back end is the default; `direct` or `tables` forces one";

const OPTIONS: &[(&str, Meaning)] = &[
    ("name", Meaning::Name),
    ("visibility", Meaning::Visibility),
    ("token", Meaning::Token),
    ("error", Meaning::Error),
    ("state", Meaning::State),
    ("into-error", Meaning::IntoError),
    ("bytes", Meaning::Switch(Switch::Bytes)),
    ("7bit", Meaning::Switch(Switch::Bits)),
    ("8bit", Meaning::Switch(Switch::Bits)),
    ("caseless", Meaning::Switch(Switch::Caseless)),
    ("case-insensitive", Meaning::Switch(Switch::Caseless)),
    ("-i", Meaning::Switch(Switch::Caseless)),
    ("caseful", Meaning::Switch(Switch::Caseful)),
    ("case-sensitive", Meaning::Switch(Switch::Caseful)),
    ("default", Meaning::Switch(Switch::Default)),
    ("stream", Meaning::Switch(Switch::Stream)),
    ("feed", Meaning::Switch(Switch::Feed)),
    ("main", Meaning::Switch(Switch::Main)),
    ("no_std", Meaning::Switch(Switch::NoStd)),
    ("keep-bom", Meaning::Switch(Switch::KeepBom)),
    ("generics", Meaning::Generics),
    ("columns", Meaning::Columns),
    ("tab-width", Meaning::TabWidth),
    ("spellings", Meaning::Switch(Switch::Spellings)),
    ("send", Meaning::Switch(Switch::Send)),
    ("simd", Meaning::Switch(Switch::Simd)),
    ("sample", Meaning::Sample),
    ("newline", Meaning::Newline),
    ("merge-unmatched", Meaning::Switch(Switch::MergeUnmatched)),
    ("tables", Meaning::Switch(Switch::Tables)),
    ("direct", Meaning::Switch(Switch::Direct)),
    ("debug", Meaning::Switch(Switch::Debug)),
    ("stack", Meaning::Switch(Switch::Stack)),
    ("reject", Meaning::Switch(Switch::Reject)),
    ("lex-compat", Meaning::Switch(Switch::LexCompat)),
    ("posix-compat", Meaning::Switch(Switch::PosixCompat)),
    ("allow", Meaning::Lints(LintLevel::Allow)),
    ("warn", Meaning::Lints(LintLevel::Warn)),
    ("deny", Meaning::Lints(LintLevel::Deny)),
    ("max-spec-size", Meaning::Limit(|limits| &mut limits.spec_size)),
    ("max-nesting", Meaning::Limit(|limits| &mut limits.nesting)),
    ("max-repeat", Meaning::Limit(|limits| &mut limits.repeat)),
    ("max-pattern-size", Meaning::Limit(|limits| &mut limits.pattern_size)),
    ("max-states", Meaning::Limit(|limits| &mut limits.states)),
    ("max-token", Meaning::Limit(|limits| &mut limits.token)),
    ("max-inputs", Meaning::Limit(|limits| &mut limits.inputs)),
    ("backup", Meaning::Ignored("`lexgen -b` lists the states that back up")),
    ("bison-bridge", Meaning::Ignored(BISON)),
    ("bison-locations", Meaning::Ignored(BISON)),
    ("c++", Meaning::Ignored("the scanner is always a Rust struct")),
    ("extra-type", Meaning::Ignored("`state=Type` gives actions a `yy.state`")),
    ("fast", Meaning::Ignored(SPEED)),
    ("full", Meaning::Ignored(SPEED)),
    ("header", Meaning::Ignored(HEADER)),
    ("header-file", Meaning::Ignored(HEADER)),
    ("outfile", Meaning::Ignored("name the output with `lexgen SPEC -o FILE`")),
    ("perf-report", Meaning::Ignored("`lexgen explain` says how far each rule reads ahead")),
    ("prefix", Meaning::Ignored("`name=X` starts every generated name with `X`")),
    ("tables-file", Meaning::Ignored(SAVED_TABLES)),
    ("tables-verify", Meaning::Ignored(SAVED_TABLES)),
    ("verbose", Meaning::Ignored("`lexgen -v` prints statistics")),
    ("yyclass", Meaning::Ignored("`name=X` names the scanner type")),
    ("yywrap", Meaning::Ignored("an `<<EOF>>` rule can go on with `yy.push_input(reader)`")),
    // These came after flex 2.6.4.
    ("bufsize", Meaning::Ignored(BUFFER)),
    ("emit", Meaning::Ignored("the scanner is always Rust")),
    ("post-action", Meaning::Ignored("`%after{ ... }` runs for every token that is yielded")),
    ("pre-action", Meaning::Ignored("`%before{ ... }` runs before every action")),
    ("user-init", Meaning::Ignored("`Lexer::with_state` takes a state that is set up")),
    ("yydecl", Meaning::Ignored("`token=`, `error=` and `state=` give the scanner's types")),
    ("yylmax", Meaning::Ignored(BUFFER)),
    ("yyterminate", Meaning::Ignored("an `<<EOF>>` rule can yield a last token")),
];

const SILENT: &str = "align always-interactive array batch ecs input interactive line meta-ecs \
    never-interactive pointer read reentrant stdinit stdout unistd unput yylineno yymore \
    yy_push_state yy_pop_state yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string \
    yyalloc yyrealloc yyfree yyget_debug yyset_debug yyget_extra yyset_extra yyget_leng \
    yyget_text yyget_lineno yyset_lineno yyget_in yyset_in yyget_out yyset_out yyget_lval \
    yyset_lval yyget_lloc yyset_lloc yyget_column yyset_column \
    rewrite yyinput yyunput yyread yypanic";

pub fn all() -> impl Iterator<Item = (&'static str, Meaning)> {
    OPTIONS.iter().copied().chain(SILENT.split(' ').map(|name| (name, Meaning::Silent)))
}

/// The option that `word` spells, and whether it is turned on: each `no` in front reverses it.
/// Case does not matter, and `-` is `_`, which lets the macro spell options as identifiers.
pub fn find(word: &str) -> Option<(&'static str, Meaning, bool)> {
    let plain = |byte: u8| if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() };
    let pairs = word.as_bytes().chunks(2);
    let noes = pairs.take_while(|pair| pair.eq_ignore_ascii_case(b"no")).count();
    // The last `no` may be the start of `no_std`.
    (noes.saturating_sub(1)..=noes).find_map(|noes| {
        let rest = &word[2 * noes..];
        let spells = |name: &str| {
            name.len() == rest.len() && name.bytes().map(plain).eq(rest.bytes().map(plain))
        };
        all().find(|(name, _)| spells(name)).map(|(name, meaning)| (name, meaning, noes % 2 == 0))
    })
}
