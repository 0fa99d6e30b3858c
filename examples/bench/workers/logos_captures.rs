// The regex crate at its best: on bytes, anchored, and with room for the groups made once.

use regex::bytes::{CaptureLocations, Regex};
use std::sync::LazyLock;

type Source = [u8];
type Item<'a> = Token;
const ERROR: u32 = 0;

#[inline(always)]
fn kind(token: &Item) -> u32 {
    let Token::Parts(lengths) = token;
    *lengths
}

#[inline(always)]
fn carried<'a>(_: &Token) -> Option<&'a [u8]> {
    None
}

/// For each rule with parts, its pattern in `GROUPS`.
struct Groups([(&'static Regex, CaptureLocations); GROUPS.len()]);

impl Default for Groups {
    fn default() -> Self {
        static REGEXES: LazyLock<[Regex; GROUPS.len()]> =
            LazyLock::new(|| GROUPS.map(|groups| Regex::new(&format!("(?-u)^{groups}$")).unwrap()));
        Self(REGEXES.each_ref().map(|regex| (regex, regex.capture_locations())))
    }
}

/// The sum of the groups' lengths, each times its number.
fn parts(lexer: &mut Lexer<Token>, rule: usize) -> u32 {
    let text = lexer.slice();
    let (regex, places) = &mut lexer.extras.0[rule];
    regex.captures_read(places, text).unwrap();
    let weighed = |group| places.get(group).map_or(0, |(start, end)| (end - start) * group);
    (1..places.len()).map(weighed).sum::<usize>() as u32
}
