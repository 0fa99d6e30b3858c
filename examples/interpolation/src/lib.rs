//! Comments that nest, and strings with code in them: `"sum: ${ add(1, "${x}") }"`.
//!
//! No regular expression can count, so the condition stack does. Whatever opens pushes a
//! condition, and whatever closes goes back to the one before.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    Word(&'a str),
    Symbol(&'a str),
    Quote,
    Text(&'a str),
    Escape(char),
    /// `${`
    CodeStart,
    /// The `}` of a `${`.
    CodeEnd,
}

#[derive(Debug)]
pub enum Error {
    OpenComment,
    OpenString,
    UnknownEscape(String),
    Scanner(LexerError),
}

impl From<LexerError> for Error {
    fn from(error: LexerError) -> Self {
        Self::Scanner(error)
    }
}

lexgen_macro::lexer! {
    /// Scans code, and the strings and comments in it, to any depth.
    pub struct Lexer;
    type Token = Token<'input>;
    type Error = Error;
    // Code between `${` and `}`, and between braces in there. They share INITIAL's rules.
    inclusive EMBEDDED, BLOCK;
    exclusive STRING, COMMENT;

    <EMBEDDED, BLOCK> {
        "{" => { yy.push_state(BLOCK); Token::Symbol(yytext) }
        EOF => Err(Error::OpenString),
    }
    <EMBEDDED> "}" => { yy.pop_state(); Token::CodeEnd }
    <BLOCK> "}" => { yy.pop_state(); Token::Symbol(yytext) }

    "/*" => yy.push_state(COMMENT),
    "\"" => { yy.push_state(STRING); Token::Quote }
    r"\s+" => {}
    r"\w+" => Token::Word(yytext),
    r"." => Token::Symbol(yytext),

    <STRING> {
        "\"" => { yy.pop_state(); Token::Quote }
        "${" => { yy.push_state(EMBEDDED); Token::CodeStart }
        r#"[^"\\$]+"# | "$" => Token::Text(yytext),
        r"\\(?<escaped>.?)" => match escaped {
            "n" => Ok(Token::Escape('\n')),
            "\"" => Ok(Token::Escape('"')),
            "\\" => Ok(Token::Escape('\\')),
            "$" => Ok(Token::Escape('$')),
            _ => Err(Error::UnknownEscape(yytext.into())),
        },
        EOF => Err(Error::OpenString),
    }

    <COMMENT> {
        "/*" => yy.push_state(COMMENT),
        "*/" => yy.pop_state(),
        r"[^*/]+|[*/]" => {}
        EOF => Err(Error::OpenComment),
    }
}
