//! Options, respelt as the words that follow `%option`.

use super::Cursor;
use proc_macro2::{Span, TokenTree};
use syn::{Lit, Result};

/// `name` or `name = value`.
pub struct OptionWord {
    pub name: String,
    pub value: Option<String>,
    pub span: Span,
}

/// Reads `caseless, max_states = 1_000, allow = "shadowed-rule"`, up to a `;` or the end.
pub fn option_list(cursor: &mut Cursor<'_>, options: &mut Vec<OptionWord>) -> Result<()> {
    while !cursor.is_empty() && !cursor.is_punct(';') {
        let span = cursor.span();
        let name = word(cursor, "an option, such as `caseless`")?;
        let value = cursor.eat_punct('=').then(|| word(cursor, "a value")).transpose()?;
        options.push(OptionWord { name, value, span });
        if !cursor.eat_punct(',') {
            break;
        }
    }
    Ok(())
}

/// A string, a number, or names joined by `-`.
fn word(cursor: &mut Cursor<'_>, what: &str) -> Result<String> {
    if let Some(TokenTree::Literal(literal)) = cursor.peek() {
        let text = match Lit::new(literal) {
            Lit::Str(text) => text.value(),
            // The suffix keeps `8bit` and `64M` whole.
            Lit::Int(number) => format!("{}{}", number.base10_digits(), number.suffix()),
            _ => return Err(cursor.expected(what)),
        };
        cursor.advance();
        return Ok(text);
    }
    let mut text = cursor.ident(what)?.to_string();
    while cursor.eat_punct('-') {
        text = format!("{text}-{}", cursor.ident("the rest of the name")?);
    }
    Ok(text)
}
