//! Each check passes a plan as it is made, and rejects it with one thing damaged.

use crate::automata::{Automaton, StateId};
use crate::emit::plan::blanks::Blanks;
use crate::emit::plan::steps::Steps;
use crate::emit::plan::{
    ArmId, ByteSet, Code, Comparison, Edge, ExitId, KeywordTable, Node, Plan, Run, Start, Target,
};
use crate::source::Source;
use crate::spec::{self, Dialect};

const TOKENS: &str = r##"%%
^"#"x       1
[a-z]+      2
"("         3
")"         4
","         5
"<"         6
"<="        7
\"[^"]*\"   8
"!"$        9
[ \n]+      ;
"##;

const KEYWORDS: &str = "%%\nif 1\nelse 2\nwhile 3\nimplements 4\n[a-z]+ 5\n";

fn with_plan<T>(text: &str, work: impl FnOnce(Plan<'_>) -> T) -> T {
    let source = Source::new("spec.l", text.as_bytes()).unwrap();
    let spec = spec::read(&source, Dialect::Lexgen, &[], &mut Vec::new());
    work(Plan::new(&spec, &Automaton::new(&spec).unwrap(), false))
}

fn with_steps<T>(plan: &Plan<'_>, work: impl FnOnce(&Steps<'_>) -> T) -> T {
    work(&Steps::new(&plan.reduced, &plan.automaton.alphabet, &plan.actions))
}

/// What the check says of the hot code for [`TOKENS`] after `damage`.
fn code_fault(damage: impl FnOnce(&mut Code)) -> String {
    with_plan(TOKENS, |mut plan| {
        assert_eq!(with_steps(&plan, |steps| super::code(steps, &plan.hot)), Ok(()));
        damage(&mut plan.hot);
        with_steps(&plan, |steps| super::code(steps, &plan.hot)).unwrap_err()
    })
}

/// The node to which `text` leads from the start.
fn node<'a>(code: &'a mut Code, text: &str) -> &'a mut Node {
    let id = text.bytes().fold(code.roots[0].unwrap(), |id, byte| {
        let edge = code.nodes[id.index()].edges.iter().find(|edge| edge.bytes.contains(byte));
        match edge.map(|edge| &edge.target) {
            Some(Target::Byte(next)) => *next,
            other => panic!("{text} leads to {other:?}"),
        }
    });
    &mut code.nodes[id.index()]
}

fn start(code: &mut Code) -> &mut Start {
    node(code, "").start.as_mut().unwrap()
}

fn set(bytes: &[u8]) -> ByteSet {
    bytes.iter().copied().collect()
}

#[test]
fn an_edge_too_few_or_too_many() {
    assert_eq!(code_fault(|code| node(code, "<").edges.clear()), "a match ends early on '='");
    let widen = |code: &mut Code| node(code, "<").edges[0].bytes.insert(b'>');
    assert_eq!(code_fault(widen), "a match goes too far on '>'");
}

#[test]
fn a_wrong_end_of_a_token() {
    let fault = "a state ends its token in another way";
    assert_eq!(code_fault(|code| node(code, "<=").exit = node(code, "<").exit), fault);
    // Only hot code may decline a token by having no exit.
    assert_eq!(code_fault(|code| (code.is_hot, node(code, "a").exit) = (false, None)), fault);
    assert_eq!(code_fault(|code| node(code, "!").reads_end = false), fault);
}

#[test]
fn a_default_that_is_left_too_much() {
    with_plan("%%\nif 1\n[a-z]+ 2\n", |mut plan| {
        assert!(node(&mut plan.hot, "i").default.is_some());
        node(&mut plan.hot, "i").edges.clear();
        let fault = with_steps(&plan, |steps| super::code(steps, &plan.hot));
        assert_eq!(fault.unwrap_err(), "a state ends its token in another way");
    });
}

#[test]
fn a_wrong_start() {
    let fault = code_fault(|code| node(code, "").start = None);
    assert_eq!(fault, "a token begins in a node that is no start");
    assert_eq!(code_fault(|code| start(code).anchored = None), "`^` is overlooked on '#'");
    let fault = code_fault(|code| start(code).is_anchored_first = true);
    assert_eq!(fault, r"a line begins unseen on '\n'");
}

