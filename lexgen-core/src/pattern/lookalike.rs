//! Literal strings that were probably meant as patterns.
//!
//! Tokens such as `[]`, `++`, `.*`, `||`, `(*` and `\n` are common and must pass, so each sign
//! below is one that hardly any language has as a fixed token.

/// Whether `text`, which would be matched literally, reads like a pattern.
pub fn looks_like_pattern(text: &str, is_defined: impl Fn(&str) -> bool) -> bool {
    let repeats = |rest: &str| rest.starts_with(['*', '+', '?']);
    let is_word = |part: &str| !part.is_empty() && part.chars().all(char::is_alphanumeric);
    let has_range = |class: &str| {
        class.as_bytes().windows(3).any(|three| {
            three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[0] < three[2]
        }) && !class.split('-').all(|part| part.len() > 2 && part.chars().all(char::is_lowercase))
    };
    let class = enclosed(text, '[', ']').any(|(class, rest)| {
        has_range(class)
            || repeats(rest)
            || (class.len() > 1 && class.starts_with('^'))
            || class.contains(['\t', '\n', '\r', '\\'])
            || class.starts_with("[:")
    });
    let group = enclosed(text, '(', ')').any(|(group, rest)| {
        group.contains(char::is_alphanumeric) && (repeats(rest) || group.contains('|'))
    });
    let definition = enclosed(text, '{', '}').any(|(name, _)| is_defined(name));
    let escape = text.split('\\').skip(1).any(|rest| {
        rest.strip_prefix(['d', 'w', 's', 'D', 'W', 'S']).is_some_and(repeats)
            || (rest.starts_with("p{") && rest.contains('}'))
    });
    let choice = text.contains('|') && text.split('|').all(is_word);
    let rest_of_line =
        text.strip_suffix(".*").is_some_and(|start| start.ends_with(['/', '#', ';', '-']));
    class || group || definition || escape || choice || rest_of_line || text == ".|\n"
}

/// Each text between `open` and the next `close` that is not empty, and what follows it.
fn enclosed(text: &str, open: char, close: char) -> impl Iterator<Item = (&str, &str)> {
    let starts = text.match_indices(open).map(move |(at, _)| &text[at + 1..]);
    starts.filter_map(move |rest| rest.split_once(close)).filter(|(inside, _)| !inside.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_are_caught() {
        for text in [
            "[0-9]+",
            "[a-z]",
            "[a-zA-Z_]",
            "[ \t]",
            "[^\"]",
            "[ab]*",
            "[[:alpha:]]",
            r"\d+",
            r"\p{L}",
            "{DIGIT}",
            "(ab)+",
            "if|else",
            "//.*",
            ".|\n",
        ] {
            assert!(looks_like_pattern(text, |name| name == "DIGIT"), "{text}");
        }
    }

    #[test]
    fn real_tokens_pass() {
        for text in [
            "[]",
            "[",
            "[[",
            "++",
            ".*",
            "...",
            "||",
            "|>",
            "(*",
            "(*)",
            "()",
            r"\n",
            r"\d",
            "${",
            "{}",
            "{x}",
            "#[test]",
            "<![CDATA[",
            "[^",
            "[]*",
            "[read-only]",
            "c++",
            "?.",
            "[|]",
        ] {
            assert!(!looks_like_pattern(text, |name| name == "DIGIT"), "{text}");
        }
    }
}
