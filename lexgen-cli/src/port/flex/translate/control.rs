//! Branches, loops and jumps.

use super::operators::negation;
use super::statements::{inside, is_code, leaves_by};
use super::value::{INT, Ty};
use super::{Lines, Role, Translator, braced};
use crate::port::flex::c::{Expr, Kind, Statement, Test};
use crate::port::flex::comments;

/// A statement that `break` can leave.
#[derive(Debug)]
pub struct Jump {
    kind: Construct,
    label: String,
    needs_label: bool,
}

#[derive(Debug)]
enum Construct {
    /// With what must run before it goes round again; `None` if `continue` cannot do that.
    Loop(Option<Lines>),
    Switch,
    /// `do { } while (0)`
    Once,
}

/// Whether control never reaches the end of a statement.
pub fn leaves(statement: &Statement) -> bool {
    match &statement.kind {
        Kind::Return(_) | Kind::Break | Kind::Continue => true,
        Kind::Expression(expr) => leaves_by(expr),
        Kind::Block(all) => {
            all.iter().rev().take_while(|it| !matches!(it.kind, Kind::Label)).any(leaves)
        }
        Kind::If(_, then, Some(otherwise)) => leaves(then) && leaves(otherwise),
        _ => false,
    }
}

pub fn with_else(mut then: Lines, mut otherwise: Lines) -> Lines {
    then.pop();
    otherwise[0].insert_str(0, "} else ");
    then.extend(otherwise);
    then
}

