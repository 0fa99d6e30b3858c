//! Each check passes a plan as it is made, and rejects it with one thing damaged.

use super::Checked;
use crate::automata::Automaton;
use crate::captures::Finders;
use crate::emit::plan::captures::{self, Program};
use crate::emit::plan::profile::{GUESSED, Profile};
use crate::emit::plan::steps::Steps;
use crate::emit::plan::{
    Actions, ArmId, Blanks, ByteSet, CodeId, Comparison, Comparisons, ExitId, Function,
    KeywordTable, Plan, Run, Statement, Stop, Stride, Target, Test,
};
use crate::source::Source;
use crate::spec::{self, Dialect, RuleId};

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

/// What the check says of the hot code for `rules`, or of the other, after `damage`.
fn fault_of(rules: &str, is_hot: bool, damage: impl FnOnce(&mut Function)) -> String {
    with_plan(rules, |mut plan| {
        let check = |plan: &Plan<'_>| {
            with_steps(plan, |steps| {
                super::function(steps, if is_hot { &plan.hot } else { &plan.all })
            })
        };
        assert_eq!((check(&plan), &plan.left_out[..]), (Ok(()), &[][..]));
        damage(if is_hot { &mut plan.hot } else { &mut plan.all });
        check(&plan).unwrap_err()
    })
}

fn fault(damage: impl FnOnce(&mut Function)) -> String {
    fault_of(TOKENS, true, damage)
}

/// The state to which `text` leads from the start.
fn id_after(function: &Function, text: &str) -> CodeId {
    text.bytes().fold(function.roots[0].unwrap(), |id, byte| {
        let passes = |test: &Test| test.bytes().contains(byte);
        let target = function.states[id.index()].iter().find_map(|statement| match statement {
            Statement::If(test, target) => passes(test).then_some(target),
            Statement::Match(arms, last) => {
                Some(arms.iter().find(|arm| passes(&arm.0)).map_or(last, |arm| &arm.1))
            }
            Statement::Go(target) => Some(target),
            _ => None,
        });
        match target {
            Some(Target::Byte(next)) => *next,
            other => panic!("{text} leads to {other:?}"),
        }
    })
}

fn after<'a>(function: &'a mut Function, text: &str) -> &'a mut Vec<Statement> {
    let id = id_after(function, text);
    &mut function.states[id.index()]
}

/// The first statement after `text` that fits a pattern, as the part of it that is asked for.
macro_rules! find {
    ($function:expr, $text:expr, $pattern:pat => $part:expr) => {
        after($function, $text)
            .iter_mut()
            .find_map(|statement| if let $pattern = statement { Some($part) } else { None })
            .unwrap()
    };
}

fn set(bytes: &[u8]) -> ByteSet {
    bytes.iter().copied().collect()
}

#[test]
fn an_edge_too_few_or_too_many() {
    let with =
        |bytes| fault(|code| find!(code, "<", Statement::If(test, _) => test).set = set(bytes));
    assert_eq!(with(b""), "a match ends early on '='");
    assert_eq!(with(b"=>"), "a match goes too far on '>'");
}

#[test]
fn a_wrong_end_of_a_token() {
    let wrong = "a state ends its token in another way";
    assert_eq!(fault(|code| *after(code, "<=") = after(code, "\"\"").clone()), wrong);
    // Hot code has nothing to back up with.
    assert_eq!(
        fault(|code| *after(code, "<=") = vec![Statement::Go(Target::Stop(Stop::BackUp))]),
        wrong
    );
    let overlook =
        |code: &mut Function| *find!(code, "!", Statement::Read(stop) => stop) = Stop::BackUp;
    assert_eq!(fault_of(TOKENS, false, overlook), "the end of the input is overlooked");
}

#[test]
fn a_statement_that_is_missing() {
    let forget =
        |code: &mut Function| after(code, "a").retain(|it| !matches!(it, Statement::Accept(_)));
    assert_eq!(fault_of("%%\na 1\nabc 2\n", false, forget), "a match is forgotten on 'b'");
    assert_eq!(fault(|code| _ = after(code, "<").remove(0)), "a byte is tested before it is read");
    assert_eq!(fault(|code| _ = after(code, "<").pop()), "a state's code has no end");
}

