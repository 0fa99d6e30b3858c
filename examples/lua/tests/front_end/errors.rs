use annotate_snippets::Renderer;
use lua_front_end::{Interner, parse};

pub const VALID: &[&str] = &[
    "",
    "\u{feff}#!/usr/bin/lua\nreturn ...;",
    "goto a; local x; ::a:: ; ::b::",
    "do ::a:: end ::a:: do goto a end",
    "::a:: function f() ::a:: end",
    "repeat if x then break end until x",
    "local x <const>, y <close> = 1; x.z = 1; local x = x; x = 2",
    "local self <const> = 1; function t:m() self = 2 end",
];

/// A source, the text at fault, and the message.
pub const INVALID: &[(&str, &str, &str)] = &[
    ("x = 1 € 2", "€", "no token begins with this"),
    ("x = 1..2", "1..2", "malformed number"),
    ("x = 1e+5x", "1e+5x", "malformed number"),
    ("x = 'a\\tb\ny'", "'a\\tb", "this string is never closed"),
    ("x = 'a", "'a", "this string is never closed"),
    ("x = 'a\\q'", "\\q", "invalid escape"),
    ("x = '\\256'", "\\256", "a byte is at most 255"),
    ("x = '\\u{80000000}'", "\\u{80000000}", "a code point is at most 7FFFFFFF"),
    ("--[=[ ]]", "--[=[", "this comment is never closed by `]=]`"),
    ("x = [= 1", "[=", "this long bracket lacks its second `[`"),
    ("if x then until", "until", "expected `end`, found `until`"),
    ("x = { a b }", "b", "expected `}`, found `b`"),
    ("x 1", "1", "expected `=` or arguments, found a number"),
    ("return 1 x()", "x", "expected the end of the file, found `x`"),
    ("x, f() = 1", "f()", "only a variable or a field can be assigned"),
    ("while x do f(function() break end) end", "break", "`break` outside a loop"),
    ("function f() g(...) end", "...", "`...` in a function that has no `...` parameter"),
    ("goto a; do ::a:: end", "a", "no label of this name is visible"),
    ("::a:: do ::a:: end", "a", "this label is already defined"),
    ("do goto a end local x ::a:: f()", "a", "this jumps into the scope of a local"),
    ("repeat goto a; local x ::a:: until x", "a", "this jumps into the scope of a local"),
    ("local x <close>; function f() x = 1 end", "x", "cannot assign to a constant"),
    ("local f <const> = 1; function f() end", "f", "cannot assign to a constant"),
    ("local x <close>, y <close>", "y", "a `local` can have only one `<close>`"),
    ("local x <static>", "static", "expected `const` or `close`, found `static`"),
    ("local x <", "", "expected `const` or `close`, found the end of the file"),
];

#[test]
fn what_only_looks_wrong_is_accepted() {
    for source in VALID {
        assert_eq!(parse(source.as_bytes(), &mut Interner::default()).err(), None, "{source}");
    }
}

#[test]
fn an_error_has_its_place_and_its_cause() {
    for &(source, place, message) in INVALID {
        let error = parse(source.as_bytes(), &mut Interner::default()).expect_err(source);
        assert_eq!((&source[error.span], &*error.message), (place, message), "{source}");
    }
}

#[test]
fn an_error_is_drawn_with_what_explains_it() {
    let source = b"while x do -- caf\xe9\n  f()\nelse\n";
    let error = parse(source, &mut Interner::default()).unwrap_err();
    let drawn = "\
error: expected `end`, found `else`
 --> a.lua:3:1
  |
1 | while x do -- caf?
  | ----- this is still open
2 |   f()
3 | else
  | ^^^^";
    assert_eq!(error.render("a.lua", source, &Renderer::plain()), drawn);
}
