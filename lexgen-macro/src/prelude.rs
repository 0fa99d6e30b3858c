//! Under `#![no_implicit_prelude]` no path leads to the attributes of `rustfmt` and `diagnostic`.
//! A scanner can do without them, at the price of plainer messages.

use crate::caller;
use proc_macro::{Group, TokenStream, TokenTree};

/// The expansion, less those attributes if it seems to have no prelude.
pub fn suited(expansion: TokenStream) -> TokenStream {
    let may_be_absent = caller::mentions(&["[no_implicit_prelude]"]);
    if may_be_absent { without_tool_attributes(expansion) } else { expansion }
}

fn without_tool_attributes(tokens: TokenStream) -> TokenStream {
    let mut kept = Vec::new();
    for tree in tokens {
        let TokenTree::Group(group) = &tree else {
            kept.push(tree);
            continue;
        };
        let is_attribute = matches!(kept.last(), Some(TokenTree::Punct(sign)) if *sign == '#');
        let is_tool = |first: TokenTree| matches!(&*first.to_string(), "rustfmt" | "diagnostic");
        if is_attribute && group.stream().into_iter().next().is_some_and(is_tool) {
            kept.pop();
        } else {
            let mut copy = Group::new(group.delimiter(), without_tool_attributes(group.stream()));
            copy.set_span(group.span());
            kept.push(copy.into());
        }
    }
    kept.into_iter().collect()
}
