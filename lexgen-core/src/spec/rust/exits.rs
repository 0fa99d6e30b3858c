//! The ways in which control can leave an action.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ExprReturn, Stmt, Token};

/// Calls `found` on each `return` that leaves the statements, outer ones first. It may change
/// them. Those in the arguments of a macro count if the arguments parse as Rust.
pub fn for_each_return(statements: &mut [Stmt], mut found: impl FnMut(&mut ExprReturn)) {
    let mut finder = Returns { found: &mut found, count: 0 };
    statements.iter_mut().for_each(|statement| finder.visit_stmt_mut(statement));
}

struct Returns<'a> {
    found: &'a mut dyn FnMut(&mut ExprReturn),
    count: usize,
}

impl VisitMut for Returns<'_> {
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
            Expr::Return(exit) => {
                self.count += 1;
                (self.found)(exit);
            }
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let quotes = |name: &syn::PathSegment| name.ident == "stringify" || name.ident == "quote";
        if call.path.segments.last().is_some_and(quotes) {
            return;
        }
        let before = self.count;
        let mut rewritten = TokenStream::new();
        if let Ok(mut list) =
            Punctuated::<Expr, Token![,]>::parse_terminated.parse2(call.tokens.clone())
        {
            list.iter_mut().for_each(|expr| self.visit_expr_mut(expr));
            if self.count > before {
                list.to_tokens(&mut rewritten);
            }
        } else if let Ok(mut block) = Block::parse_within.parse2(call.tokens.clone()) {
            block.iter_mut().for_each(|statement| self.visit_stmt_mut(statement));
            block.iter().for_each(|statement| statement.to_tokens(&mut rewritten));
        }
        if self.count > before {
            call.tokens = rewritten;
        }
    }
}

/// A `break` or `continue` outside any loop of the statements. It would reach the scanner's own.
/// Nothing is changed, but a second kind of visitor would lengthen every user's first build.
pub fn stray_jump(statements: &mut [Stmt]) -> Option<Span> {
    let mut finder = Jumps(None);
    statements.iter_mut().for_each(|statement| finder.visit_stmt_mut(statement));
    finder.0
}

struct Jumps(Option<Span>);

impl VisitMut for Jumps {
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Loop(_) | Expr::While(_) | Expr::Closure(_) => {}
            Expr::ForLoop(each) => self.visit_expr_mut(&mut each.expr),
            Expr::Break(jump) if jump.label.is_none() => self.0 = Some(jump.break_token.span),
            Expr::Continue(jump) if jump.label.is_none() => self.0 = Some(jump.continue_token.span),
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }
}
