use super::*;

#[test]
fn prefixes_and_scopes_add_up() {
    let spec = clean(
        "%s S\n%x X, Y // two\n%%\na 1\n<X>b 2\n<*>c 3\n<X, Y> d 4\n<X> { // scope\n  e |\n  <S>{\n f 5\n }\n}\n\
         <Y>\n{\n g\n}\n<X>{ h 6\n}\n",
    );
    let expected = [
        "<INITIAL,S>a => 1",
        "<X>b => 2",
        "<INITIAL,S,X,Y>c => 3",
        "<X,Y>d => 4",
        "<X>e => 5",
        "<S,X>f => 5",
        "<Y>g => ",
        "<X>h => 6",
    ];
    assert_eq!(rules(&spec), expected);
    assert_eq!(spec.rules[4].action, spec.rules[5].action);
    assert_eq!(
        spec.rules.iter().map(|rule| rule.line).collect::<Vec<_>>(),
        [4, 5, 6, 7, 9, 11, 16, 18]
    );
}

#[test]
fn an_eof_rule_that_names_a_condition_comes_first() {
    let spec = clean("%x X Y\n%%\n<<EOF>> 1\na |\n<X><<eof>> 2\n");
    assert_eq!(rules(&spec), ["<INITIAL>a => 2", "<INITIAL,Y><<EOF>> => 1", "<X><<EOF>> => 2"]);
    refused("%x X\n%%\n<X><<EOF>> 1\n<X><<eof>> 2\n", "<<eof>>", "`X` already has");
    refused("%%\n<<EOF>> 1\n<*><<eof>> 2\n", "<<eof>>", "already has");
}

#[test]
fn code_goes_to_its_place() {
    let spec = clean(
        "%top{\nuse a::{b, c};\n}\n%{\nconst A: &str = \"%}\";\n%}\n  fn f() {\n}\n\n  fn g() {}\n\
         %before{ count() }\n%%\n  let x = 1;\n%{ let y = 2; %}\na ;\n%{\nfn h() {}\n%}\n%%\n\nfn i() {}\n\n",
    );
    let texts = |list: &[spec::Code]| {
        list.iter().map(|code| (code.line, code.text.clone())).collect::<Vec<_>>()
    };
    assert_eq!(texts(&spec.code.top), [(2, "use a::{b, c};".into())]);
    let header =
        [(5, "const A: &str = \"%}\";"), (7, "  fn f() {\n}\n\n  fn g() {}"), (17, "fn h() {}")];
    assert_eq!(texts(&spec.code.header), header.map(|(line, text)| (line, text.into())));
    assert_eq!(texts(&spec.code.before), [(11, "count();".into())]);
    assert_eq!(
        texts(&spec.code.prologue),
        [(13, "  let x = 1;".into()), (14, "let y = 2;".into())]
    );
    assert_eq!(texts(&spec.code.epilogue), [(21, "fn i() {}".into())]);
}

#[test]
fn a_spec_means_the_same_however_it_is_saved() {
    let plain =
        "%option caseless\n%x X\nD [0-9/ ]\\ \n%%\n{D}+ |\n<X>{\nb { f();\n g() }\n}\nc\n%%\n";
    let meaning = |spec: Spec| {
        let patterns: Vec<_> = spec.rules.iter().map(|rule| rule.pattern.clone()).collect();
        (rules(&spec), patterns, spec.code.header.len() + spec.code.prologue.len())
    };
    let commented: &[u8] =
        b"// caf\xe9\n/* \"/*\" */\n%OPTION CaseLess /* a */ // b\n%X X /* c */\n\
        D\t[0-9/ ]\\  // d \xff\n\t/* *.c or src/*.h */\n%% // f\n  // g\n{D}+\t| // h\n/* i /* j */\n k */\n\
        <X>{ /* l */\nb { f();\n g() }  \n} // m\n(?# n)\nc \t\n%%";
    for variant in [
        plain.replace('\n', "\r\n").as_bytes(),
        plain.trim_end_matches(['%', '\n']).as_bytes(),
        commented,
    ] {
        assert_eq!(meaning(clean(variant)), meaning(clean(plain)));
    }
}

