// What no pattern can say, for the peers. Each is given the place of an opening delimiter, and finds
// the end of the closing one.

fn nested_comment(text: &[u8], _start: usize, mut at: usize) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        match text.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

fn raw_string(text: &[u8], start: usize, mut at: usize) -> Option<usize> {
    let hashes = text[start..at].iter().filter(|&&byte| byte == b'#').count();
    loop {
        at += text[at..].iter().position(|&byte| byte == b'"')? + 1;
        if text.get(at..at + hashes)?.iter().all(|&byte| byte == b'#') {
            return Some(at + hashes);
        }
    }
}

fn tagged_string(text: &[u8], start: usize, at: usize) -> Option<usize> {
    let tag = &text[start..at];
    let body = text[at..].windows(tag.len()).position(|next| next[0] == b'$' && next == tag)?;
    Some(at + body + tag.len())
}
