// In place of `harness.rs`: a small program that asks its scanner for nothing but tokens.
#![allow(unused)]

const END: u32 = u32::MAX;

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let (mut scanner, mut sum) = (open(&text), 0);
    while let Some(token) = scanner.next() {
        sum += token.as_ref().map_or(ERROR, kind) as usize;
        sum += token.as_ref().ok().and_then(carried).map_or(0, <[u8]>::len);
    }
    println!("{sum}");
}
