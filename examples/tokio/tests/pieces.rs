use std::io::ErrorKind;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt, duplex};
use tokio_scanner::{Token, Tokens};

const INPUT: &[u8] = "set größe -42\r\n# 😀\nsay \"two\nlines\" - 7".as_bytes();

/// Each token with its span, line and column. An error is `None`.
type Found = (Option<Token>, std::ops::Range<usize>, usize, usize);

fn expected() -> Vec<Found> {
    let word = |text: &str| Some(Token::Word(text.into()));
    vec![
        (word("set"), 0..3, 1, 1),
        (word("größe"), 4..11, 1, 5),
        (Some(Token::Number(-42)), 12..15, 1, 11),
        (Some(Token::LineEnd), 15..17, 1, 14),
        (Some(Token::LineEnd), 23..24, 2, 4),
        (word("say"), 24..27, 3, 1),
        (Some(Token::Text("two\nlines".into())), 28..39, 3, 5),
        (None, 40..41, 4, 8),
        (Some(Token::Number(7)), 42..43, 4, 10),
    ]
}

async fn scan(reader: impl AsyncRead + Unpin) -> Vec<Found> {
    let (mut tokens, mut found) = (Tokens::new(reader), Vec::new());
    while let Some(token) = tokens.next().await.transpose() {
        let lexer = &tokens.lexer;
        found.push((token.ok(), lexer.span(), lexer.line(), lexer.column()));
    }
    found
}

fn block_on<T>(future: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(future)
}

/// Polls a future once, and drops it.
fn poll_once<T>(future: impl Future<Output = T>) -> Poll<T> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

#[test]
fn the_input_may_be_cut_at_any_byte() {
    for cut in 0..=INPUT.len() {
        let (head, tail) = INPUT.split_at(cut);
        assert_eq!(block_on(scan(head.chain(tail))), expected(), "cut at {cut}");
    }
}

#[test]
fn a_task_scans_a_pipe_that_passes_one_byte_at_a_time() {
    let found = block_on(async {
        let (mut writer, reader) = duplex(1);
        // `spawn` takes only what is `Send`.
        let scanning = tokio::spawn(scan(reader));
        writer.write_all(INPUT).await.unwrap();
        drop(writer);
        scanning.await.unwrap()
    });
    assert_eq!(found, expected());
}

#[test]
fn a_token_comes_once_it_is_certain_and_a_dropped_future_loses_nothing() {
    let (mut writer, reader) = duplex(64);
    let mut tokens = Tokens::new(reader);
    let mut next_after = |piece: &str| {
        assert!(poll_once(writer.write_all(piece.as_bytes())).is_ready());
        poll_once(tokens.next()).map(|token| token.unwrap().unwrap())
    };
    assert_eq!(next_after("qu"), Poll::Pending);
    assert_eq!(next_after("it\n"), Poll::Ready(Token::Word("quit".into())));
    assert_eq!(next_after(""), Poll::Ready(Token::LineEnd));
    assert_eq!(next_after(""), Poll::Pending);
}

#[test]
fn an_endless_token_is_an_error() {
    let mut tokens = Tokens::new(tokio::io::repeat(b'a'));
    assert_eq!(block_on(tokens.next()).unwrap_err().kind(), ErrorKind::InvalidData);
    assert_eq!(block_on(tokens.next()).unwrap(), None);
}
