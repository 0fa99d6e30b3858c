//! The items of a `.l` file, in copies that keep the file's name and lines. rustc's errors and the
//! places of panics then read as if they were the spec's.

use crate::caller;
use crate::code_files::CodeFiles;
use lexgen_core::internal::spec::{Code, UserCode};
use proc_macro2::TokenStream;
use quote::quote;
use std::path::Path;

/// What takes in the items before the rules, and those after them. In a function there is no way,
/// since `include!` can give only an expression there.
pub fn included(code: &UserCode, spec: &Path, files: &CodeFiles) -> Option<[TokenStream; 2]> {
    let lists =
        [Vec::from_iter(code.top.iter().chain(&code.header)), code.epilogue.iter().collect()];
    let mut pieces = lists.iter().flatten().peekable();
    if pieces.peek().is_none() || pieces.any(|code| may_name_file(code)) || !caller::is_in_module()
    {
        return None;
    }
    let mut count = 0;
    let [before, after] = lists.map(|pieces| {
        let follows = |one: &&Code, next: &&Code| {
            one.file == next.file && one.line + one.text.matches('\n').count() < next.line
        };
        let include = |run: &[&Code]| {
            count += 1;
            let name = run[0].file.as_ref().map_or(spec, Path::new).file_name()?;
            let path =
                files.write(&Path::new(&count.to_string()).join(name), &on_own_lines(run))?;
            Some(quote!(::core::include! { #path }))
        };
        pieces.chunk_by(follows).map(include).collect::<Option<TokenStream>>()
    });
    Some([before?, after?])
}

fn on_own_lines(pieces: &[&Code]) -> String {
    let (mut text, mut line) = (String::new(), 1);
    for code in pieces {
        text.extend(std::iter::repeat_n('\n', code.line.saturating_sub(line)));
        text += &code.text;
        line = code.line + code.text.matches('\n').count();
    }
    text
}

/// The paths of `include_str!` and `mod name;` start at the file that holds them, which must
/// therefore stay the calling file.
fn may_name_file(code: &Code) -> bool {
    let after = |word| {
        let rests = code.text.match_indices(word).map(|(at, word)| &code.text[at + word.len()..]);
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '#';
        rests.map(move |rest| rest.trim_start().trim_start_matches(is_in_name).trim_start())
    };
    after("include").any(|rest| rest.starts_with('!'))
        || after("mod ").any(|rest| rest.starts_with(';'))
}
