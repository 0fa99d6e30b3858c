// The driver of `trace::Batch`, which adds `SCANNERS`. It answers each request with one line: five
// numbers for each token, and after a panic `!` and the message.
#![allow(unused)]

use std::io::{self, ErrorKind, Read};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

struct Request {
    start: usize,
    read_size: usize,
    faults: bool,
    input: Vec<u8>,
}

/// Set when a reader has returned `WouldBlock`, until the scanner has passed that on.
static BLOCKED: AtomicBool = AtomicBool::new(false);

struct Reader {
    rest: io::Cursor<Vec<u8>>,
    size: usize,
    faults: bool,
    calls: usize,
}

impl Request {
    fn reader(&self) -> Reader {
        let rest = io::Cursor::new(self.input.clone());
        Reader { rest, size: self.read_size, faults: self.faults, calls: 0 }
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.calls += 1;
        match self.calls % 7 {
            1 | 4 if self.faults => Err(ErrorKind::Interrupted.into()),
            2 | 5 | 6 if self.faults => {
                assert!(!BLOCKED.swap(true, Relaxed), "WouldBlock was swallowed");
                Err(ErrorKind::WouldBlock.into())
            }
            _ => {
                let size = self.size.min(buffer.len());
                self.rest.read(&mut buffer[..size])
            }
        }
    }
}

macro_rules! trace {
    ($request:expr, $lexer:expr, $conditions:expr) => {{
        let mut lexer = $lexer;
        lexer.begin($conditions[$request.start]);
        let mut count = 0;
        while let Some(token) = lexer.next() {
            if token.is_err() && BLOCKED.swap(false, Relaxed) {
                continue;
            }
            let span = lexer.span();
            let rule = match token {
                Ok(token) => token as usize,
                Err(error) => {
                    assert_eq!(error.span(), span);
                    0
                }
            };
            assert_eq!(AsRef::<[u8]>::as_ref(lexer.slice()), &$request.input[span.clone()]);
            report([rule, span.start, span.end, lexer.line(), lexer.column()]);
            count += 1;
            assert!(count <= $request.input.len(), "the scanner does not advance");
        }
        assert!(lexer.next().is_none(), "the scanner is not fused");
    }};
}

fn report(numbers: [usize; 5]) {
    for number in numbers {
        print!("{number} ");
    }
}

fn main() {
    std::panic::set_hook(Box::new(|panic| print!("!{}", panic.to_string().replace('\n', " "))));
    for line in io::stdin().lines() {
        let line = line.unwrap();
        let numbers = Vec::from_iter(line.split(' ').map(|word| word.parse::<usize>().unwrap()));
        let input = numbers[4..].iter().map(|&byte| byte as u8).collect();
        let request =
            Request { start: numbers[1], read_size: numbers[2], faults: numbers[3] == 1, input };
        BLOCKED.store(false, Relaxed);
        std::panic::catch_unwind(|| SCANNERS[numbers[0]](&request)).ok();
        println!();
    }
}
