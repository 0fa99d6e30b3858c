//! Branches, loops and `switch`.

use super::Scope;
use super::assignments::effect;
use super::expressions::{typed, value};
use super::operators::{negation, operands};
use super::statements::{block, known_statement, source, statements, todo};
use crate::port::flex::c::{Expr, Kind, Statement};
use crate::port::flex::translate::rust::{Item, Rust};
use crate::port::flex::translate::value::{INT, Ty, Value};
use crate::port::flex::translate::{Sure, require};

/// How many cases one may fall through. Rust's arms cannot, so each holds a copy of those after it.
const MOST_FALLS: usize = 8;

pub fn compound(scope: &Scope, whole: &Statement, is_last: bool) -> Sure<Vec<Rust>> {
    // What a loop does to `yytext` holds from its start, the second time round.
    let repeating = || {
        let summaries = &scope.program.analysis.summaries;
        scope.with(summaries.of_statements(std::slice::from_ref(whole), scope.code).deeds)
    };
    match &whole.kind {
        Kind::If(test, then, otherwise) => {
            let code = test.value.as_ref().ok_or("the porter does not read this C".into());
            let code = code.and_then(|test| typed(scope, test, Ty::Bool)).map(|test| test.code);
            let code = code.unwrap_or_else(|why| {
                todo(
                    scope,
                    why,
                    source(scope, &test.place).into(),
                    whole.words.start..then.words.start,
                )
            });
            let branch =
                |body: &Statement| block(&scope.after(&test.value), body.inside(), is_last);
            Ok(vec![Rust::If(
                code.into(),
                branch(then),
                otherwise.as_deref().map(branch).unwrap_or_default(),
            )])
        }
        Kind::For { start, test, step, body } => {
            let mut scope = repeating();
            scope.focus_on(std::slice::from_ref(whole));
            let start = start.as_ref().map(|start| known_statement(&mut scope, start, false));
            let test = test.as_ref().map(|test| typed(&scope, test, Ty::Bool)).transpose()?;
            let step = step.as_ref().map(|step| effect(&scope, step)).transpose()?;
            let test = test.filter(|test| test.known != Some(1)).map(|test| test.code);
            let mut out = start.transpose()?.unwrap_or_default();
            out.push(repeat(&scope, test, body, step.unwrap_or_default()));
            Ok(Rust::scoped(None, out))
        }
        Kind::DoWhile(body, test) if test.is_zero() || test.name() == Some("false") => {
            let (label, mut inner) = scope.labelled("once");
            (inner.on_break, inner.on_continue) =
                (Some(Rust::Break(label)), Some(Rust::Break(label)));
            Ok(Rust::scoped(Some(label), block(&inner, body.inside(), is_last)))
        }
        Kind::DoWhile(body, test) => {
            let scope = repeating();
            let is_done = negation(typed(&scope, test, Ty::Bool)?).code;
            let exit =
                Rust::If(is_done.into(), vec![Rust::Break(scope.labelled("repeat").0)], Vec::new());
            Ok(vec![repeat(&scope, None, body, vec![exit])])
        }
        Kind::Switch(expr, all) => switch(scope, expr, all),
        _ => Err("it is no compound statement".into()),
    }
}

/// A loop that runs `step` after each round, also after a `continue`.
fn repeat(scope: &Scope, test: Option<Rust>, body: &Statement, step: Vec<Rust>) -> Rust {
    let (round, (whole, mut inner)) = (scope.labelled("round").0, scope.labelled("repeat"));
    inner.on_break = Some(Rust::Break(whole));
    inner.on_continue =
        Some(if step.is_empty() { Rust::Continue(whole) } else { Rust::Break(round) });
    let body = block(&inner, body.inside(), false);
    let body =
        if step.is_empty() { body } else { [Rust::scoped(Some(round), body), step].concat() };
    Rust::Loop(whole, test.map(Box::new), body)
}

