use super::*;

/// Ways to nest: what comes before, what is repeated, the middle, and what is repeated after it.
const NESTINGS: [[&str; 4]; 16] = [
    ["", "(", "x", ")"],
    ["", "{", "x", "}"],
    ["", "m!(", "return", ")"],
    ["", "!", "x", ""],
    ["", "&", "x", ""],
    ["", "", "x", ".a"],
    ["", "", "x", "?"],
    ["", "", "x", "()"],
    ["", "", "x", "+x"],
    ["", "x=", "x", ""],
    ["", "return ", "x", ""],
    ["", "|a, b| ", "x", ""],
    ["", "if x {} else ", "{}", ""],
    ["x as ", "&", "T", ""],
    ["x as ", "A<fn() -> B, ", "T", ">"],
    ["|", "&", "x| x", ""],
];

fn nested([start, open, middle, close]: [&str; 4], depth: usize) -> String {
    format!("%%\na ;{start}{}{middle}{}\n", open.repeat(depth), close.repeat(depth))
}

#[test]
fn deep_code_is_read_or_refused() {
    for nesting in NESTINGS {
        clean(nested(nesting, 100));
        let mut depth = 240;
        // The last depths that pass are the test of the stack's size.
        let faults = loop {
            match read(nested(nesting, depth)).faults {
                faults if faults.is_empty() && depth < 10_000 => depth *= 2,
                faults => break faults,
            }
        };
        assert!(
            matches!(&faults[..], [fault] if fault.helps[0].contains("max-nesting")),
            "{nesting:?}"
        );
    }
    refused(nested(NESTINGS[0], 200_000), "(", "max-nesting");
    clean(format!("%option max-nesting=1000\n{}", nested(NESTINGS[0], 900)));
}

#[test]
fn long_flat_code_is_not_deep() {
    let many = |text: &str| text.repeat(3000);
    let (docs, items, arms) = (many("/// a\n"), many("#[a] fn f() {}\n"), many("A | B => x < y,"));
    clean(format!("%%\n%%\n{docs}{items}fn g() {{ [{}]; match x {{ {arms} }} }}", many("-1,")));
}

#[test]
fn scopes_size_and_errors_are_bounded() {
    refused(format!("%%\n{}{}", "<*>{\n".repeat(1000), "}\n".repeat(1000)), "{", "max-nesting");
    let large = read(format!("%option max-spec-size=100\n%%\n{}", "a ;\n".repeat(30)));
    assert!(large.faults[0].helps[0].contains("max-spec-size") && large.spec.rules.is_empty());
    for line in ["<Q>a ;\n", "a 1 2\n", "( ;\n"] {
        let faults = read(format!("%%\n{}", line.repeat(5000))).faults;
        assert_eq!((faults.len(), &*faults[100].message), (101, "stopped after 100 errors"));
    }
}

#[test]
fn rules_times_conditions_is_bounded() {
    let names: String = (0..200).map(|n| format!(" C{n}")).collect();
    let text = format!("%s{names}\n%%\n{}", "a ;\n".repeat(100));
    assert_eq!(clean(&text).rules[99].conditions.len(), 201);
    refused(format!("%option max-pattern-size=1000\n{text}"), "a", "max-pattern-size");
}

#[test]
fn what_a_reading_keeps_is_bounded() {
    let comments = format!("%%\na 1\n{}", "/**/".repeat(600_000));
    refused(&comments, "", "more than 524288 parts");
    assert_eq!(read_as(Dialect::Lexgen, &comments, &["max-spec-size=32M"]).faults, []);
    let statements = ";".repeat(600_000);
    refused(format!("%%\na {{{statements}}}\n"), "{", "more than 524288 tokens");
    refused(format!("%%\n%%\nuse a;\nfn f() {{{statements}}}\n"), "fn", "max-spec-size");
    refused("%option max-pattern-size=3\n%%\n[abcde] ;\n", "[abcd", "this class");
}

#[test]
fn much_code_is_parsed_in_batches_of_whole_items() {
    let text = "x".repeat(100_000);
    let item = format!(
        "/// An item.\nconst A: &str = if B {{ \"{text}\" }} else {{ \"\" }};\nfn f() {{}}\n"
    );
    let spec = clean(format!("%%\n%%\n{}", item.repeat(5)));
    let pieces: Vec<&str> = spec.code.epilogue.iter().map(|code| &*code.text).collect();
    assert_eq!((pieces.len(), pieces.join("\n") + "\n"), (3, item.repeat(5)));
    refused(format!("%%\n%%\n{}fn g(+) {{}}", item.repeat(5)), "+", "syntax error");
}
