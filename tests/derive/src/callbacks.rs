//! What a callback may give and do.

both! {
    values<'a>, str, ["1 256 y3 y256 ?", "\n#@ __ _ a aa b bb c cc ccc d dd ddd e ee f ff g gg ~ ~~"];
    #[logos(error = Fault, extras = usize, skip " +")]
    #[logos(skip("\n", |lex| lex.extras += 1))]
    #[logos(skip("_+", callback = even))]
    pub enum Token<'a> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[regex("y[0-9]+", |lex| lex.slice()[1..].parse().ok())]
        Number(u8),
        #[token("@", |lex| lex.extras)]
        #[regex("d+", count)]
        Count(usize),
        #[regex("a+", Token::long)]
        Long(&'a str),
        #[regex("b+", |lex| lex.slice().starts_with("bb"))]
        #[regex("c+", choose)]
        #[regex("e+", |lex| if lex.span().len() > 1 { Ok(Token::Count(0)) } else { Err(Fault::Odd) })]
        #[regex("f+", |lex| even(lex).map(|()| logos::Skip))]
        #[regex("g+", even)]
        #[regex("~+", |lex| if lex.span().len() > 1 { Filter::Emit(Token::Number(0)) } else { Filter::Skip })]
        #[token("#", |lex| { lex.extras += 10; Skip })]
        #[token("?", |_| Token::Number(9))]
        Unit,
    }

    #[derive(Debug, Default, Clone, PartialEq)]
    pub enum Fault { #[default] Other, Large, Odd }

    impl From<std::num::ParseIntError> for Fault {
        fn from(_: std::num::ParseIntError) -> Self { Self::Large }
    }

    impl<'a> Token<'a> {
        fn long(lex: &mut Lex<'a>) -> Filter<&'a str> {
            if lex.span().len() > 1 { Filter::Emit(lex.slice()) } else { Filter::Skip }
        }
    }

    fn even(lex: &Lex<'_>) -> Result<(), Fault> {
        if lex.span().len().is_multiple_of(2) { Ok(()) } else { Err(Fault::Odd) }
    }

    fn count(lex: &mut Lex<'_>) -> FilterResult<usize, Fault> {
        match lex.slice().len() {
            1 => FilterResult::Skip,
            2 => FilterResult::Error(Fault::Odd),
            length => FilterResult::Emit(length),
        }
    }

    fn choose<'a>(lex: &mut Lex<'a>) -> FilterResult<Token<'a>, Fault> {
        match count(lex) {
            FilterResult::Emit(count) => FilterResult::Emit(Token::Count(count)),
            FilterResult::Skip => FilterResult::Skip,
            FilterResult::Error(error) => FilterResult::Error(error),
        }
    }
}

both! {
    moving<'a>, str, ["(* é *) ^ .. !a b 'a a ? ' (* ", "a?b c"];
    #[logos(skip " ", error(String, unknown))]
    pub enum Token<'a> {
        #[token("(*", comment)]
        Comment,
        #[token("^", |lex| lex.source().len())]
        Size(usize),
        #[token("!", |lex| { lex.bump(lex.remainder().find('b').unwrap_or(0)); lex.slice() })]
        #[token("'", |lex| lex.clone().next().and_then(Result::ok).map(|_| lex.slice()))]
        #[regex("[a-z]")]
        Text(&'a str),
        #[token("...")]
        Dots,
    }

    impl Clone for Token<'_> {
        fn clone(&self) -> Self { unreachable!("logos asks for it, but clones no token") }
    }

    fn comment(lex: &mut Lex<'_>) -> bool {
        let end = lex.remainder().find("*)");
        lex.bump(end.map_or(lex.remainder().len(), |at| at + 2));
        end.is_some()
    }

    /// Takes the rest of the word into the error.
    fn unknown(lex: &mut Lex<'_>) -> String {
        lex.bump(lex.remainder().find(' ').unwrap_or(0));
        lex.slice().into()
    }
}

both! {
    calling_next<'a>, str, ["-1 2 --3 -"];
    #[logos(skip " ")]
    pub enum Token<'a> {
        #[regex("[0-9]")]
        #[token("-", |lex| lex.next().map(|_| lex.slice()))]
        Digit(&'a str),
    }
}

#[derive(lexgen_macro::Lexer, Debug, PartialEq)]
enum Token {
    #[token("a", |lex| lex.bump(1))]
    #[regex("[0-9]+", |lex| { let number: u8 = lex.slice().parse().ok()?; (number > 1).then_some(()) })]
    Some,
}

#[test]
fn a_closure_may_leave_early() {
    let scan = |text| Token::lexer(text).next();
    assert_eq!(["2", "1", "256"].map(scan), [Ok(Token::Some), Err(()), Err(())].map(Some));
}

#[test]
#[should_panic = "inside a character"]
fn a_bump_into_a_character_panics_as_in_logos() {
    Token::lexer("aé").next();
}
