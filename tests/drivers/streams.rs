// What is special to streams, on the scanners of tests/streams.rs.

use std::alloc::{GlobalAlloc, Layout, System};
use std::error::Error;
use std::io::{self, ErrorKind, Read, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Gives each result for one read, and must not be read again.
struct Script(std::vec::IntoIter<io::Result<&'static [u8]>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().expect("the scanner read more than it needed")?.read(buffer)
    }
}

/// The same text again and again, a number of times.
struct Repeat(Vec<u8>, usize, usize);

impl Read for Repeat {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.2 == self.0.len() && self.1 > 1 {
            (self.1, self.2) = (self.1 - 1, 0);
        }
        let count = (&self.0[self.2..]).read(buffer)?;
        self.2 += count;
        Ok(count)
    }
}

fn script(reads: Vec<io::Result<&'static [u8]>>) -> Script {
    Script(reads.into_iter())
}

fn print_all<E: ToString>(items: impl Iterator<Item = Result<i32, E>>) {
    items.for_each(|item| println!("{}", item.map_or_else(|error| error.to_string(), |token| token.to_string())));
}

fn main() {
    let test = std::env::args().nth(1).unwrap();
    match test.as_str() {
        "prompt" => print_all(words::Lexer::from_reader(script(vec![Ok(b"ab 1\n")])).take(3)),
        "failure" => {
            let reads = vec![Ok(&b"ab c"[..]), Err(ErrorKind::Interrupted.into()), Err(io::Error::other("unplugged"))];
            print_all(words::Lexer::from_reader(script(reads)));
        }
        "invalid" => {
            let input = b"a\xffb\xe2\x82\n\xc3\xa9\xf0\x9f\x98";
            let reads = input.chunks(1).chain([&b""[..]]).map(Ok).collect();
            let by_byte: Vec<_> = words::Lexer::from_reader(script(reads)).collect();
            assert_eq!(by_byte, words::Lexer::from_reader(&input[..]).collect::<Vec<_>>());
            print_all(by_byte.into_iter());
        }
        "limit" => print_all(limited::Lexer::new(&format!("{} {} a", "a".repeat(100), "a".repeat(101)))),
        "blanks" => {
            let input = format!("a{}b", " ".repeat(150)).leak().as_bytes();
            print_all(limited::Lexer::from_reader(script(input.chunks(1).chain([&b""[..]]).map(Ok).collect())));
            print_all(limited::Lexer::from_reader(input));
        }
        "utf16" => {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let input = Vec::from_iter("\u{feff}été 12\n".encode_utf16().flat_map(order)).leak();
                for size in [1, 1000] {
                    print_all(words::Lexer::from_reader(script(input.chunks(size).map(Ok).collect())));
                }
            }
        }
        "endless" => print_all(words::Lexer::from_reader(io::repeat(b'a'))),
        "gigabyte" => {
            let mut lexer = words::Lexer::from_reader(Repeat(b"some 12 words of it\n".repeat(500), 100_000, 0));
            let tokens = lexer.by_ref().filter(Result::is_ok).count();
            println!("{tokens} {:?} {} {}", lexer.span(), lexer.line(), PEAK.load(Relaxed) < 500_000);
        }
        "fed" => {
            let (mut lexer, text) = (fed::Lexer::empty(), b"some 12 words of it\n".repeat(500));
            let scan = move || {
                let mut tokens = 0;
                // The pieces end within tokens.
                for piece in std::iter::repeat_n(&text, 10_000).flat_map(|text| text.chunks(4099)) {
                    lexer.feed(piece);
                    tokens += lexer.by_ref().filter(Result::is_ok).count();
                }
                lexer.finish();
                (tokens + lexer.by_ref().count(), lexer)
            };
            let (tokens, lexer) = std::thread::spawn(scan).join().unwrap();
            println!("{tokens} {:?} {} {}", lexer.span(), lexer.line(), PEAK.load(Relaxed) < 500_000);
        }
        "fed late" => {
            let mut lexer = fed::Lexer::empty();
            for _ in 0..2 {
                lexer.feed(b"a");
                lexer.finish();
                let items = Vec::from_iter(lexer.by_ref().map(|item| item.map_err(|error| error.kind())));
                println!("{items:?} {}", lexer.is_finished());
            }
        }
        "limit after unput" => {
            let mut lexer = putting::Lexer::new("#");
            let kind = lexer.next().map(|item| item.unwrap_err().kind());
            while lexer.input().is_some() {}
            println!("{kind:?} {:?}", lexer.next());
        }
        "timeout" | "not ready" => {
            let kind = if test == "timeout" { ErrorKind::TimedOut } else { ErrorKind::WouldBlock };
            let rest: &[u8] = if test == "timeout" { b"a" } else { b"!a" };
            print_all(taking::Lexer::from_reader(script(vec![Ok(b"#"), Err(kind.into()), Ok(rest), Ok(b"")])));
        }
        #[cfg(unix)]
        "socket" => {
            let (mut near, far) = std::os::unix::net::UnixStream::pair().unwrap();
            far.set_read_timeout(Some(std::time::Duration::from_millis(5))).unwrap();
            near.write_all(b"#").unwrap();
            println!("{:?}", taking::Lexer::from_reader(far).next().unwrap().unwrap_err().kind());
        }
        "source" => {
            let cause = |error: &dyn Error| error.source().unwrap().downcast_ref::<io::Error>().map(|it| (it.kind(), it.to_string())).unwrap();
            let error = words::Lexer::from_reader(script(vec![Err(io::Error::other("unplugged"))])).next().unwrap().unwrap_err();
            println!("{:?}: {}", error.kind(), cause(&error).1);
            let mut lexer = filter::Lexer::new("a");
            lexer.set_output(io::Cursor::new([]));
            let error = lexer.next().unwrap().unwrap_err();
            println!("{:?}: {:?}", error.kind(), cause(&error).0);
        }
        "output" => {
            let mut written = Vec::new();
            let mut lexer = filter::Lexer::from_reader(&b"\xef\xbb\xbfa 12 b\xff"[..]);
            lexer.set_output(&mut written);
            assert_eq!(std::thread::scope(|scope| scope.spawn(|| lexer.count()).join().unwrap()), 1);
            println!("\"{}\"", written.escape_ascii());
        }
        other => panic!("no test is named {other}"),
    }
}
