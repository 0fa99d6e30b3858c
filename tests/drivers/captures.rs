// The driver of the test of captures, which adds `SCANNERS`. A request is a scanner, a condition and
// the bytes of an input. The answer is the first token.

pub type Span = std::ops::Range<usize>;
type Scan = fn(usize, &[u8]) -> Vec<Option<Span>>;

macro_rules! first {
    ($lexer:expr, $condition:expr) => {{
        let mut lexer = $lexer;
        lexer.begin($condition);
        lexer.next().unwrap().unwrap()
    }};
}

fn main() {
    for line in std::io::stdin().lines() {
        let numbers: Vec<usize> = line.unwrap().split(' ').map(|it| it.parse().unwrap()).collect();
        let input: Vec<u8> = numbers[2..].iter().map(|&byte| byte as u8).collect();
        println!("{:?}", SCANNERS[numbers[0]](numbers[1], &input));
    }
}

