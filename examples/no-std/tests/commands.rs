use no_std_scanner::{Commands, Error, Token};

#[test]
fn a_command_is_scanned() {
    let tokens: Result<Vec<_>, _> = Commands::new(b"SET settle 0X1F\r\n").collect();
    assert_eq!(
        tokens.unwrap(),
        [Token::Set, Token::Name(b"settle"), Token::Number(31), Token::End]
    );
}

#[test]
fn scanning_goes_on_after_noise() {
    let tokens: Vec<_> = Commands::new(b"65536 \xFFget").collect();
    assert_eq!(tokens, [Err(Error::TooLarge), Err(Error::Stray(6)), Ok(Token::Get)]);
}
