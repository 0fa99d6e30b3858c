// The part that all workers in Rust share. Each adds `scan`, `BRANCHING` and `ERROR`.
//
// A worker scans the file that it is given once for each line on its input, and prints a checksum
// and the seconds taken. To profile one: `yes | head -100 | perf record WORKER FILE`.
#![allow(unused)]

use std::hint::black_box;

/// `text`, and the same with the NUL after it.
type Piece<'a> = (&'a str, &'a [u8]);

fn main() {
    let file = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap() + "\0";
    let pieces = file.split_inclusive('\0').map(|piece| (&piece[..piece.len() - 1], piece.as_bytes()));
    let pieces = Vec::from_iter(pieces);
    for _ in std::io::stdin().lines() {
        // The other workers have had the caches since the last turn.
        black_box(file.bytes().step_by(64).fold(0, u8::wrapping_add));
        let start = std::time::Instant::now();
        let checksum = checksum(black_box(&pieces));
        println!("{checksum} {}", start.elapsed().as_secs_f64());
    }
}

#[inline(never)]
fn checksum(pieces: &[Piece]) -> u64 {
    let mut sum = 0u64;
    for &piece in pieces {
        scan(piece, |kind, end| {
            sum = sum.rotate_left(7).wrapping_add(((end as u64) << 10) + u64::from(kind));
            if BRANCHING {
                branch(kind);
            }
        });
    }
    sum
}

/// Branches as a parser does. The arms are empty, but the optimiser can neither drop nor merge them.
#[inline(always)]
fn branch(kind: u32) {
    macro_rules! arm {
        ($comment:literal) => {
            unsafe { std::arch::asm!($comment, options(nomem, nostack, preserves_flags)) }
        };
    }
    match kind % 4 {
        0 => arm!("/* 0 */"),
        1 => arm!("/* 1 */"),
        2 => arm!("/* 2 */"),
        _ => arm!("/* 3 */"),
    }
}