#[test]
fn a_default_that_is_left_too_much() {
    let damage =
        |code: &mut Function| after(code, "i").retain(|it| !matches!(it, Statement::If(..)));
    assert_eq!(
        fault_of("%%\nif 1\n[a-z]+ 2\n", true, damage),
        "a state ends its token in another way"
    );
}

#[test]
fn a_start_of_a_line_that_is_overlooked() {
    let is_test = |statement: &Statement| matches!(statement, Statement::IfLineStart { .. });
    let rules = "%%\n^x 1\nx 2\n[ \\n]+ ;\n";
    let wrong = "a state ends its token in another way";
    assert_eq!(fault_of(rules, true, |code| after(code, "").retain(|it| !is_test(it))), wrong);
    // A line may begin after the blanks.
    let test_first = |code: &mut Function| {
        let index = after(code, "").iter().position(is_test).unwrap();
        after(code, "").swap(index - 1, index);
    };
    assert_eq!(fault_of(rules, true, test_first), wrong);
}

#[test]
fn a_wrong_table_of_one_byte_tokens() {
    fn table(code: &mut Function) -> &mut Vec<(u8, ArmId)> {
        find!(code, "", Statement::OneByteTokens(tokens) => tokens)
    }
    assert_eq!(
        fault(|code| table(code)[0].1 = table(code)[1].1),
        "the table has a wrong token on '('"
    );
    // It has the right action, but may be the beginning of `<=`.
    assert_eq!(
        fault(|code| table(code).push((b'<', ArmId(5)))),
        "the table has a wrong token on '<'"
    );
}

#[test]
fn a_loop_that_takes_part_of_a_character() {
    let fault = fault(|code| {
        let (id, bytes) = (id_after(code, "\""), !set(b"\"\xff"));
        after(code, "\"").remove(0);
        after(code, "\"").insert(1, Statement::If(Test::of(bytes), Target::Byte(id)));
    });
    assert_eq!(fault, r"a character is split on '\x80'");
}

#[test]
fn a_run_over_too_much() {
    let run = Run::over((b'a'..=b'{').collect(), Stride::Bytes, &GUESSED).unwrap();
    assert_eq!(
        fault(|code| after(code, "a")[0] = Statement::Run(run)),
        "a match goes too far on '{'"
    );
}

#[test]
fn a_run_whose_arithmetic_is_not_its_set() {
    let short = Comparisons { list: vec![Comparison::Within(b'a', b'y')], finds_members: true };
    let damage = |code: &mut Function| {
        find!(code, "a", Statement::Run(run) => run).comparisons = Some(short)
    };
    assert_eq!(fault(damage), "a run ends wrongly on 'z'");
}

#[test]
fn a_token_among_the_blanks() {
    let damage =
        |code: &mut Function| find!(code, "", Statement::SkipBlanks(it) => it).set.insert(b',');
    assert_eq!(fault(damage), "blanks are not skipped alike on ','");
}

#[test]
fn blanks_that_another_match_can_begin_with() {
    for (rules, found, fault) in [
        ("x 1", &b"\t "[..], None),
        ("\\tx 1", b" ", Some(r"\t")),
        ("\"  \" 1", b"\t", Some(" ")),
        // This match is skipped too, but it takes an `x` that would otherwise be a token.
        ("\" x\" ;\nx 1", b"\t", Some(" ")),
    ] {
        with_plan(&format!("%%\n[ \\t] ;\n{rules}\n"), |plan| {
            let starts = [plan.reduced.dfa.starts[0]; 2];
            let blanks = with_steps(&plan, |steps| {
                Blanks::find(steps, starts, ByteSet::EMPTY, &Profile::default())
            });
            assert_eq!(blanks.0.unwrap().set, set(found), "{rules}");
            let checked = with_steps(&plan, |steps| super::blanks(steps, &starts, set(b" \t")));
            assert_eq!(
                checked.err(),
                fault.map(|it| format!("blanks are not skipped alike on '{it}'"))
            );
        });
    }
}

