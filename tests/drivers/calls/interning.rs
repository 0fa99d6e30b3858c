//! What `tests/calls/interning.l` needs, and what is asked of its scanner from each way in.

pub trait Intern {
    type Id;
    fn intern(&mut self, name: &str) -> Self::Id;
}

/// It is not `Clone`.
#[derive(Default)]
pub struct Names(pub Vec<String>);

impl Intern for Names {
    type Id = usize;

    fn intern(&mut self, name: &str) -> usize {
        self.0.iter().position(|known| known == name).unwrap_or_else(|| {
            self.0.push(name.into());
            self.0.len() - 1
        })
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Token<'a, Id> {
    Name(Id),
    Text(&'a str),
    End,
}

/// It needs this module, and a `Lexer`, in scope.
macro_rules! check_interning {
    () => {{
        use interning::{Names, Token::*};
        let (input, mut names) = (String::from("a bc; long a 12"), Names::default());
        let mut lexer = Lexer::<_, 3>::with_state(&input, &mut names);
        let start = lexer.checkpoint();
        assert_eq!(lexer.nth(1), Some(Ok(Name(1))));
        lexer.rewind(&start);
        let tokens = Vec::from_iter(lexer.spanned().map(|token| token.unwrap().1));
        // The interner is free again, while the tokens live on.
        assert_eq!(std::mem::take(&mut names).0, ["a", "bc"]);
        assert_eq!(tokens, [Name(0), Name(1), End, End, Text("long"), Name(0), Text("12")]);
    }};
}

pub(crate) use check_interning;
