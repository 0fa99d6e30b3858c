// The part that all workers in Rust share. Each adds the types `Scanner` and `Item`, the kind `ERROR`,
// and the functions `open`, `kind`, `carried` and `place`.
//
// A worker scans the file that it is given once for each command on its input, and prints a checksum
// and the CPU seconds taken. To profile one: `yes parser | head -100 | perf record ./worker FILE`.
#![allow(unused)]

use std::hint::black_box;

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let mut pieces = Vec::new();
    for command in std::io::stdin().lines() {
        let command = command.unwrap();
        if command == "pieces" && pieces.is_empty() {
            pieces = cut(&text);
        }
        // The other workers have had the caches since the last turn.
        black_box(text.bytes().step_by(64).fold(0, u8::wrapping_add));
        let start = cpu_seconds();
        let answer = match command.as_str() {
            "loop" => in_a_loop(black_box(&text), &mut &[][..]),
            "parser" => behind_a_parser(black_box(&text)),
            "pieces" => pieces.iter().fold(0, |sum, piece| sum ^ in_a_loop(piece, &mut &[][..])),
            "count" => token_ends(&text).len() as u64,
            _ => panic!("the commands are loop, parser, pieces and count"),
        };
        println!("{answer} {}", cpu_seconds() - start);
    }
}

fn cpu_seconds() -> f64 {
    const CLOCK_THREAD_CPUTIME_ID: i32 = 3;
    unsafe extern "C" {
        fn clock_gettime(clock: i32, time: &mut [std::ffi::c_long; 2]) -> i32;
    }
    let mut time = [0; 2];
    assert_eq!(unsafe { clock_gettime(CLOCK_THREAD_CPUTIME_ID, &mut time) }, 0);
    time[0] as f64 + time[1] as f64 * 1e-9
}

#[inline(always)]
fn mix(sum: u64, kind: u32, start: usize, end: usize) -> u64 {
    sum.rotate_left(7).wrapping_add(kind as u64 + ((start as u64) << 10) + ((end as u64) << 32))
}

/// Keeping the last text that a token carried stops the optimiser from dropping them all.
#[inline(never)]
#[unsafe(no_mangle)]
fn in_a_loop<'a>(text: &'a str, last: &mut &'a [u8]) -> u64 {
    let (mut scanner, mut sum, mut kept) = (open(text), 0, *last);
    while let Some(token) = scanner.next() {
        let (span, kind) = (scanner.span(), token.as_ref().map_or(ERROR, kind));
        if let Some(text) = token.as_ref().ok().and_then(carried) {
            kept = text;
        }
        sum = mix(sum, kind, span.start, span.end) ^ place(&mut scanner);
    }
    *black_box(last) = kept;
    sum
}

const END: u32 = u32::MAX;

/// The halves of the span lie apart, and those of the text: copied as one vector, they would stall
/// on the scanner's two stores.
#[repr(C)]
struct Parser<'a> {
    start: usize,
    text: *const u8,
    kind: u32,
    end: usize,
    length: usize,
    scanner: Scanner<'a>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { start: 0, text: text.as_ptr(), kind: END, end: 0, length: 0, scanner: open(text) }
    }

    #[inline(never)]
    fn bump(&mut self) {
        match self.scanner.next() {
            Some(Ok(token)) => {
                self.kind = kind(&token);
                if let Some(text) = carried(&token) {
                    (self.text, self.length) = (text.as_ptr(), text.len());
                }
            }
            Some(Err(_)) => self.kind = ERROR,
            None => return self.kind = END,
        }
        let span = self.scanner.span();
        (self.start, self.end) = (span.start, span.end);
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn behind_a_parser(text: &str) -> u64 {
    // The arms are empty, but the optimiser can neither drop nor merge them.
    macro_rules! arm {
        ($comment:literal) => {
            unsafe { std::arch::asm!($comment, options(nomem, nostack, preserves_flags)) }
        };
    }
    let (mut parser, mut sum) = (Parser::new(text), 0);
    black_box(&mut parser);
    loop {
        parser.bump();
        if parser.kind == END {
            return sum;
        } else if parser.kind & 1 == 0 {
            if parser.kind & 2 == 0 { arm!("/* 0 */") } else { arm!("/* 2 */") }
        } else {
            if parser.kind & 2 == 0 { arm!("/* 1 */") } else { arm!("/* 3 */") }
        }
        sum = mix(sum, parser.kind, parser.start, parser.end) ^ place(&mut parser.scanner);
    }
}

fn token_ends(text: &str) -> Vec<usize> {
    let mut parser = Parser::new(text);
    let next_end = || {
        parser.bump();
        (parser.kind != END).then_some(parser.end)
    };
    std::iter::from_fn(next_end).collect()
}

/// Thousands of different pieces of about 100 bytes, cut between tokens.
fn cut(text: &str) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for end in token_ends(text) {
        if end - start >= 95 {
            if end - start <= 110 {
                pieces.push(&text[start..end]);
            }
            start = end;
        }
    }
    assert!(!pieces.is_empty(), "the input cannot be cut into pieces of 100 bytes");
    pieces
}
