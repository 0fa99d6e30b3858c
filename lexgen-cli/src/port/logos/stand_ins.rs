//! The few types of logos that callbacks name, for a spec that does without logos.

use super::text::{self, Edit, each_list, ends_in_colons, is_word};
use proc_macro2::TokenStream;

const DECLARATIONS: [(&str, &str); 4] = [
    ("Span", "/// Bytes of the input.\npub type Span = ::core::ops::Range<usize>;"),
    ("Skip", "/// A callback gives this to drop its match.\npub struct Skip;"),
    (
        "Filter",
        "/// A callback gives a value, or drops its match.\n#[allow(dead_code)]\npub enum Filter<T> { Emit(T), Skip }",
    ),
    (
        "FilterResult",
        "/// A callback gives a value, drops its match, or fails.\n#[allow(dead_code)]\npub enum FilterResult<T, E> { Emit(T), Skip, Error(E) }",
    ),
];

pub fn declaration(name: &str) -> Option<&'static str> {
    DECLARATIONS.iter().find(|(own, _)| *own == name).map(|(_, code)| *code)
}

pub fn exists(name: &str) -> bool {
    declaration(name).is_some()
}

/// The edits that make `Skip` of `logos::Skip`.
pub fn unqualified(code: TokenStream) -> Vec<Edit> {
    let mut edits = Vec::new();
    each_list(code, &mut |tokens| {
        for (at, path) in tokens.windows(4).enumerate() {
            if is_word(path.first(), "logos")
                && ends_in_colons(&path[..3])
                && exists(&path[3].to_string())
            {
                let first = if ends_in_colons(&tokens[..at]) { at - 2 } else { at };
                edits.push((
                    text::range(&tokens[first]).start..text::range(&path[3]).start,
                    String::new(),
                ));
            }
        }
    });
    edits
}

/// The name of the function in [`interpreter`].
pub const INTERPRETER: &str = "callback_token";

/// A function that gives the value of a callback its meaning, for values whose type only rustc can
/// find. With `keeps_errors` off, an error is one like any other.
pub fn interpreter(has: impl Fn(&str) -> bool, keeps_errors: bool) -> String {
    let (error, bound, binding) = if keeps_errors {
        ("Some(error.into())", "X: Into<E>", "error")
    } else {
        ("None", "X", "_")
    };
    let result = |ok: &str| format!("match self {{ {ok}, Err({binding}) => Err({error}) }}");
    let filter = |token: &str| {
        format!(
            "match self {{ Filter::Emit(value) => Ok(Some({token})), Filter::Skip => Ok(None) }}"
        )
    };
    let filter_result = |token: &str| {
        format!(
            "match self {{ FilterResult::Emit(value) => Ok(Some({token})), FilterResult::Skip => Ok(None), FilterResult::Error({binding}) => Err({error}) }}"
        )
    };
    // The type of the value, in which `F` is the variant's field and `T` the token, and its meaning.
    let meanings = [
        ("F", "Ok(Some(variant(self)))".into()),
        ("Option<F>", "self.map(|value| Some(variant(value))).ok_or(None)".into()),
        ("Result<F, X>", result("Ok(value) => Ok(Some(variant(value)))")),
        ("bool", "if self { Ok(Some(variant(()))) } else { Err(None) }".into()),
        ("T", "Ok(Some(self))".into()),
        ("Result<T, X>", result("Ok(token) => Ok(Some(token))")),
        ("Skip", "Ok(None)".into()),
        ("Result<Skip, X>", result("Ok(Skip) => Ok(None)")),
        ("Filter<F>", filter("variant(value)")),
        ("Filter<T>", filter("value")),
        ("FilterResult<F, X>", filter_result("variant(value)")),
        ("FilterResult<T, X>", filter_result("value")),
    ];
    let mut out = format!(
        "/// What a callback may give for a variant whose field is `F`. `Kind` keeps the `impl`s apart.
trait CallbackValue<F, T, E, Kind> {{
    /// A token, nothing, or a failure with or without an error of its own.
    fn meaning(self, variant: fn(F) -> T) -> Result<Option<T>, Option<E>>;
}}

/// The token that a callback's value stands for, if any. `None` and `false` give `error()`.
#[inline]
fn {INTERPRETER}<F, T, E, Kind>(
    value: impl CallbackValue<F, T, E, Kind>,
    variant: fn(F) -> T,
    error: impl FnOnce() -> E,
) -> Result<Option<T>, E> {{
    value.meaning(variant).map_err(|own| own.unwrap_or_else(error))
}}
"
    );
    for (kind, (ty, body)) in meanings.iter().enumerate() {
        let names: Vec<&str> = ty.split(['<', '>', ',', ' ']).collect();
        if names.iter().all(|name| !exists(name) || has(name)) {
            let (field, own) = if names.contains(&"F") { ("F", "F, ") } else { ("()", "") };
            let bound = if names.contains(&"X") { format!(", {bound}") } else { String::new() };
            let variant = if body.contains("variant") { "variant" } else { "_" };
            out += &format!(
                "
impl<{own}T, E{bound}> CallbackValue<{field}, T, E, [(); {kind}]> for {ty} {{
    fn meaning(self, {variant}: fn({field}) -> T) -> Result<Option<T>, Option<E>> {{
        {body}
    }}
}}
"
            );
        }
    }
    // The file may have a `Result` of its own.
    let out = out.replace(" Result<", " ::core::result::Result<");
    out.trim_end().into()
}
