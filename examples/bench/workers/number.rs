// For `%option token=u32`.
type Item<'a> = u32;
const ERROR: u32 = END - 1;

#[inline(always)]
fn kind(token: &u32) -> u32 {
    *token
}

#[inline(always)]
fn carried<'a>(_: &u32) -> Option<&'a [u8]> {
    None
}
