//! C that could overflow the stack, or take exponential time or space.

use super::*;

#[test]
fn deep_and_long_code_is_left_to_do() {
    let nest = |open: &str, inside: &str, close: &str| {
        format!("{}{inside}{};", open.repeat(600), close.repeat(600))
    };
    for c in [
        nest("(", "yyleng", ")"),
        nest("{", "ECHO;", "}"),
        nest("- ", "1", ""),
        nest("", "1", " + 1"),
        nest("", "a", ".b"),
        nest("f(", "", ")"),
        nest("a = ", "1", ""),
        nest("if (yyleng) ECHO; else ", "", ""),
        nest("a<", "b", "> "),
    ] {
        assert_eq!(port(format!("%%\na {c}\n")).left, 1, "{c}");
    }
}

#[test]
fn code_at_the_limit_of_depth_is_translated() {
    let (sum, calls) = (" + yyleng".repeat(85), "f(".repeat(30) + &")".repeat(30));
    assert_eq!(port(format!("%%\na return 1{sum};\nb {calls};\n")).left, 0);
}

#[test]
fn macros_that_double_or_recur_end() {
    let doubling = String::from_iter((0..35).map(|n| format!("#define M{n} M{0} M{0}\n", n + 1)));
    let port = port(format!("%{{\n{doubling}#define R R\n%}}\n%%\na M0;\nb R;\n"));
    assert_eq!((port.left, port.stubs), (1, 1));
}

#[test]
fn functions_and_variables_that_recur_end() {
    let port = port("%{\nint n = n;\nvoid f() { g(); }\nvoid g() { f(); }\n%}\n%%\na f(); n++;\n");
    assert_eq!((port.left, port.stubs), (0, 2));
}

#[test]
fn too_much_c_is_refused() {
    let c = "int n;\n".repeat(150_000);
    let errors = [try_port(format!("%%\n%%\n{c}").as_bytes(), None), try_port(b"%%\n", Some(&c))];
    for errors in errors.map(Result::unwrap_err) {
        assert!(errors.contains("too large to port") && errors.contains("1 MiB"), "{errors}");
    }
}