/// What the check says of the code for the groups of `pattern`, after `damage`.
fn captures_after(pattern: &str, damage: impl Fn(&mut Program)) -> Checked {
    with_plan(&format!("%%\n{pattern} 1\n"), |plan| {
        let finders = Finders::new(plan.spec).unwrap();
        let finder = finders.of(RuleId(0)).unwrap();
        assert_eq!(super::captures(&finder.dfa, &Program::new(finder, false)), Ok(()));
        let mut program = Program::new(finder, true);
        assert_eq!(super::captures(&finder.dfa, &program), Ok(()));
        damage(&mut program);
        super::captures(&finder.dfa, &program)
    })
}

#[test]
fn captures_that_are_stored_in_the_wrong_place() {
    use captures::Statement::{Advance, AdvanceChar, Skip, Store};
    let fault = |damage: &dyn Fn(&mut captures::Statement)| {
        let damage_all =
            |program: &mut Program| program.blocks.iter_mut().flatten().for_each(damage);
        captures_after("[a-z]+==[^a-z](?<x>[0-9]+)", damage_all).unwrap_err()
    };
    let lose = |it: &mut _| {
        if let Store(stores) = it {
            stores.clear()
        }
    };
    assert_eq!(fault(&lose), "a tag is stored wrongly");
    let step_further = |it: &mut _| {
        if let Advance(bytes) = it {
            *bytes += 1
        }
    };
    assert_eq!(fault(&step_further), r"a character is split on '\x80'");
    let step_a_byte = |it: &mut _| {
        if let AdvanceChar = it {
            *it = Advance(1)
        }
    };
    assert_eq!(fault(&step_a_byte), r"a character is split on '\x80'");
    let skip_more = |it: &mut _| {
        if let Skip(run) = it {
            run.set.insert(b'=')
        }
    };
    assert_eq!(fault(&skip_more), "a run ends wrongly on '='");
}

#[test]
fn captures_whose_loop_is_lost() {
    let fault = captures_after("(ab|c)+-(?<x>d+)", |program| program.cycles.clear());
    assert_eq!(fault.unwrap_err(), "a jump goes back outside a loop");
}

/// The text for which the table of [`KEYWORDS`] is found to be wrong after `damage`.
fn keyword_fault(damage: impl FnOnce(&mut KeywordTable, &Actions)) -> String {
    with_plan(KEYWORDS, |mut plan| {
        let exits = plan.spec.rule_ids().map(|rule| ExitId(plan.actions.of_rule(rule).0));
        let exits = Vec::from_iter(exits);
        assert_eq!(super::keywords(plan.automaton, &exits, &plan.reduced), Ok(()));
        damage(&mut plan.reduced.keywords[0], &plan.actions);
        let text = super::keywords(plan.automaton, &exits, &plan.reduced).unwrap_err();
        String::from_utf8(text).unwrap()
    })
}

#[test]
fn a_keyword_that_is_lost_or_mistaken() {
    assert_eq!(keyword_fault(|table, _| table.slots.fill(None)), "if");
    assert_eq!(keyword_fault(|table, _| table.keywords[1].arm = table.keywords[2].arm), "else");
    // The shortest text that has the key of the long keyword.
    assert_eq!(keyword_fault(|table, _| table.unsettled.clear()), "implement");
    assert_eq!(keyword_fault(|table, _| table.otherwise = table.keywords[0].arm).len(), 1);
}

#[test]
fn a_name_that_has_the_key_of_a_keyword() {
    // Names hold an `x`, so it cannot stand for the padding.
    let fault = keyword_fault(|table, actions| {
        let (keywords, held) = (table.keywords.clone(), !set(b"x"));
        *table = KeywordTable::new(table.host, keywords, table.otherwise, actions, held).unwrap();
    });
    assert_eq!(fault, "ifx");
}
