//! Where in a callback the lexer's name stands for something else.

use super::text;
use std::ops::Range;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Pat, Stmt};

/// The ranges of `code` in which `name` is declared anew, or is in the scope of such a declaration.
pub fn of(code: &Expr, name: &str) -> Vec<Range<usize>> {
    let mut shadows = Shadows { name, ranges: Vec::new() };
    shadows.visit_expr(code);
    shadows.ranges
}

struct Shadows<'a> {
    name: &'a str,
    ranges: Vec<Range<usize>>,
}

impl Shadows<'_> {
    fn add(&mut self, pattern: &Pat, scope: Range<usize>) {
        struct Binds<'a>(&'a str, bool);
        impl Visit<'_> for Binds<'_> {
            fn visit_pat_ident(&mut self, binding: &syn::PatIdent) {
                self.1 |= binding.ident == self.0;
                visit::visit_pat_ident(self, binding);
            }
        }
        let mut binds = Binds(self.name, false);
        binds.visit_pat(pattern);
        if binds.1 {
            self.ranges.extend([text::range(pattern), scope]);
        }
    }

    /// What a `let` in a condition binds is seen in the rest of the condition, and in `body`.
    fn add_condition(&mut self, condition: &Expr, body: &Block) {
        match condition {
            Expr::Let(test) => self.add(&test.pat, text::range(test).end..text::range(body).end),
            Expr::Binary(both) => [&both.left, &both.right]
                .into_iter()
                .for_each(|part| self.add_condition(part, body)),
            _ => {}
        }
    }
}

impl Visit<'_> for Shadows<'_> {
    /// An item sees no variable of the code around it.
    fn visit_item(&mut self, item: &syn::Item) {
        if !matches!(item, syn::Item::Macro(_)) {
            self.ranges.push(text::range(item));
        }
    }

    fn visit_block(&mut self, block: &Block) {
        for statement in &block.stmts {
            if let Stmt::Local(local) = statement {
                let end = block.brace_token.span.close().byte_range().end;
                self.add(&local.pat, local.semi_token.span.byte_range().end..end);
            }
        }
        visit::visit_block(self, block);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.add(&arm.pat, text::range(arm));
        visit::visit_arm(self, arm);
    }

    fn visit_expr(&mut self, code: &Expr) {
        match code {
            Expr::Closure(closure) => {
                closure.inputs.iter().for_each(|input| self.add(input, text::range(&closure.body)));
            }
            Expr::ForLoop(each) => self.add(&each.pat, text::range(&each.body)),
            Expr::If(choice) => self.add_condition(&choice.cond, &choice.then_branch),
            Expr::While(repeat) => self.add_condition(&repeat.cond, &repeat.body),
            _ => {}
        }
        visit::visit_expr(self, code);
    }
}
