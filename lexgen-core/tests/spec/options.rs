use super::*;
use lexgen_core::internal::diagnostic::{Lint, LintLevel};
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::spec::{Backend, Options, Unmatched};

#[track_caller]
fn options(words: &str) -> Options {
    clean(format!("%option {words}\n%%\n")).options
}

#[test]
fn values_and_switches() {
    let set = options(
        "name = Calc, token=T<'input, u8> error=\"&'static str\" state=[u8; 2] 8bit -i tables",
    );
    assert_eq!(set.name, "Calc");
    assert_eq!(set.token.as_deref(), Some("T<'input, u8>"));
    assert_eq!(set.error.as_deref(), Some("&'static str"));
    assert_eq!(set.state.as_deref(), Some("[u8; 2]"));
    assert_eq!((set.unit, set.caseless, set.backend), (Unit::Byte, true, Some(Backend::Tables)));
    assert!(!options("caseless caseful").caseless && options("nonocaseless").caseless);
    assert!(options("no_std").no_std && options("keep_bom").keep_bom);
    assert_eq!(options("max-states=2K max-token=1_000").limits.states, 2048);
}

#[test]
fn main_implies_stream_and_default() {
    assert!(options("main").stream);
    assert_eq!(options("main").unmatched, Unmatched::Echo);
    assert_eq!(options("nodefault main").unmatched, Unmatched::Unexpected);
}

#[test]
fn options_for_c_are_accepted() {
    options("noyywrap reentrant nounput noinput yylineno never-interactive noc++ noyyinput warn");
    clean("%p 3000\n%e\n%array\n%%\n");
    let read = read("%option prefix=\"calc\"\n%%\n");
    assert_eq!(read.expect("prefix=\"calc\"", "name=").lint, Some(Lint::IgnoredOption));
}

#[test]
fn lint_levels() {
    let level = |words: &str| {
        options(words)
            .lints
            .iter()
            .rfind(|(lint, _)| *lint == Lint::EmptyToken)
            .map(|entry| entry.1)
    };
    assert_eq!(level("deny=shadowed-rule"), None);
    assert_eq!(level("deny=shadowed-rule,empty-token"), Some(LintLevel::Deny));
    assert_eq!(level("deny=warnings"), Some(LintLevel::Deny));
    assert_eq!(level("allow=empty-token deny=warnings"), Some(LintLevel::Allow));
    assert_eq!(level("nowarn"), Some(LintLevel::Allow));
    assert_eq!(level("nowarn warn=empty_token"), Some(LintLevel::Warn));
}

#[test]
fn options_from_outside_win() {
    let read = read_as(Dialect::Lexgen, "%option name=A caseless\n%%\n", &["name=B", "caseful"]);
    assert_eq!((&*read.spec.options.name, read.spec.options.caseless), ("B", false));
    assert_eq!(read_as(Dialect::Lexgen, "%%\n", &["name=A\nfn f() {}", "x"]).faults.len(), 2);
}

#[test]
fn visibility_follows_the_types_of_the_spec() {
    let visibility = |words: &str| {
        let code = "pub(crate) enum T {}\nstruct E;\npub struct S;";
        clean(format!("%option {words}\n%%\n%%\n{code}")).options.visibility
    };
    assert_eq!(visibility("state=S token=other::T"), "pub");
    assert_eq!(visibility("token=Box<T>"), "pub(crate)");
    assert_eq!(visibility("token=T error=E"), "");
    assert_eq!(visibility("token=T visibility=pub(super)"), "pub(super)");
}

#[test]
fn faulty_options() {
    for (word, words) in [
        ("caseles", "`caseless`"),
        ("noyywarp", "`noyywrap`"),
        ("stream=yes", "takes no value"),
        ("token", "needs a value"),
        ("name=fn", "cannot name"),
        ("name=\"A; fn f() {}\"", "cannot name"),
        ("token=\"T // x\"", "not a Rust type"),
        ("token=T<'_>", "T<'input>"),
        ("token=T<'a>", "T<'input>"),
        ("token=&str", "&'input str"),
        ("visibility=public", "not a visibility"),
        ("allow=shadow-rule", "`shadowed-rule`"),
        ("max-states=0", "from 1 to"),
        ("max-nesting=1M", "from 1 to"),
    ] {
        refused(format!("%option {word}\n%%\n"), word, words);
    }
    options("state=\"Box<dyn for<'a> Fn(&'a str, &u8)>\"");
    refused("%option token=T\n%%\n%%\npub struct T<'a>(&'a u8);", "token=T", "T<'input>");
    refused("%%\n%%\npub enum LexerError {}", "LexerError", "of its own");
}

#[test]
fn conflicts() {
    for word in ["stream", "main", "default", "debug"] {
        refused(format!("%option no_std {word}\n%%\n"), word, "no_std");
    }
    refused("%option bytes newline=unicode\n%%\n", "newline=unicode", "bytes");
    refused("%option no_std\n%%\na yy.echo();\n", "yy.echo();", "no_std");
    refused("%%\na yy.unput('a');\n", "yy.unput('a');", "stream");
    refused("%option stream token=T<'input>\n%%\n", "token=T<'input>", "cannot borrow");
    clean("%option no_std\n%%\na yy.state.echo();\n");
}
