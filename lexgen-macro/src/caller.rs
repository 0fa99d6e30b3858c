//! What a macro is not told of its caller, and so looks up in the caller's files.

use crate::run;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use std::fs;
use std::path::PathBuf;

/// Whether the calling file or the root of the crate holds one of `texts`.
pub fn mentions(texts: &[&str]) -> bool {
    let arguments = std::env::args_os().map(PathBuf::from);
    let roots = arguments.filter(|path| path.extension().is_some_and(|ending| ending == "rs"));
    roots.chain(Span::call_site().local_file()).any(|path| {
        path.is_file()
            && fs::read_to_string(path)
                .is_ok_and(|file| texts.iter().any(|text| file.contains(text)))
    })
}

/// Whether the call is sure to stand among the items of a module, and not in a function.
pub fn is_in_module() -> bool {
    let place = Span::call_site().start();
    let Some(Ok(text)) = Span::call_site().local_file().map(fs::read_to_string) else {
        return false;
    };
    run::with_own_tokens(|| {
        let (mut tokens, mut is_module) = (text.parse::<TokenStream>().unwrap_or_default(), true);
        loop {
            let trees = Vec::from_iter(tokens);
            let reached = trees.partition_point(|tree| tree.span().start() <= place);
            match &trees[..reached] {
                [before @ .., TokenTree::Group(group)] => {
                    is_module = group.delimiter() == Delimiter::Brace
                        && matches!(before, [.., TokenTree::Ident(word), _] if word == "mod");
                    tokens = group.stream();
                }
                [.., first] => return is_module && first.span().start() == place,
                [] => return false,
            }
        }
    })
}
