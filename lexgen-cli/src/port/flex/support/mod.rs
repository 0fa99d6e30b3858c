//! The functions of C's library that a port calls, which are pasted into it.

// Compiled here only so that it is checked.
#[cfg(test)]
#[allow(dead_code)]
mod c;

/// A module `c` with the functions that `code` calls; nothing if it calls none.
pub fn module_for(code: &str) -> String {
    let (mut kept, mut callers) = (Vec::new(), String::new());
    // The first paragraph is the file's comment. A function stands after those that it calls.
    let functions: Vec<&str> = include_str!("c.rs").trim_end().split("\n\n").skip(1).collect();
    for function in functions.into_iter().rev() {
        let name = function.split("fn ").nth(1).and_then(|rest| rest.split('(').next());
        let call = format!("{}(", name.unwrap_or_default());
        if code.contains(&format!("c::{call}"))
            || callers.match_indices(&call).any(|(at, _)| !callers[..at].ends_with([':', '.', '_']))
        {
            callers += function;
            kept.insert(0, format!("    {}\n", function.replace('\n', "\n    ")));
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