impl Translator<'_> {
    pub(super) fn branch(
        &mut self,
        whole: &Statement,
        test: &Test,
        then: &Statement,
        otherwise: Option<&Statement>,
        is_last: bool,
    ) -> Lines {
        let code =
            self.attempt(|this| this.typed(test.value.as_ref()?, Ty::Bool)).map(|it| it.code);
        let code = code.unwrap_or_else(|| {
            let c = comments::enclose(
                &self.source(&test.place).split_whitespace().collect::<Vec<_>>().join(" "),
            );
            format!("{} {c}", self.left_to_do(whole.words.start..then.words.start))
        });
        let before = self.frame.text;
        let mut lines = braced(&format!("if {code}"), self.block(inside(then), is_last));
        // A branch that returns has no say in what follows. One that breaks out of a loop has.
        let is_gone =
            leaves(then) && self.frame.jumps.is_empty() && self.frame.role == Role::Action;
        let after = std::mem::replace(&mut self.frame.text, before);
        if let Some(otherwise) = otherwise {
            let own = self.block(inside(otherwise), is_last);
            let is_chained = matches!(otherwise.kind, Kind::If(..))
                && own.first().is_some_and(|it| it.starts_with("if "));
            lines = with_else(lines, if is_chained { own } else { braced("", own) });
        }
        if !is_gone {
            self.frame.text = self.frame.text.or(after);
        }
        lines
    }

    /// Translates what a `break` can leave, and gives the label that this needs, if any.
    fn breakable<T>(
        &mut self,
        kind: Construct,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> (T, String) {
        let depth = self.frame.jumps.len();
        let name = if matches!(kind, Construct::Switch) { "switch" } else { "repeat" };
        self.frame.jumps.push(Jump {
            kind,
            label: format!("'{name}{}", depth + 1),
            needs_label: false,
        });
        let result = translate(self);
        let jump = self.frame.jumps.drain(depth..).next().filter(|jump| jump.needs_label);
        (result, jump.map(|jump| jump.label + ": ").unwrap_or_default())
    }

    pub(super) fn jump(&mut self, is_continue: bool, is_last: bool) -> Option<Lines> {
        let count = self.frame.jumps.len();
        let mut targets = self.frame.jumps.iter_mut().enumerate();
        let Some((index, target)) =
            targets.rfind(|(_, it)| !is_continue || !matches!(it.kind, Construct::Switch))
        else {
            // An action is a `case` in flex's loop.
            let lines = if is_last { Lines::new() } else { vec!["return;".into()] };
            return (self.frame.role == Role::Action).then_some(lines);
        };
        let is_loop = matches!(target.kind, Construct::Loop(_));
        let needs_label = !is_loop || index + 1 < count;
        target.needs_label |= needs_label;
        let label = if needs_label { format!(" {}", target.label) } else { String::new() };
        match &target.kind {
            Construct::Loop(step) if is_continue => {
                Some([step.clone()?, vec![format!("continue{label};")]].concat())
            }
            _ => Some(vec![format!("break{label};")]),
        }
    }

    /// What a loop does to `yytext` holds from its start, the second time round.
    fn repeated(&mut self, translate: impl Fn(&mut Self) -> Option<Lines>) -> Option<Lines> {
        let (mark, before) = (self.mark(), self.frame.text);
        let lines = translate(self)?;
        if self.frame.text == before {
            return Some(lines);
        }
        self.go_back(mark);
        translate(self)
    }

    pub(super) fn for_loop(
        &mut self,
        start: Option<&Statement>,
        test: Option<&Expr>,
        step: Option<&Expr>,
        body: &Statement,
    ) -> Option<Lines> {
        let (locals, todos) = (self.frame.locals.len(), self.frame.todos.len());
        let mut lines = start.map(|start| self.statement(start, false)).unwrap_or_default();
        (self.frame.todos.len() == todos).then_some(())?;
        lines.extend(self.repeated(|this| {
            let test = if let Some(test) = test {
                this.typed(test, Ty::Bool)?.code
            } else {
                "true".into()
            };
            let step = if let Some(step) = step { this.effect(step)? } else { Lines::new() };
            let (mut body, label) = this.breakable(Construct::Loop(Some(step.clone())), |this| {
                this.block(inside(body), false)
            });
            // The body's variables must not hide those of the step.
            if !step.is_empty()
                && body.iter().any(|line| line.starts_with("let ") || line.starts_with("#["))
            {
                body = braced("", body);
            }
            let head = if test == "true" {
                format!("{label}loop")
            } else {
                format!("{label}while {test}")
            };
            Some(braced(&head, [body, step].concat()))
        })?);
        let has_locals = self.frame.locals.len() > locals;
        self.close_scope(locals, &mut lines);
        Some(if has_locals { braced("", lines) } else { lines })
    }

    pub(super) fn do_loop(
        &mut self,
        body: &Statement,
        test: &Expr,
        is_last: bool,
    ) -> Option<Lines> {
        if test.is_zero() || test.name() == Some("false") {
            let words = &self.frame.code.words[body.words.clone()];
            if !words.iter().any(|word| word.is("break") || word.is("continue")) {
                return Some(self.statement(body, is_last));
            }
            let (lines, label) =
                self.breakable(Construct::Once, |this| this.block(inside(body), false));
            return Some(braced(label.trim_end(), lines));
        }
        self.repeated(|this| {
            let (body, label) =
                this.breakable(Construct::Loop(None), |this| this.statement(body, false));
            let exit = braced(
                &format!("if {}", negation(&this.typed(test, Ty::Bool)?).code),
                vec!["break;".into()],
            );
            Some(braced(&format!("{label}loop"), [body, exit].concat()))
        })
    }

    pub(super) fn switch(&mut self, expr: &Expr, all: &[Statement]) -> Option<Lines> {
        let is_case = |statement: &Statement| matches!(statement.kind, Kind::Case(_));
        let first = all.iter().position(is_code).filter(|&first| is_case(&all[first]))?;
        let sample = all
            .iter()
            .find_map(|it| if let Kind::Case(label) = &it.kind { label.as_ref() } else { None });
        let value = self.operands(expr, sample?, None)?.0;
        let value = if value.ty == Ty::Bool { value.to(INT)? } else { value };
        let (arms, label) = self.breakable(Construct::Switch, |this| {
            let (mut arms, mut default, mut patterns) =
                (this.statements(&all[..first], false), None, Vec::new());
            let (before, mut after) = (this.frame.text, this.frame.text);
            for (index, statement) in all.iter().enumerate() {
                let Kind::Case(label) = &statement.kind else { continue };
                patterns.push(if let Some(label) = label {
                    this.pattern(label, value.ty)?
                } else {
                    "_".into()
                });
                let rest = &all[index + 1..];
                if rest.first().is_some_and(is_case) {
                    continue;
                }
                this.frame.text = before;
                let body = this.arm(rest);
                after = after.or(this.frame.text);
                match patterns.iter().any(|pattern| pattern == "_") {
                    true => default = Some(braced("_ =>", body)),
                    false => arms.extend(braced(&format!("{} =>", patterns.join(" | ")), body)),
                }
                patterns.clear();
            }
            this.frame.text = after;
            Some(
                [arms, default.unwrap_or(vec!["#[allow(unreachable_patterns)] _ => {}".into()])]
                    .concat(),
            )
        });
        let lines = braced(&format!("match {}", value.code), arms?);
        Some(if label.is_empty() { lines } else { braced(label.trim_end(), lines) })
    }

    fn pattern(&mut self, label: &Expr, ty: Ty) -> Option<String> {
        let value = self.expression(label, None)?;
        match (ty, value.known) {
            (Ty::Condition | Ty::Constant, _) => {
                Some(value.to(ty).filter(|it| !it.code.contains('('))?.code)
            }
            (Ty::Char | Ty::Int(_), Some(known)) if ty.wrap(known) == known => {
                let is_name = label.name().is_some() && (value.ty, ty) == (INT, INT);
                let number =
                    if is_name { value.code } else { super::value::Value::integer(known, ty).code };
                Some(match label {
                    Expr::Char(byte) if ty != Ty::Char && byte.is_ascii_graphic() => {
                        format!("{number} /* '{}' */", char::from(*byte))
                    }
                    _ => number,
                })
            }
            _ => None,
        }
    }

    /// What runs from a `case` on, through any that it falls into.
    fn arm(&mut self, rest: &[Statement]) -> Lines {
        let (locals, mut lines) = (self.frame.locals.len(), Lines::new());
        let (value, was_cut) = (self.frame.value.clone(), self.frame.text.is_cut);
        for run in rest.split(|it| matches!(it.kind, Kind::Case(_))) {
            // The `break` that ends an arm is implied.
            let end = run
                .iter()
                .position(|it| matches!(it.kind, Kind::Break))
                .filter(|&end| !run[end + 1..].iter().any(is_code));
            lines.extend(self.statements(&run[..end.unwrap_or(run.len())], false));
            lines.extend(self.statements(end.map_or(&[], |end| &run[end + 1..]), false));
            if run.iter().any(leaves) || self.step().is_none() {
                break;
            }
        }
        self.close_scope(locals, &mut lines);
        self.frame.value = value;
        self.frame.text.is_overwritten |= self.frame.text.is_cut && !was_cut;
        lines
    }
}
