//! Real flex as the judge. Both scanners print each match that they act on, and echo the rest.

use fastrand::Rng;
use lexgen_tests::{Program, scratch, succeed};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// The calls that actions make, in Rust and in C.
const CALLS: [(&str, &str); 12] = [
    ("yy.reject()", "REJECT"),
    ("yy.more()", "yymore()"),
    ("yy.less(yytext.len() - 1)", "yyless(yyleng - 1)"),
    ("yy.less(", "yyless("),
    ("yy.unput(b", "unput("),
    ("yy.input()", "input()"),
    ("yy.echo()", "ECHO"),
    ("yy.terminate()", "yyterminate()"),
    ("yy.begin(", "BEGIN("),
    ("yy.push_state(", "yy_push_state("),
    ("yy.pop_state(", "yy_pop_state("),
    ("yy.set_line_start(true)", "yy_set_bol(1)"),
];

struct Spec {
    name: &'static str,
    conditions: &'static str,
    /// A pattern and its calls.
    rules: &'static [(&'static str, &'static str)],
    /// What random input is made of.
    words: &'static [&'static str],
}

const SPECS: [Spec; 10] = [
    Spec {
        name: "longest",
        conditions: "",
        rules: &[
            ("a", ""),
            ("abb", ""),
            ("a*b+", ""),
            ("(ab){2,3}c", ""),
            ("^c+", ""),
            ("(?i:cA)", ""),
        ],
        words: &["a", "b", "ab", "c", "C", "\n"],
    },
    Spec {
        name: "context",
        conditions: "",
        rules: &[("a+/bc", ""), ("ab/c+d", ""), ("b+/c*d", ""), ("^d/\\n", ""), ("[a-d]", "")],
        words: &["a", "b", "c", "d", "bc", "\n"],
    },
    Spec {
        name: "reject",
        conditions: "",
        rules: &[
            ("abc", "yy.reject();"),
            ("a[a-c]*", "yy.reject();"),
            ("[ab]+", "yy.reject();"),
            ("ab", ""),
            ("b/c", "yy.reject();"),
            ("c+", ""),
        ],
        words: &["a", "b", "c", "abc", " "],
    },
    Spec {
        name: "more",
        conditions: "",
        rules: &[
            ("a+", "yy.more();"),
            ("b", "yy.echo();"),
            ("c/d", "yy.more();"),
            ("[cd]|\\n", ""),
        ],
        words: &["a", "b", "c", "d", "\n"],
    },
    Spec {
        name: "more_and_reject",
        conditions: "",
        rules: &[
            ("ab", "yy.more(); yy.reject();"),
            ("a", "yy.echo(); yy.echo();"),
            ("b", "yy.echo();"),
            ("cd", "yy.more(); yy.reject();"),
        ],
        words: &["ab", "a", "b", "c", "cd", " "],
    },
    Spec {
        name: "less",
        conditions: "%x AGAIN",
        rules: &[
            ("aab+", "yy.less(1);"),
            ("b+c", "yy.less(yytext.len() - 1);"),
            ("ca", "yy.less(0); yy.begin(AGAIN);"),
            ("<AGAIN>c", "yy.begin(INITIAL);"),
            ("[a-c]", ""),
        ],
        words: &["a", "b", "c", "\n"],
    },
    Spec {
        name: "more_and_less",
        conditions: "",
        rules: &[
            ("ab+c", "yy.less(yytext.len() - 1); yy.more();"),
            ("ca", "yy.less(1);"),
            (".|\\n", ""),
        ],
        words: &["a", "b", "c", "ab", "\n"],
    },
    Spec {
        name: "unput",
        conditions: "",
        rules: &[
            ("a", "yy.unput(b'c'); yy.unput(b'b'); yy.unput(b'b');"),
            ("b+c+d", "yy.unput(b'e');"),
            ("e+", ""),
            ("f", "yy.input();"),
        ],
        words: &["a", "b", "c", "d", "e", "fa", "\n"],
    },
    Spec {
        name: "conditions",
        conditions: "%s IN\n%x OUT",
        rules: &[
            ("<IN>ab", "yy.begin(OUT);"),
            ("a+", "yy.begin(IN);"),
            ("<OUT>^b", "yy.begin(INITIAL);"),
            ("<IN,OUT>bc", "yy.set_line_start(true);"),
            ("<*>c", ""),
            ("<OUT>ddd", "yy.terminate();"),
        ],
        words: &["a", "b", "c", "d", "\n"],
    },
    Spec {
        name: "stack",
        conditions: "%x ROUND SQUARE",
        rules: &[
            ("<*>\"(\"", "yy.push_state(ROUND);"),
            ("<*>\"[\"", "yy.push_state(SQUARE);"),
            ("<ROUND>\")\"", "yy.pop_state();"),
            ("<SQUARE>\"]\"", "yy.pop_state();"),
            ("<INITIAL,SQUARE>a+", ""),
        ],
        words: &["(", ")", ")", "[", "]", "]", "a"],
    },
];

fn build_with_flex(name: &str, options: &str, rules: &str) -> PathBuf {
    build_program(name, &format!("%option main 8bit stack\n{options}\n%%\n{rules}"))
}

fn build_program(name: &str, spec: &str) -> PathBuf {
    let folder = scratch(&format!("flex-{name}"));
    fs::write(folder.join("spec.l"), spec).unwrap();
    succeed(Command::new("flex").arg("spec.l").current_dir(&folder), b"");
    succeed(Command::new("cc").args(["-w", "lex.yy.c", "-o", "scanner"]).current_dir(&folder), b"");
    folder.join("scanner")
}

