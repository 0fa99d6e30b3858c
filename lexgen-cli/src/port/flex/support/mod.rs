//! The functions of C's library that a port calls, which are pasted into it.

// Compiled here only so that it is checked.
#[cfg(test)]
#[allow(dead_code)]
mod c;

use std::collections::HashSet;

/// A module `c` with the items that `code` uses; nothing if it uses none.
pub fn module_for(code: &str) -> String {
    let is_name = |it: char| it.is_alphanumeric() || it == '_';
    let paths = code.match_indices("c::").filter(|&(at, _)| !code[..at].ends_with(is_name));
    let mut wanted: HashSet<&str> =
        paths.filter_map(|(at, _)| code[at + 3..].split(|it| !is_name(it)).next()).collect();
    // The first paragraph is the file's comment. An item stands after those that it uses.
    let items: Vec<&str> = include_str!("c.rs").trim_end().split("\n\n").skip(1).collect();
    let mut kept = Vec::new();
    for item in items.into_iter().rev() {
        let words = super::c_tokens::words(item);
        let name = words.windows(2).find(|pair| ["fn", "struct"].contains(&pair[0]));
        if name.is_some_and(|pair| wanted.contains(pair[1])) {
            let is_use =
                |it: &&[&str]| it[1] == "Buffer" || it[2] == "(" && ![".", ":"].contains(&it[0]);
            wanted.extend(words.windows(3).filter(is_use).map(|it| it[1]));
            kept.insert(0, format!("    {}\n", item.replace('\n', "\n    ")));
        }
    }
    match kept.is_empty() {
        true => String::new(),
        false => format!(
            "/// What the actions need of C's library.\n#[allow(dead_code)]\nmod c {{\n{}}}\n",
            kept.join("\n")
        ),
    }
}

#[test]
fn strcat_does_not_search_what_it_has_passed() {
    let mut buffer = c::Buffer::default();
    (0..100).for_each(|_| c::strcat(b"ab", 0, &mut buffer));
    assert!(format!("{buffer:?}").ends_with("filled: 198 }"));
    c::store(0, 3, &mut buffer);
    c::strcat(b"!", 0, &mut buffer);
    assert_eq!(c::string(&buffer), b"aba!");
}
