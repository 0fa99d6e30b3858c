type Item<'a> = TOKEN_TYPE;
const ERROR: u32 = ERROR_KIND;

/// A `match` would say the same, but may become a table of jumps.
#[inline(always)]
fn kind(token: &Item) -> u32 {
    unsafe { std::mem::transmute::<_, isize>(std::mem::discriminant(token)) as u32 }
}

#[inline(always)]
fn carried<'a>(token: &Item<'a>) -> Option<&'a [u8]> {
    match *token {
        // TEXTS
        _ => None,
    }
}
