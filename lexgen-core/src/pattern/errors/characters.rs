//! Faults in the escapes and classes of a pattern.

use super::{did_you_mean, error, quirk};
use crate::diagnostic::{Diagnostic, Span, nearest, printable};
use crate::pattern::class::{Named, POSIX};
use crate::pattern::show::write_symbol;
use crate::pattern::{CharSet, Unit, show_set};

/// Not all that exist, but those for which a slip of the pen is likely.
const PROPERTIES: &str = "XID_Start XID_Continue ID_Start ID_Continue Alphabetic Uppercase Lowercase \
    White_Space Pattern_White_Space Pattern_Syntax Letter Uppercase_Letter Lowercase_Letter Number \
    Decimal_Number Mark Punctuation Symbol Separator Control Emoji Math Hex_Digit ASCII Latin Greek \
    Cyrillic Arabic Hebrew Han Hiragana Katakana Hangul Thai Devanagari";

pub fn lone_backslash(span: Span) -> Diagnostic {
    error("nothing follows this backslash", span, "")
        .help("to match a backslash, write `\\\\`; to go on in the next line, put the pattern in `(?x: ... )`")
}

pub fn unknown_escape(span: Span, letter: char) -> Diagnostic {
    let other = match letter {
        'e' => "for the escape character, write `\\x1b`",
        'h' => "for a blank or a tab, write `[ \\t]`",
        'A' => "for the start of the input, begin the rule with `\\A`, outside quotes and classes",
        'z' | 'Z' => "for the end of a line or of the input, end the rule with `$`",
        'B' => r"there are no word boundaries; `r/\w` matches `r` only before a word character",
        'Q' | 'E' => "for literal text, write it in quotes",
        '8' | '9' | 'k' | 'g' => "there are no back-references",
        'R' => "for a line end, write `\\r?\\n`",
        'U' | 'X' => "for a character by its code, write `\\x41` or `\\u{1f600}`",
        _ => "",
    };
    let unknown =
        error(format!("unknown escape `\\{letter}`"), span, format!("flex would read `{letter}`"))
            .help(format!(
                "for that character, write `{letter}`; for a backslash before it, `\\\\{letter}`"
            ))
            .replacement(span, letter, "match the letter")
            .replacement(span, format!("\\\\{letter}"), "match a backslash and the letter");
    if other.is_empty() { unknown } else { unknown.help(other) }
}

pub fn capital_x(span: Span) -> Diagnostic {
    quirk("flex reads `\\X` and its digits as just `X`", span, "")
        .help("for a byte by its code, write `\\x41`")
}

pub fn byte_or_character(span: Span, value: u32) -> Diagnostic {
    error("this escape can be meant as a byte or as a character", span, "the input is UTF-8 text")
        .spelling(&format!("for the character U+{value:04X}"), span, format!("\\u{{{value:x}}}"))
        .help(format!("for the byte, keep `\\x{value:02x}` and add `%option bytes`"))
}

pub fn large_octal(span: Span, value: u32) -> Diagnostic {
    error("an octal escape cannot be over `\\377`", span, format!("this is {value}"))
        .spelling(&format!("for the character U+{value:04X}"), span, format!("\\u{{{value:x}}}"))
        .spelling("for what flex makes of it", span, format!("\\x{:02x}", value & 0xFF))
}

pub fn not_utf8(span: Span, byte: u8) -> Diagnostic {
    error(format!("the byte 0x{byte:02X} in this pattern is not UTF-8"), span, "")
        .note("the spec seems to have been saved in a legacy code page, such as Latin-1 or Windows-1252")
        .help(format!("to match a character, save the spec as UTF-8, or write its code, as in `\\u{{{byte:x}}}`"))
        .help("to match the byte, add `%option bytes`")
}

pub fn bad_code(span: Span, character: Option<char>) -> Diagnostic {
    let error = error("cannot read this character code", span, "");
    match character.map(|character| character.escape_unicode().to_string()) {
        Some(escape) => error.fix(format!("write `{escape}`"), span, escape),
        None => error.help("write the code in hex, as in `\\x41` or `\\u{1f600}`"),
    }
}

pub fn not_a_character(span: Span, value: u32) -> Diagnostic {
    error(format!("U+{value:04X} is not a character"), span, "")
        .note("characters run from `\\u{0}` to `\\u{d7ff}` and from `\\u{e000}` to `\\u{10ffff}`")
}