#[test]
fn a_wrong_table_of_one_byte_tokens() {
    fn arm(code: &mut Code, byte: u8) -> &mut ArmId {
        &mut start(code).one_byte.iter_mut().find(|token| token.0 == byte).unwrap().1
    }
    let fault = code_fault(|code| *arm(code, b'(') = *arm(code, b')'));
    assert_eq!(fault, "the table has a wrong token on '('");
    // It has the right action, but may be the beginning of `<=`.
    let fault = code_fault(|code| {
        let arm = ArmId(node(code, "<").exit.unwrap().0);
        start(code).one_byte.push((b'<', arm));
    });
    assert_eq!(fault, "the table has a wrong token on '<'");
}

#[test]
fn a_loop_that_takes_part_of_a_character() {
    let fault = code_fault(|code| {
        let opening = node(code, "").edges.iter().find(|edge| edge.bytes.contains(b'"'));
        let target = opening.unwrap().target.clone();
        let string = node(code, "\"");
        let bytes = string.run.take().unwrap().set & !set(b"\xff");
        string.edges.push(Edge { bytes, target });
        string.edges.push(Edge { bytes: set(b"\xff"), target: Target::Decline });
    });
    assert_eq!(fault, r"a character is split on '\x80'");
}

#[test]
fn a_run_over_too_much() {
    let run = Run::over((b'a'..=b'{').collect());
    assert_eq!(code_fault(|code| node(code, "a").run = run), "a match goes too far on '{'");
}

#[test]
fn a_run_whose_arithmetic_is_not_its_set() {
    let letters: ByteSet = (b'a'..=b'z').collect();
    let run = Run::over(letters).unwrap();
    assert_eq!(super::run(&run, letters), Ok(()));
    assert_eq!(super::run(&run, letters & !set(b"q")).unwrap_err(), "a run ends wrongly on 'q'");

    let comparisons = vec![Comparison::Within(b'a', b'y')];
    let short = Run { comparisons, finds_members: true, ..run };
    assert_eq!(super::run(&short, letters).unwrap_err(), "a run ends wrongly on 'z'");
    assert_eq!(code_fault(|code| node(code, "a").run = Some(short)), "a run ends wrongly on 'z'");
}

#[test]
fn a_token_among_the_blanks() {
    let blanks = Some(Blanks { set: set(b" ,"), run: None });
    let fault = code_fault(|code| start(code).blanks = blanks);
    assert_eq!(fault, "blanks are not skipped alike on ','");
}

#[test]
fn blanks_that_another_match_can_begin_with() {
    let check = |rules: &str| {
        with_plan(&format!("%%\n[ \\t] ;\n{rules}"), |plan| {
            let starts: &[StateId] = &plan.reduced.dfa.starts;
            with_steps(&plan, |steps| super::blanks(steps, starts, set(b" \t")))
        })
    };
    assert_eq!(check("x 1\n"), Ok(()));
    assert_eq!(check("\\tx 1\n"), Err(set(b"\t")));
    assert_eq!(check("\"  \" 1\n"), Err(set(b" ")));
    // This match is skipped too, but it takes an `x` that would otherwise be a token.
    assert_eq!(check("\" x\" ;\nx 1\n"), Err(set(b" ")));
}

/// The text for which the table of [`KEYWORDS`] is found to be wrong after `damage`.
fn keyword_fault(damage: impl FnOnce(&mut KeywordTable)) -> String {
    with_plan(KEYWORDS, |mut plan| {
        let exits = plan.spec.rule_ids().map(|rule| ExitId(plan.actions.of_rule(rule).0));
        let exits = Vec::from_iter(exits);
        assert_eq!(super::keywords(plan.automaton, &exits, &plan.reduced), Ok(()));
        damage(&mut plan.reduced.keywords[0]);
        let text = super::keywords(plan.automaton, &exits, &plan.reduced).unwrap_err();
        String::from_utf8(text).unwrap()
    })
}

#[test]
fn a_keyword_that_is_lost_or_mistaken() {
    assert_eq!(keyword_fault(|table| table.slots.fill(None)), "if");
    assert_eq!(keyword_fault(|table| table.keywords[1].arm = table.keywords[2].arm), "else");
    // The shortest text that has the key of the long keyword.
    assert_eq!(keyword_fault(|table| table.unsettled.clear()), "implement");
    assert_eq!(keyword_fault(|table| table.otherwise = table.keywords[0].arm).len(), 1);
}

#[test]
fn a_name_that_has_the_key_of_a_keyword() {
    // Names hold an `x`, so it cannot stand for the padding.
    let fault = keyword_fault(|table| {
        let (keywords, held) = (table.keywords.clone(), !set(b"x"));
        *table =
            KeywordTable::new(table.host, keywords, table.otherwise, table.declined, held).unwrap();
    });
    assert_eq!(fault, "ifx");
}