fn switch(scope: &Scope, expr: &Expr, all: &[Statement]) -> Sure<Vec<Rust>> {
    let is_case = |statement: &Statement| matches!(statement.kind, Kind::Case(_));
    // Each group is some labels, and then the statements up to the next.
    let groups = Vec::from_iter(all.chunk_by(|one, next| is_case(one) || !is_case(next)));
    let labels = |group: &'_ [Statement]| -> Vec<Option<Expr>> {
        let label = |it: &Statement| {
            if let Kind::Case(label) = &it.kind { Some(label.clone()) } else { None }
        };
        group.iter().map_while(label).collect()
    };
    let first =
        groups.iter().position(|group| is_case(&group[0])).ok_or("a `switch` has no `case`")?;
    let declares =
        |group: &&[Statement]| group.iter().any(|it| matches!(it.kind, Kind::Declarations(_)));
    require(
        !groups[..groups.len() - 1].iter().any(declares),
        "the cases of a `switch` share a variable",
    )?;
    require(
        !groups[..first].iter().any(|group| group.iter().any(Statement::is_code)),
        "code stands before the first `case`",
    )?;

    let sample = groups.iter().flat_map(|group| labels(group)).flatten().next();
    let mut subject = operands(scope, expr, &sample.unwrap_or(Expr::number("0")), None)?.0;
    let patterns_for = |ty| {
        let each = |group: &&[Statement]| {
            let found = labels(group)
                .into_iter()
                .map(|it| it.map(|label| pattern(scope, &label, ty)).transpose());
            Ok(found.collect::<Sure<Option<Vec<Rust>>>>()?.unwrap_or_default())
        };
        groups[first..].iter().map(each).collect::<Sure<Vec<_>>>()
    };
    let patterns = patterns_for(subject.ty).or_else(|_| {
        subject = subject.clone().to(subject.ty.common(INT).unwrap_or(INT))?;
        patterns_for(subject.ty)
    })?;

    let (label, mut inner) = scope.after([expr]).labelled("switch");
    inner.on_break = Some(Rust::Break(label));
    let mut arms = Vec::new();
    for (index, patterns) in (first..).zip(patterns) {
        arms.push((patterns, arm(inner.clone(), &groups[index..])?));
    }
    if !arms.iter().any(|arm| arm.0.is_empty()) {
        arms.push((Vec::new(), Vec::new()));
    }
    arms.sort_by_key(|arm| arm.0.is_empty());
    let mut out = block(scope, groups[..first].first().copied().unwrap_or_default(), false);
    out.extend(Rust::scoped(Some(label), vec![Rust::Match(subject.code.into(), arms)]));
    Ok(out)
}

fn pattern(scope: &Scope, label: &Expr, ty: Ty) -> Sure<Rust> {
    let found = value(scope, label, None)?;
    let is_name = match &found.code {
        // rustc warns of a constant in a pattern that looks like a variable.
        Rust::Item(Item::Integer(name, _)) => !name.contains(char::is_lowercase),
        code => matches!(code, Rust::Atom(_) | Rust::Item(Item::Constant(_))),
    };
    match (ty, found.known) {
        _ if is_name && found.ty == ty && ty != Ty::Bool => Ok(found.code),
        // A byte only matches what it can hold; a wider type converts its labels.
        (Ty::Char | Ty::Int(_), Some(known)) if ty.wrap(known) == known || ty.bits() >= 32 => {
            let number = Value::integer(known, ty).code.bare();
            Ok(match (label, number) {
                (Expr::Char(byte), Rust::Number(digits, None)) if byte.is_ascii_graphic() => {
                    Rust::Atom(format!("{digits} /* '{}' */", char::from(*byte)))
                }
                (Expr::Name(name), Rust::Number(digits, None)) => {
                    Rust::Atom(format!("{digits} /* {name} */"))
                }
                (_, number) => number,
            })
        }
        _ => Err("a `case` is not a known constant".into()),
    }
}

/// What runs from the first of `groups` on, through any that it falls into.
fn arm(mut scope: Scope, groups: &[&[Statement]]) -> Sure<Vec<Rust>> {
    let mut out = Vec::new();
    for (falls, group) in groups.iter().enumerate() {
        let body = &group[group.iter().take_while(|it| matches!(it.kind, Kind::Case(_))).count()..];
        let has_switch = |it: &Statement| {
            scope.code.words[it.words.clone()].iter().any(|word| word.is("switch"))
        };
        require(
            falls == 0 || falls < MOST_FALLS && !body.iter().any(has_switch),
            "its cases fall through too far",
        )?;
        out.extend(statements(&mut scope, body, false));
        if body.iter().any(Statement::leaves) {
            break;
        }
    }
    // The `break` that ends an arm is implied.
    let last = out.iter().rposition(|it| !matches!(it, Rust::Comment(_)));
    if let (Some(last), Some(Rust::Break(own))) = (last, &scope.on_break)
        && matches!(&out[last], Rust::Break(label) if label == own)
    {
        out.remove(last);
    }
    Ok(out)
}
