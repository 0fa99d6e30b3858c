use sql_scanner::{Error, Lexer, Token};

fn tokens(source: &str) -> Vec<Token> {
    Lexer::new(source).collect::<Result<_, _>>().unwrap()
}

#[test]
fn keywords_ignore_case() {
    use Token::{CurrentTimestamp, From, Identifier, Select};
    assert_eq!(
        tokens("SELECT Current_TimeStamp from selection current_timestamps größe$1"),
        [Select, CurrentTimestamp, From, Identifier, Identifier, Identifier]
    );
}

#[test]
fn every_keyword_is_its_own_token() {
    let rules = include_str!("../src/sql.l").lines().filter_map(|line| line.split_once(" Token::"));
    let keywords = rules.map(|(pattern, token)| (pattern.trim().trim_matches('"'), token));
    let mut count = 0;
    for (word, token) in keywords {
        if !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c == '_') {
            assert_eq!(format!("{:?}", tokens(&word.to_uppercase())), format!("[{token}]"));
            count += 1;
        }
    }
    assert_eq!(count, 330);
}

#[test]
fn strings_of_every_form_are_one_token() {
    let source = r"'it''s' N'' E'\'' $$a$b$$ $x$ $$ $X$ $x$";
    assert_eq!(tokens(source), [Token::StringLiteral; 5]);
    assert_eq!(tokens(r#""a ""b""" X'1F'"#), [Token::QuotedIdentifier, Token::BitStringLiteral]);
}

#[test]
fn numbers_operators_and_comments() {
    use Token::{ColonColon, DecimalLiteral, Int, IntegerLiteral, NotEqual, Parameter};
    assert_eq!(
        tokens("$1::int <> 2 -- two\n!= /* - */ .5E3"),
        [Parameter, ColonColon, Int, NotEqual, IntegerLiteral, NotEqual, DecimalLiteral]
    );
}

#[test]
fn an_unclosed_string_is_an_error() {
    for source in ["'a", "$$a$", "$x$a$y$"] {
        assert_eq!(Lexer::new(source).next(), Some(Err(Error::UnclosedString)), "{source}");
    }
}