#[test]
fn faults_of_layout_name_their_place() {
    for (text, place, words) in [
        ("D [0-9]\n", "", "no `%%`"),
        ("D\n%%\n", "D", "defined as nothing"),
        ("D a\nD b\n%%\n", "D", "defined twice"),
        ("  D [0-9]\n%%\n", "[", "starts in column 1"),
        ("use std::fmt;\n%%\n", "use", "between a line `%{`"),
        ("%opton stream\n%%\n", "%opton", "`%option`"),
        ("%stream\n%%\n", "%stream", "`%option stream`"),
        ("%x\n%%\n", "%x", "no start condition"),
        ("%x A A\n%%\n", "A", "declared twice"),
        ("%x in-string\n%%\n", "in-string", "cannot name"),
        ("%x yytext\n%%\n", "yytext", "cannot name"),
        ("%s Self\n%%\n", "Self", "cannot name"),
        ("%{\nfn f() {}\n%%\n", "%{", "never closed"),
        ("%% a ;\n", "a ;", "after `%%`"),
        ("%x COMMENT\n%%\n<COMENT>a ;\n", "COMENT", "`COMMENT`"),
        ("%%\n<= ;\n", "<=", "\"<\""),
        ("%%\n<*>{\na ;\n", "{", "never closed"),
        ("%%\na ;\n}\n", "}", "closes no scope"),
        ("%%\n<*>\n", "<*>", "no rule"),
        ("%%\na |\n", "|", "no rule follows"),
        ("%%\na | b 1\n", "b 1", "`a|b`"),
        ("%%\na\n{\n  1\n}\n", "{", "line of its pattern"),
        ("%%\na if b() { 1 }\n  else { 2 }\n", "e", "whole action in"),
        ("%%\n//.* ;\n", "//", "comment or a pattern"),
        ("%%\n  b c\n", "c", "first rule starts in column 1"),
        ("%%\n  [a-z]+ T::A\n", "[a-z]+ T::A", "first rule starts in column 1"),
        ("%%\n[\u{a0}]\u{a0}T::A\n", "\u{a0}", "no-break space"),
        ("D\u{a0}a\n%%\n", "D\u{a0}a", "no-break space"),
        ("%%\n<<EOF>>;\n", ";", "cannot be part"),
        ("%%\na ;\n%option stream\n", "%", "above the first"),
    ] {
        refused(text, place, words);
    }
}

#[test]
fn reading_goes_on_after_a_fault() {
    let read = read("%option colour\n%%\na { f(\n   1 }\n(b 2\n<Q>c 3 +\nd 4\n");
    let lines = read.faults.iter().map(|fault| {
        1 + read.source.bytes[..fault.labels[0].span.start]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count()
    });
    assert_eq!(lines.collect::<Vec<_>>(), [1, 4, 5, 6, 6]);
    assert_eq!(rules(&read.spec).last().unwrap(), "<INITIAL>d => 4");
}

#[test]
fn a_definition_goes_on_while_its_x_group_is_open() {
    let pattern = |text: &str| clean(text).rules[0].pattern.clone();
    let plain = pattern("%%\n(a|\")\"b)c+d ;\n");
    for text in [
        "A (?x: a /* ) */\n     | \")\" b\n)c+ // note\nD d\n%%\n{A}{D} ;\n",
        "A (?x:a|\r\n\r\n\")\"b)(?sx:\r\n  c+)\r\n%%\r\n{A}d ;\r\n",
        "A ?x: a /* or */ | \")\" b // note\n%%\n{A}c+d ;\n",
        // One that is never closed ends with its line, and need not be valid if it is unused.
        "U (?x: u\nA (a|\")\"b)\n%%\n{A}c+d ;\n",
    ] {
        assert_eq!(pattern(text), plain, "{text}");
    }
    refused("A (?x: a\nB b\n%%\n{A}{B} { f() }\n", "(?x:", "never closed");
}
