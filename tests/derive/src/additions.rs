//! What logos lacks, and `morph`, whose types differ from logos'.

use lexgen_macro::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(exclusive(TEXT, COMMENT), inclusive(STRICT), skip " +")]
#[lexer(skip(r"/\*", when = INITIAL | COMMENT, push = COMMENT))]
#[lexer(skip(r"\*/", when = COMMENT, pop), skip("(?s:.)", when = COMMENT))]
enum Page<'a> {
    #[token("<", begin = TEXT)]
    Open,
    #[regex("[^>!]*>", when = TEXT, begin = INITIAL)]
    Text(&'a str),
    #[regex("[a-z]+")]
    Word,
    #[token("let", when = STRICT)]
    Let,
    #[token("!", |lex| lex.begin(PageLexerCondition::STRICT), when = *, priority = 3)]
    Strict,
}

#[test]
fn conditions_choose_the_rules() {
    use Page::*;
    let tokens = Vec::from_iter(Page::lexer("let /* a /* < */ */ < b>let ! let x").flatten());
    assert_eq!(tokens, [Word, Open, Text(" b>"), Word, Strict, Let, Word]);

    let mut lexer = Page::lexer("<open");
    assert_eq!((lexer.nth(1), lexer.span()), (Some(Err(())), 1..5));
    assert_eq!((lexer.next(), lexer.condition()), (None, PageLexerCondition::TEXT));
}

#[test]
fn groups_fill_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", subpattern key = "(?<key>[a-z]+)")]
    enum Token<'a> {
        #[regex("(?&key)=(?<value>[0-9]+)?")]
        #[regex("(?P<value>[0-9]+)<-(?&key)", |lex| lex.span().len() < 6)]
        Pair { key: &'a str, value: Option<&'a str> },
        #[regex("#(?<type>[a-z]+)(;|$)")]
        Tag { r#type: String },
    }
    let pair = |key, value| Ok(Token::Pair { key, value });
    let tag = |name: &str| Ok(Token::Tag { r#type: name.into() });
    assert_eq!(
        Vec::from_iter(Token::lexer("a=1 bc= 2<-d 22<-dd #e; #f")),
        [pair("a", Some("1")), pair("bc", None), pair("d", Some("2")), Err(()), tag("e"), tag("f")]
    );
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = WordLexerError, skip r"\s+", option(columns = utf16, newline = any, caseless))]
enum Word {
    #[regex("[a-z😀]+", |lex| lex.slice() != "no")]
    Word,
    #[regex("'.'")]
    Character,
}

#[test]
fn our_own_error_has_its_place() {
    let errors = Word::lexer("Yes\r😀 ? '\r' no 'x").filter_map(Result::err);
    let places = Vec::from_iter(errors.map(|error| (error.span(), error.line(), error.column())));
    assert_eq!(places, [(9..10, 2, 4), (15..17, 3, 3), (18..20, 3, 6)]);
}

#[test]
fn a_parser_can_go_back() {
    let mut lexer = Word::lexer("a\nb c");
    lexer.next();
    let checkpoint = lexer.checkpoint();
    assert_eq!((lexer.by_ref().count(), lexer.line()), (2, 2));
    lexer.rewind(&checkpoint);
    assert_eq!(lexer.triples().next(), Some(Ok((2, Word::Word, 3))));
}

#[test]
fn options_change_the_input_and_the_errors() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(option(stream, merge_unmatched, spellings))]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(u8),
        #[token("+")]
        Plus,
    }
    let tokens = Vec::from_iter(TokenLexer::from_reader(&b"1??+"[..]).spanned());
    assert_eq!(tokens, [(Ok(Token::Number(1)), 0..1), (Err(()), 1..3), (Ok(Token::Plus), 3..4)]);
    assert_eq!(TokenLexer::spelling(&Token::Plus), Some("+"));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u8, skip r"\s")]
enum Outer {
    #[token("'", |lex| lex.extras += 1)]
    Open,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32, option(columns = bytes))]
enum Inner {
    #[regex("[^']*'")]
    Rest,
}

#[test]
fn morph_keeps_the_token_the_extras_and_the_place() {
    let mut outer = Outer::lexer("\n\u{a0}'é\n'");
    assert_eq!((outer.next(), outer.line(), outer.column()), (Some(Ok(Outer::Open)), 2, 2));
    let same: OuterLexer<'_> = outer.clone().morph();
    assert_eq!((same.slice(), same.line(), same.column()), ("'", 2, 2));
    let mut inner = outer.morph::<InnerLexer<'_>>();
    assert_eq!((inner.span(), inner.extras, inner.line(), inner.column()), (3..4, 1, 2, 3));
    assert_eq!((inner.next(), inner.slice(), inner.end_line()), (Some(Ok(Inner::Rest)), "é\n'", 3));
    assert_eq!(inner.next(), None);
}

#[test]
fn morph_may_replace_the_extras() {
    let inner = InnerLexer::with_extras("'", 300);
    let given: OuterLexer<'_> = inner.clone().morph_with_extras(7);
    let mapped: OuterLexer<'_> = inner.clone().morph_map_extras(|count| (count / 100) as _);
    let mut default: OuterLexer<'_> = inner.morph_default_extras();
    assert_eq!([given.extras, mapped.extras, default.extras], [7, 3, 0]);
    assert_eq!(default.next(), Some(Ok(Outer::Open)));
}

#[test]
fn a_fed_scanner_waits_until_a_token_is_certain() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(option(feed), skip " ")]
    enum Token {
        #[token(".")]
        Dot,
        #[token("...")]
        Dots,
    }
    let mut lexer = TokenLexer::empty_with_extras(());
    lexer.feed(b". ..");
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::Dot)), None));
    lexer.feed(b".");
    lexer.finish();
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Dots)), 2..5));
}

#[test]
fn the_defaults_that_follow_logos_can_be_undone() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(option(std, nokeep_bom, stack), inclusive(INNER))]
    enum Token {
        #[token("(", |lex| lex.push_state(TokenLexerCondition::INNER))]
        Open,
        #[token(")", |lex| lex.pop_state(), when = INNER)]
        Close,
    }
    let tokens = Vec::from_iter(Token::lexer("\u{feff}())"));
    assert_eq!(tokens, [Ok(Token::Open), Ok(Token::Close), Err(())]);
}

#[test]
fn places_stay_right_through_many_morphs() {
    let text = "\r\n\u{a0}' '".repeat(3000);
    let (mut morphing, mut plain) = (Outer::lexer(&text), Outer::lexer(&text));
    for count in 0..6000 {
        (morphing, plain.extras) = (morphing.morph_default_extras(), 0);
        assert_eq!(morphing.next(), plain.next());
        if count % 7 == 0 {
            assert_eq!((morphing.line(), morphing.column()), (count / 2 + 2, count % 2 * 2 + 2));
            assert_eq!(morphing.locate(count), plain.locate(count));
        }
    }
}