pub fn character_among_bytes(span: Span, character: char) -> Diagnostic {
    let code = u32::from(character);
    let bytes = character.encode_utf8(&mut [0; 4]).as_bytes().escape_ascii().to_string();
    let error =
        error(format!("a class of bytes cannot hold U+{code:04X}"), span, "several bytes in UTF-8")
            .help(format!("for the character, take it out of the class: `([a-z]|\\u{{{code:x}}})`"))
            .help(format!("for any one of its bytes, write `[{bytes}]`"))
            .replacement(span, bytes, "match any one of its bytes");
    match code {
        ..=0xFF => error.spelling("for its one byte in Latin-1", span, format!("\\x{code:02x}")),
        _ => error,
    }
}

pub fn class_in_string(span: Span, written: &[u8]) -> Diagnostic {
    let written = printable(written);
    error(format!("`{written}` is a class, and cannot be inside quotes"), span, "")
        .help(format!(
            "for the class, write `\"...\"{written}\"...\"`; for the text, write `\"\\{written}\"`"
        ))
        .help(format!("to match the quotes too, write `\\\"{written}\\\"`"))
}

pub fn bad_property(span: Span) -> Diagnostic {
    error("the name of a Unicode property must follow", span, "")
        .help("write it in braces, as in `\\p{XID_Start}` or `\\p{Script=Greek}`")
}

pub fn property_of_bytes(span: Span) -> Diagnostic {
    error(
        "a Unicode property cannot match bytes",
        span,
        "with `%option bytes`, a class holds single bytes",
    )
    .help("remove that option; or for every byte beyond ASCII, write `[\\x80-\\xff]`")
}

pub fn unknown_property(span: Span, name: Named<'_>, negated: bool) -> Diagnostic {
    let name = if let Named::Property(name) = name { name } else { "" };
    let error = error(format!("unknown Unicode property `{name}`"), span, "");
    let letter = if negated { 'P' } else { 'p' };
    match nearest(name, PROPERTIES.split(' ')) {
        Some(near) => did_you_mean(error, span, format!("\\{letter}{{{near}}}")),
        None => error.help(
            "name a category, script or property, as in `\\p{Lu}`, `\\p{Greek}` or `\\p{XID_Start}`",
        ),
    }
}

pub fn unknown_posix_name(span: Span, name: &str, negated: bool) -> Diagnostic {
    let names = POSIX.map(|class| class.0);
    let error = error("unknown POSIX class", span, "");
    let not = if negated { "^" } else { "" };
    match nearest(name, names.into_iter()) {
        _ if name == "word" => error.help("write `[[:alnum:]_]`"),
        Some(near) => did_you_mean(error, span, format!("[:{not}{near}:]")),
        None => error.help(format!("the names are {}", names.join(", "))),
    }
}

pub fn bare_posix_name(span: Span, name: &str) -> Diagnostic {
    quirk(format!("`[:{name}:]` matches only a colon or a letter of that word"), span, "")
        .spelling("for the POSIX class", span, format!("[[:{name}:]]"))
        .preferred()
}

pub fn misplaced_dash(span: Span) -> Diagnostic {
    error("this `-` is not between two single characters", span, "so it cannot make a range")
        .help("to match a dash, write `\\-` or put it last; to take one class from another, write `[a-z]{-}[q]`")
        .replacement(span, "\\-", "match a dash")
}

pub fn backward_range(span: Span, low: u32, high: u32, unit: Unit) -> Diagnostic {
    let mut range = String::new();
    for (end, after) in [(high, "-"), (low, "")] {
        write_symbol(&mut range, end, b"\\[]^-", unit);
        range.push_str(after);
    }
    let reversed = show_set(&CharSet::from_ranges([(high, low)]), unit);
    error("this range runs backward", span, "")
        .help(format!(
            "for the range, write `{reversed}`; to match a dash, write `\\-` or put it last"
        ))
        .replacement(span, range, "turn the range round")
}

pub fn negated_case(span: Span) -> Diagnostic {
    quirk("where case is ignored, flex takes this class to be empty", span, "")
        .help("for all but letters, write `[:^alpha:]`")
}

pub fn unfolded_range(span: Span) -> Diagnostic {
    quirk("flex does not ignore case in this range", span, "its ends are not letters of one case")
        .help("give the letters a range of their own, as in `[@A-C]`")
}
