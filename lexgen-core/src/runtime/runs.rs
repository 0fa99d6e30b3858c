//! Runs of bytes on which a state loops. Each function gives the end of the run at `at`.

/// A 1 in each byte of a word.
pub const EACH: u64 = u64::MAX / 0xff;

/// A byte at a time.
#[inline(always)]
pub fn short_run(input: &[u8], mut at: usize, member: impl Fn(u8) -> bool) -> usize {
    while at < input.len() && member(input[at]) {
        at += 1;
    }
    at
}

#[inline(always)]
fn word(input: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*input.get(at..at.wrapping_add(8))?.first_chunk()?))
}

/// For blanks, which after the first are mostly spaces.
#[inline(always)]
pub fn blank_run(input: &[u8], mut at: usize, member: impl Fn(u8) -> bool) -> usize {
    while let Some(bytes) = word(input, at) {
        let others = bytes ^ (EACH * b' ' as u64);
        if others != 0 {
            at += others.trailing_zeros() as usize / 8;
            break;
        }
        at += 8;
    }
    short_run(input, at, member)
}

/// For a string: a few words first, since most are short. It stops at any of `stops`, which are
/// ASCII, and at any byte below `below`.
#[inline(always)]
pub fn quoted_run<const STOPS: usize>(
    input: &[u8],
    mut at: usize,
    stops: [u8; STOPS],
    below: u8,
    member: impl Fn(u8) -> bool,
) -> usize {
    for _ in 0..3 {
        let Some(bytes) = word(input, at) else { break };
        let found = quoted_stops(bytes, stops, below);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    long_run(input, at, member, |_, _| false)
}

/// The lowest bit set, if any, is in the first byte that is a stop.
#[inline(always)]
pub fn quoted_stops<const STOPS: usize>(bytes: u64, stops: [u8; STOPS], below: u8) -> u64 {
    let less =
        |flip: u8, bound: u8| (bytes ^ (EACH * flip as u64)).wrapping_sub(EACH * bound as u64);
    // A flip of low bits keeps control characters what they are, and moves a quote next to them.
    let (low, others) = match &stops[..] {
        [quote @ 0x20..=0x3f, others @ ..] if below == 0x20 => (less(quote - 0x20, 0x21), others),
        all => (less(0, below), all),
    };
    others.iter().fold(low, |found, &stop| found | less(stop, 1)) & !bytes & (EACH * 0x80)
}

/// The same for the bytes outside a range. A carry or a borrow comes only from a byte that is a
/// stop, and spoils only later ones.
#[inline(always)]
pub fn range_stops(bytes: u64, low: u8, high: u8) -> u64 {
    let below = bytes.wrapping_sub(EACH * low as u64);
    let above = bytes.wrapping_add(EACH * (0x7f - high) as u64);
    (below | above) & (EACH * 0x80)
}

/// Eight bytes at a time, for one range of ASCII, such as digits.
#[inline(always)]
pub fn range_run(input: &[u8], mut at: usize, low: u8, high: u8) -> usize {
    while let Some(bytes) = word(input, at) {
        let stops = range_stops(bytes, low, high);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    short_run(input, at, |byte| byte.wrapping_sub(low) <= high - low)
}

/// Sixty-four bytes at a time. `passes` may let other bytes by, given the byte after them.
///
/// Both tests must be comparisons without branches. The compiler then vectorises the inner loop; a
/// shorter one it would unroll first, and vectorise only by luck.
#[inline(always)]
pub fn long_run(
    input: &[u8],
    mut at: usize,
    member: impl Fn(u8) -> bool,
    passes: impl Fn(u8, u8) -> bool,
) -> usize {
    static TO_END: [u8; 64] = {
        let (mut distances, mut lane) = ([0; 64], 0);
        while lane < 64 {
            distances[lane] = 64 - lane as u8;
            lane += 1;
        }
        distances
    };
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk::<65>) {
        let mut to_end = 0;
        for lane in 0..64 {
            let goes_on = member(block[lane]) | passes(block[lane], block[lane + 1]);
            let stop = (goes_on as u8).wrapping_sub(1);
            to_end = to_end.max(stop & TO_END[lane]);
        }
        if to_end != 0 {
            return at + 64 - to_end as usize;
        }
        at += 64;
    }
    short_run(input, at, member)
}
