// Prints a line of tokens for each way of running each case of cases/actions.toml.
#![allow(unused, dropping_copy_types)]

macro_rules! t {
    ($yy:expr, $label:expr) => {
        format!("{}@{}:{}", $label, $yy.line(), $yy.column())
    };
}

macro_rules! show {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let shown = lexer.by_ref().map(|item| {
            item.unwrap_or_else(|error| t!(error, format!("{:?} {:?}", error.kind(), error.span())))
        });
        let tokens: Vec<String> = shown.filter(|token| !token.starts_with("Io(WouldBlock)")).collect();
        assert!(lexer.next().is_none(), "the scanner is fused");
        println!("{tokens:?}");
    }};
}

/// Gives `size` bytes at a time, and is not ready before each read.
struct Trickle<'a> {
    rest: &'a [u8],
    size: usize,
    ready: bool,
}

fn trickle(text: &str, size: usize) -> Trickle<'_> {
    Trickle { rest: text.as_bytes(), size, ready: true }
}

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.ready = !self.ready;
        if !self.ready {
            return Err(std::io::ErrorKind::WouldBlock.into());
        }
        let size = self.size.min(buffer.len());
        self.rest.read(&mut buffer[..size])
    }
}
