#[inline(always)]
fn scan((text, terminated): Piece, mut consume: impl FnMut(u32, usize)) {
    let (mut cursor, mut marker) = (0, 0);
    loop {
        let kind = 'token: loop {
            let start = cursor;
/*!re2c
re2c:api = generic;
re2c:api:style = free-form;
re2c:yyfill:enable = 0;
re2c:define:YYCTYPE = u8;
re2c:define:YYPEEK = "*terminated.get_unchecked(cursor)";
re2c:define:YYSKIP = "cursor += 1;";
re2c:define:YYBACKUP = "marker = cursor;";
re2c:define:YYRESTORE = "cursor = marker;";

// RULES
* { return; }
*/
        };
        consume(kind, cursor);
    }
}