/// Ends in a line feed: flex forgets the text of `yymore` at the end of input.
fn random_input(rng: &mut Rng, words: &[&str], most: usize) -> String {
    let count = rng.usize(..most);
    String::from_iter((0..count).map(|_| words[rng.usize(..words.len())])) + "\n"
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn actions_have_the_effect_that_they_have_in_flex() {
    let mut program = Program::new("against-flex");
    let (mut arms, mut pairs) = (String::new(), Vec::new());
    for spec in &SPECS {
        let (mut in_rust, mut in_c) = (format!("{}\n%%\n", spec.conditions), String::new());
        for ((pattern, calls), rule) in spec.rules.iter().zip(1..) {
            let show = format!("print!(\"<{rule} {{}}>\", String::from_utf8_lossy(yytext));");
            in_rust += &format!("{pattern}  {{ {show} {calls} }}\n");
            let calls =
                CALLS.iter().fold(calls.to_string(), |calls, (rust, c)| calls.replace(rust, c));
            in_c += &format!("{pattern}  {{ printf(\"<{rule} %s>\", yytext); {calls} }}\n");
        }
        let flex = build_with_flex(spec.name, spec.conditions, &in_c);
        for (back_end, source) in [("direct", "stream"), ("tables", "stream"), ("direct", "memory")]
        {
            let module = format!("{}_{back_end}_{source}", spec.name);
            let (options, constructor): (&[&str], _) = match source {
                "stream" => (&["stream"], "from_reader(std::io::Cursor::new(input))"),
                _ if in_rust.contains("unput") => continue,
                _ => (&[], "new(&input)"),
            };
            program.scanner(
                &module,
                &in_rust,
                &[&["bytes", "default", back_end], options].concat(),
            );
            arms += &format!("\"{module}\" => {module}::Lexer::{constructor}.count(),\n");
            pairs.push((spec, module, flex.clone()));
        }
    }
    let ours = program.build(&format!(
        "fn main() {{
            let input = std::io::read_to_string(std::io::stdin()).unwrap().into_bytes();
            let tokens = match &*std::env::args().nth(1).unwrap() {{ {arms} _ => unreachable!() }};
            assert_eq!(tokens, 0);
        }}"
    ));

    let mut rng = Rng::with_seed(0);
    for (spec, module, flex) in pairs {
        let mut all = String::new();
        for most in [10, 10, 30, 30, 100, 100, 300, 300, 1000, 3000] {
            let input = random_input(&mut rng, spec.words, most);
            let expected = succeed(&mut Command::new(&flex), input.as_bytes());
            assert_eq!(ours.run(&[&module], input.as_bytes()), expected, "{module} on {input:?}");
            all += &expected;
        }
        for rule in 1..=spec.rules.len() {
            assert!(all.contains(&format!("<{rule} ")), "rule {rule} of {module} never ran");
        }
    }
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_c_example_finds_the_tokens_that_flex_does() {
    let spec = include_str!("../../examples/c/src/c.l");
    let (definitions, rules) = spec.split_once("%}\n").unwrap().1.split_once("%%\n").unwrap();
    let (mut in_c, mut words) = (String::new(), Vec::new());
    for (pattern, action) in rules.lines().filter_map(|line| line.rsplit_once(' ')) {
        let pattern = pattern.trim_end();
        let name = action.strip_prefix("Token::").unwrap_or("error");
        let show = if action == ";" { String::new() } else { format!("show(\"{name}\");") };
        in_c += &format!(
            "{}  {{ {show} }}\n",
            pattern.replace("{..}\"*/\"", r#"([^*]|"*"+[^*/])*"*"+"/""#)
        );
        if pattern.starts_with('"') && pattern.ends_with('"') && !pattern.contains("{..}") {
            words.extend(pattern[1..pattern.len() - 1].split("\"|\""));
        }
    }
    in_c += ".  { show(\"error\"); }\n";
    let prelude = "%{\nlong end;\n#define YY_USER_ACTION end += yyleng;\n\
                   #define show(name) printf(\"%s %ld..%ld\\n\", name, end - yyleng, end)\n%}";
    let flex = build_with_flex("c", &format!("{prelude}{definitions}"), &in_c);

    let driver = r#"
        fn main() {
            let source = std::io::read_to_string(std::io::stdin()).unwrap();
            let mut lexer = c::Lexer::new(&source);
            while let Some(token) = lexer.next() {
                let name = token.map_or("error".into(), |token| format!("{token:?}"));
                println!("{name} {:?}", lexer.span());
            }
        }
    "#;
    let ours = Program::new("against-flex-c").scanner("c", spec, &[]).build(driver);

    words.extend(
        "x _y L u8 u U 0 7 19 0x 0x1f e E+ p- f ll ' 'a' \" \"s\" \\ \\u00e9 \\x */ // @"
            .split(' '),
    );
    words.extend(["\n"; 12].into_iter().chain([" "; 60]).chain(["\\\n", "\r\n", "\t"]));
    let mut rng = Rng::with_seed(0);
    let input = String::from_iter((0..100).map(|_| random_input(&mut rng, &words, 2000)));
    let (found, expected) =
        (ours.run(&[], input.as_bytes()), succeed(&mut Command::new(flex), input.as_bytes()));
    assert!(expected.lines().count() > 10_000);
    assert_eq!(
        found.lines().zip(expected.lines()).find(|(found, expected)| found != expected),
        None
    );
    assert_eq!(found.len(), expected.len());
}
