//! What is known of a spec's C before any of it is translated.

pub mod effects;
pub mod pointers;

use super::Input;
use crate::port::flex::c::{Code, Expr, Function, Kind, Statement, Unit};
use effects::{Deeds, Summaries};
use pointers::Uses;
use std::collections::HashSet;
use std::rc::Rc;

/// How long a chain of calls is followed.
const MOST_NESTED: usize = 50;

/// What is known of the code that calls `yylex`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    /// It is in another file.
    Unknown,
    /// `main` calls it once, or until it gives 0.
    Stops,
    /// As `Stops`, and it only asks whether there is a token.
    OnlyTests,
    /// `main` may call it again after it has given 0.
    Resumes,
}

pub struct Analysis<'a> {
    /// The functions that the actions or `main` can reach, each after those that it calls.
    pub functions: Vec<(&'a str, &'a Function, &'a Code)>,
    /// Those whose result an action returns.
    pub token_functions: HashSet<&'a str>,
    pub summaries: Summaries,
    /// Of all the code together, for the variables that it shares.
    pub uses: Rc<Uses>,
    pub caller: Caller,
    /// What any of the code does.
    pub deeds: Deeds,
    /// What the actions that return to the caller do.
    pub deeds_before_return: Deeds,
    /// The variables that the spec defines, and that `main` or another function beside it uses.
    pub used_by_main: HashSet<&'a str>,
    /// Something assigns to `yylineno`.
    pub sets_line: bool,
}

impl<'a> Analysis<'a> {
    /// `pieces` are the actions and the code round them.
    pub fn new(input: &'a Input<'a>, pieces: &[&'a Code]) -> Self {
        let unit = input.unit;
        let main = unit.functions.get("main").and_then(|main| main.body.as_ref());
        let (mut functions, mut seen) = (Vec::new(), HashSet::from(["main", "yylex"]));
        for code in pieces.iter().chain(&main) {
            add_callees(code, unit, 0, &mut seen, &mut functions);
        }
        let mut summaries = Summaries::default();
        let is_global = |name: &str| {
            unit.variables.contains_key(name) || name.starts_with("yy") || name == "YY_START"
        };
        functions.iter().for_each(|(name, _, body)| summaries.add(name, body, is_global));
        summaries.add_scanner(pieces.iter().copied());

        let mut token_functions = HashSet::new();
        pieces.iter().for_each(|code| add_returned_calls(code, &mut token_functions));
        for (name, _, body) in functions.iter().rev() {
            if token_functions.contains(name) {
                add_returned_calls(body, &mut token_functions);
            }
        }
        let (mut deeds, mut deeds_before_return) = (Deeds::default(), Deeds::default());
        for code in pieces {
            let mut own = summaries.of_statements(&code.statements, code).deeds;
            if Uses::of(&code.statements).get("yytext").is_written {
                own = own | Deeds::WRITES_TEXT;
            }
            deeds = deeds | own;
            if code.mentions("return") || code.mentions("yyterminate") {
                deeds_before_return = deeds_before_return | own;
            }
        }
        let all = || pieces.iter().copied().chain(main).chain(functions.iter().map(|it| it.2));
        let uses = Rc::new(Uses::of_all(
            all().flat_map(|code| &code.statements),
            unit.variables.values().flatten(),
        ));
        let line = uses.get("yylineno");
        let sets_line =
            line.is_reassigned || line.moves || all().any(|code| code.mentions("yyset_lineno"));
        let bodies =
            main.into_iter().chain(functions.iter().map(|it| it.2).filter(|_| main.is_some()));
        let is_defined =
            |name: &&str| matches!(unit.variables.get(*name), Some(Some(it)) if !it.is_extern);
        let used_by_main = bodies
            .flat_map(|body| &body.words)
            .map(|word| &*word.text)
            .filter(is_defined)
            .collect();
        let caller = main.map_or(Caller::Unknown, caller);
        Self {
            functions,
            token_functions,
            summaries,
            uses,
            caller,
            deeds,
            deeds_before_return,
            used_by_main,
            sets_line,
        }
    }
}

/// A depth-first search of the calls, which lists the functions in post-order.
fn add_callees<'a>(
    code: &'a Code,
    unit: &'a Unit,
    depth: usize,
    seen: &mut HashSet<&'a str>,
    order: &mut Vec<(&'a str, &'a Function, &'a Code)>,
) {
    for word in code.words.iter().filter(|_| depth < MOST_NESTED) {
        if let Some(function @ Function { body: Some(body), .. }) = unit.functions.get(&*word.text)
            && seen.insert(&word.text)
        {
            add_callees(body, unit, depth + 1, seen, order);
            order.push((&word.text, function, body));
        }
    }
}

fn add_returned_calls<'a>(code: &'a Code, names: &mut HashSet<&'a str>) {
    fn add<'a>(expr: &'a Expr, names: &mut HashSet<&'a str>) {
        match expr {
            Expr::Choice(_, one, other) => [one, other].into_iter().for_each(|it| add(it, names)),
            Expr::Binary(",", _, last) => add(last, names),
            _ => names.extend(expr.call().map(|call| call.0)),
        }
    }
    code.visit(&mut |statement| {
        if let Kind::Return(Some(value)) = &statement.kind {
            add(value, names);
        }
    });
}

fn caller(main: &Code) -> Caller {
    let count = |statement: &Statement| {
        main.words[statement.words.clone()].iter().filter(|word| word.is("yylex")).count()
    };
    let is_call = |expr: &Expr| expr.call().is_some_and(|call| call.0 == "yylex");
    let mut loops = Vec::new();
    main.visit(&mut |statement| {
        if matches!(statement.kind, Kind::For { .. } | Kind::DoWhile(..)) && count(statement) > 0 {
            loops.push(&statement.kind);
        }
    });
    match (main.statements.iter().map(count).sum(), &loops[..]) {
        (0, _) => Caller::Unknown,
        (1, []) => Caller::Stops,
        (1, [Kind::For { test: Some(test), .. }]) => {
            let test = match test {
                Expr::Binary("!=" | ">", value, zero) if zero.is_zero() => value,
                other => other,
            };
            match test {
                Expr::Assign("", _, value) if is_call(value) => Caller::Stops,
                _ if is_call(test) => Caller::OnlyTests,
                _ => Caller::Resumes,
            }
        }
        _ => Caller::Resumes,
    }
}
