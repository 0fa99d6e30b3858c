// The driver of `trace::arcs`, which adds `SCANNERS`. A file of probes has for each five numbers,
// the input, and three numbers for each token expected.
#![allow(unused)]

type Scan = fn(&[u8], [usize; 3], &mut Vec<u8>);

macro_rules! scan {
    ($lexer:expr, $conditions:expr, $probe:expr, $out:expr) => {{
        let (mut lexer, [condition, lead, mut most]) = ($lexer, $probe);
        lexer.begin($conditions[condition]);
        lexer.bump(lead);
        while most > 0 {
            let Some(token) = lexer.next() else { break };
            let span = lexer.span();
            crate::push($out, token.unwrap_or(0) as usize, span.start, span.end);
            most = if span.start == span.end { 0 } else { most - 1 };
        }
    }};
}

fn push(out: &mut Vec<u8>, token: usize, start: usize, end: usize) {
    let numbers = token as u128 | (start as u128) << 32 | (end as u128) << 64;
    out.extend_from_slice(&numbers.to_le_bytes()[..12]);
}

fn number(bytes: &[u8], index: usize) -> usize {
    let byte = |at: usize| (bytes[4 * index + at] as usize) << (8 * at);
    byte(0) | byte(1) | byte(2) | byte(3)
}

fn main() {
    std::panic::set_hook(Box::new(|panic| println!("{panic}")));
    let (mut agreed, mut found) = (0, Vec::new());
    for (name, file, scan) in SCANNERS {
        let file = std::fs::read(file).unwrap();
        let (mut rest, mut faults) = (&file[..], 0);
        while !rest.is_empty() && faults < 3 {
            let probe = [number(rest, 0), number(rest, 1), number(rest, 2)];
            let (input, after) = rest[20..].split_at(number(rest, 3));
            let expected;
            (expected, rest) = after.split_at(number(rest, 4));
            found.clear();
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| scan(input, probe, &mut found)));
            if outcome.is_ok() && found == expected {
                agreed += 1;
                continue;
            }
            faults += 1;
            let same = found.chunks(12).zip(expected.chunks(12)).take_while(|pair| pair.0 == pair.1).count();
            let [found, expected] = [&found, expected].map(|tokens| {
                tokens.chunks(12).nth(same).map(|token| (number(token, 0), number(token, 1)..number(token, 2)))
            });
            let ([condition, lead, _], input) = (probe, input.escape_ascii());
            println!("{name}: \"{input}\" from byte {lead} in condition {condition}:");
            println!("    token {same} is {found:?}, and should be {expected:?}");
        }
    }
    print!("{agreed} agree");
}
