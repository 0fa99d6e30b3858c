// Counts the steps of the scanners of tests/linear.rs. A line of input is a scanner's number, three
// texts and a count: the input is the first text, the second that many times, and the third.

/// Seven bytes at a time, so that attempts are suspended all along.
pub struct Trickle<'a>(&'a [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..7])
    }
}

/// A digest of the tokens, with the line and column of each asked for.
macro_rules! digest {
    ($lexer:expr) => {{
        let (mut lexer, mut digest) = ($lexer, 0usize);
        while let Some(item) = lexer.next() {
            let token = item.unwrap_or(0) as usize + lexer.span().end;
            digest = digest.wrapping_mul(31).wrapping_add(token);
            assert!(lexer.line() + lexer.column() > 1);
            if lexer.span().is_empty() {
                lexer.input();
            }
        }
        digest
    }};
}

fn main() {
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let fields: Vec<&str> = line.split('\t').collect();
        let input = [fields[1], &fields[2].repeat(fields[4].parse().unwrap()), fields[3]].concat();
        let mut digest = 0;
        let steps = steps::of(|| digest = scan(fields[0].parse().unwrap(), &input));
        println!("{steps} {digest}");
    }
}
