//! Ten times the hostile input takes at most twelve times the steps.

use lexgen_core::internal::automata::Simulator;
use lexgen_core::internal::scan::{Interpreter, Token};
use lexgen_core::internal::spec::ConditionId;
use lexgen_tests::{Program, analyze, run, seeds};

/// Patterns, each with its number as its token, and the parts of an input: the middle is pumped.
struct Shape {
    spec: String,
    parts: [String; 3],
}

impl Shape {
    fn new(patterns: &[&str], parts: [&str; 3]) -> Self {
        let rules: String =
            patterns.iter().zip(1..).map(|(pattern, rule)| format!("{pattern} {rule}\n")).collect();
        Self {
            spec: format!("%option allow=warnings\n%%\n{rules}"),
            parts: parts.map(String::from),
        }
    }

    fn merging(self) -> Self {
        Self { spec: format!("%option merge-unmatched\n{}", self.spec), ..self }
    }

    fn input(&self, times: usize) -> String {
        let [before, pumped, after] = &self.parts;
        format!("{before}{}{after}", pumped.repeat(times))
    }
}

fn known_shapes() -> Vec<Shape> {
    vec![
        Shape::new(&[r#""/*"{..}"*/""#, "[/* ]"], ["", "/* ", ""]),
        Shape::new(&[r#"\"([^"\\]|\\.)*\""#, "."], ["", "\\\"é", ""]),
        Shape::new(&["(ab)*c", "(ba)*d", "[ab]"], ["", "ab", ""]),
        Shape::new(&["(aaa)*b", "(aaaaa)*c", "a"], ["", "a", ""]),
        Shape::new(&["a*b"], ["", "a", ""]),
        Shape::new(&["x"], ["", "é", ""]),
        Shape::new(&["a/a*b", "b"], ["", "a", "b"]),
        Shape::new(&["a/a*", "b"], ["", "a", ""]),
        Shape::new(&["a/a*b", "a+"], ["", "a", "b"]),
        Shape::new(&["a+b?/[ab]*c", "c"], ["", "ab", "c"]),
        Shape::new(&["(a|a*b)/a*c", "c"], ["", "a", "c"]),
        Shape::new(&["a{1,2}/(aa)*b|a(aa)*c", "[bc]"], ["", "a", "b"]),
        Shape::new(&["(é|ééé)/(éé)*x", "."], ["", "é", "x"]),
        Shape::new(&["a*/b*c", "."], ["", "b", "c"]),
        Shape::new(&["a+$", "a", "^a*c"], ["", "a", "b"]),
    ]
}

fn random_shapes(usual: u64) -> Vec<Shape> {
    fn pattern(rng: &mut fastrand::Rng, depth: u32) -> String {
        let kind = if depth == 0 { 0 } else { rng.u8(1..7) };
        let mut part = || pattern(rng, depth.saturating_sub(1));
        match kind {
            1 | 2 => format!("({})*{}", part(), part()),
            3 => format!("({}|{})", part(), part()),
            4 => format!("{}{}", part(), part()),
            _ => ["a", "b", "[ab]", "ab", "c"][rng.usize(..5)].to_owned(),
        }
    }
    let shape = |seed| {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut rule = |_| match rng.bool() {
            true => format!("{}/{}c", pattern(rng, 2), pattern(rng, 3)),
            false => format!("{}[cd]", pattern(rng, 3)),
        };
        let patterns: Vec<String> = (0..3).map(&mut rule).collect();
        let pumped: String = (0..rng.usize(1..4)).map(|_| ['a', 'b'][rng.usize(..2)]).collect();
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        Shape::new(&patterns, ["", &pumped, ["", "c", "cc", "bc"][rng.usize(..4)]])
    };
    seeds(usual).map(shape).collect()
}

/// Lengths with the same remainders, so that short cycles end in the same state in both.
const TIMES: [usize; 2] = [600, 6000];

#[track_caller]
fn assert_linear([short, long]: [u64; 2], what: &str) {
    assert!(short > 0 && long <= 12 * short, "{short} steps, and then {long}, for\n{what}");
}

#[test]
fn the_interpreter_is_linear_and_right() {
    for shape in known_shapes().iter().chain(&random_shapes(400)) {
        let (spec, automaton) = analyze(&shape.spec, &[]);
        let interpreter = Interpreter::new(&spec, &automaton);
        let steps = TIMES.map(|times| {
            let input = shape.input(times);
            let mut tokens = interpreter.tokens(input.as_bytes(), ConditionId::INITIAL);
            assert_eq!(
                tokens.by_ref().last().map(|token| token.end + 2 >= input.len()),
                Some(true)
            );
            tokens.steps()
        });
        assert_linear(steps, &format!("{}{:?}", shape.spec, shape.parts));

        // What is remembered must not change the tokens.
        let input = shape.input(45).repeat(2);
        let tokens: Vec<Token> =
            interpreter.tokens(input.as_bytes(), ConditionId::INITIAL).collect();
        let simulator = Simulator::new(&spec).unwrap();
        let expected: Vec<Token> =
            simulator.tokens(input.as_bytes(), ConditionId::INITIAL).collect();
        assert_eq!(tokens, expected, "{}{input}", shape.spec);
    }
}

#[test]
fn compiled_scanners_are_linear_and_agree() {
    const WAYS: [&[&str]; 4] = [&["direct"], &["tables"], &["stream"], &["no_std"]];
    let mut shapes = known_shapes();
    let random = random_shapes(8).into_iter().enumerate();
    shapes
        .extend(random.map(|(index, shape)| if index % 2 == 0 { shape } else { shape.merging() }));
    // The match that ends a run of unmatched input looks far ahead.
    shapes.push(Shape::new(&["a([a?]{20}[a?]*c)?/[a?]*b", "b"], ["", "a?", "b"]).merging());
    let steered = [
        "%x B\n%%\na*c 1\na { yy.begin(B); 2 }\n<B>a*d 3\n<B>a { yy.begin(INITIAL); 4 }\n",
        "%x B\n%%\na*c 1\na { yy.less(0); yy.begin(B); }\n<B>a { yy.begin(INITIAL); 4 }\n",
    ];
    shapes.extend(
        steered.map(|spec| Shape { spec: spec.into(), parts: ["", "a", ""].map(String::from) }),
    );

    let mut program = Program::new("linear");
    let (mut arms, mut requests) = (String::new(), String::new());
    for (index, (shape, options)) in
        shapes.iter().flat_map(|shape| WAYS.map(|way| (shape, way))).enumerate()
    {
        program.scanner(&format!("s{index}"), &shape.spec, options);
        let new = if options == ["stream"] {
            "from_reader(Trickle(input.as_bytes()))"
        } else {
            "new(input)"
        };
        arms += &format!("{index} => digest!(s{index}::Lexer::{new}),\n");
        requests
            .extend(TIMES.map(|times| format!("{index}\t{}\t{times}\n", shape.parts.join("\t"))));
    }
    let scan = format!(
        "fn scan(index: usize, input: &str) -> usize {{ match index {{ {arms} _ => unreachable!() }} }}"
    );
    let printed = program
        .counting_steps()
        .build(&format!("{}\n{scan}", include_str!("../drivers/linear.rs")))
        .run(&[], requests.as_bytes());

    let results: Vec<(&str, &str)> =
        printed.lines().map(|line| line.split_once(' ').unwrap()).collect();
    assert_eq!(results.len(), shapes.len() * WAYS.len() * 2);
    for (shape, results) in shapes.iter().zip(results.chunks(WAYS.len() * 2)) {
        for (options, pair) in WAYS.iter().zip(results.chunks(2)) {
            let what = format!("{}{:?} {options:?}", shape.spec, shape.parts);
            assert_linear([0, 1].map(|size| pair[size].0.parse().unwrap()), &what);
            assert_eq!((pair[0].1, pair[1].1), (results[0].1, results[1].1), "{what}");
        }
    }
}

#[test]
fn calls_are_linear() {
    const WORDS: &str = "%%\n[a-z]+ 1\n[ \\t\\n] ;\n";
    const GATHERING: &str = "%option state=usize\n%%\n\
        .|\\n { yy.state += yy.line() + yy.column() + yy.end_line() + yy.end_column(); yy.more(); }\n";
    let driver = include_str!("../drivers/linear_calls.rs");
    let printed = Program::new("linear-calls")
        .scanner("words", WORDS, &["tab-width=4"])
        .scanner("words_no_std", WORDS, &["no_std"])
        .scanner("gathering", GATHERING, &[])
        .scanner("gathering_no_std", GATHERING, &["no_std"])
        .scanner("gathering_stream", GATHERING, &["stream"])
        .counting_steps()
        .build(&format!("{driver}\nconst TIMES: [usize; 2] = {TIMES:?};"))
        .run(&[], b"");
    assert_eq!(printed.lines().count(), 12);
    for line in printed.lines() {
        let fields = Vec::from_iter(line.splitn(3, ' '));
        assert_linear([0, 1].map(|size| fields[size].parse().unwrap()), fields[2]);
    }
}

/// What keeps such a scanner linear lies within it, since there is no allocator.
#[test]
fn long_counts_and_context_leave_a_scanner_small() {
    let rule = "[a-z]{1,127}/\" \"*\"(\" 1\n";
    let keywords = "auto|break|case|char|const|continue|default|do|double|else|enum|extern 2\n";
    let specs = [format!("%%\n{rule}"), format!("%%\n{keywords}{rule}[a-z]+ 3\n")];
    let driver = r#"fn main() {
        assert_eq!((alone::Lexer::new("f (").next(), beside::Lexer::new("f (").next()), (Some(Ok(1)), Some(Ok(1))));
        print!("{}", size_of::<alone::Lexer>().max(size_of::<beside::Lexer>()));
    }"#;
    let scanners: [(_, &str, &[_]); 2] =
        [("alone", &specs[0], &["no_std"]), ("beside", &specs[1], &["no_std"])];
    let size: usize = run("linear-size", &scanners, driver).parse().unwrap();
    assert!(size < 16 << 10, "{size} bytes");
}
