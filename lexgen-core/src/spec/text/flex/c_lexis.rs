//! What flex knows of C: enough to find the end of an action. It does not know `//`.

use crate::spec::calls::Call;
use crate::spec::text::cursor::Cursor;
use crate::spec::{Code, Shape};

/// Moves to the first line end outside braces. If the text ends first, gives what is still open.
pub fn skip_action(text: &mut Cursor) -> Result<(), &'static str> {
    let mut depth = 0isize;
    while depth > 0 || !text.at_line_end() {
        if text.sees("/*") {
            skip_comment(text)?;
            continue;
        }
        let byte = text.peek().ok_or("`{`")?;
        text.take(1);
        match byte {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            b'"' | b'\'' => skip_quoted(text, byte),
            _ => {}
        }
    }
    Ok(())
}

/// Moves to the first `%}` outside a comment; strings do not hide one.
pub fn skip_to_block_end(text: &mut Cursor) -> Result<(), &'static str> {
    while !text.sees("%}") {
        if text.sees("/*") {
            skip_comment(text)?;
        } else {
            text.peek().ok_or("`%{`")?;
            text.take(1);
        }
    }
    Ok(())
}

pub fn skip_comment(text: &mut Cursor) -> Result<(), &'static str> {
    text.take(2);
    let end = text.find("*/");
    text.at = end.map_or(text.bytes.len(), |end| end + 2);
    end.map(drop).ok_or("comment")
}

/// A line end closes a string or a character constant too, unless a backslash splices it.
fn skip_quoted(text: &mut Cursor, quote: u8) {
    while !text.at_line_end() {
        let byte = text.bytes[text.take(1).start];
        if byte == quote {
            return;
        }
        if byte == b'\\' {
            // Splices may come between a backslash and the character that it escapes.
            let mut spliced = false;
            while text.eat("\\\n") {
                spliced = true;
            }
            if spliced && matches!(text.peek(), None | Some(b'\n')) {
                text.at -= 1;
            } else {
                text.take(1);
            }
        }
    }
}

pub fn is_one_comment(bytes: &[u8]) -> bool {
    let mut text = Cursor { bytes, at: 0 };
    if text.sees("//") {
        return !bytes.contains(&b'\n');
    }
    text.sees("/*") && skip_comment(&mut text).is_ok() && text.peek().is_none()
}

/// Whether there are only comments, braces and semicolons.
pub fn does_nothing(bytes: &[u8]) -> bool {
    let mut text = Cursor { bytes, at: 0 };
    loop {
        text.take_while(|byte| byte.is_ascii_whitespace() || b"{};".contains(&byte));
        if text.sees("//") {
            text.next_line();
        } else if !text.sees("/*") || skip_comment(&mut text).is_err() {
            return text.peek().is_none();
        }
    }
}

/// Fills in what the analyses ask of an action: whether it is empty, and which calls it may make.
pub fn describe(code: &mut Code) {
    code.shape = if does_nothing(code.text.as_bytes()) { Shape::Empty } else { Shape::General };
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let mut text = Cursor { bytes: code.text.as_bytes(), at: 0 };
    while let Some(byte) = text.peek() {
        if text.sees("/*") {
            _ = skip_comment(&mut text);
        } else if in_word(byte) {
            let word = text.take_while(in_word);
            let word = String::from_utf8_lossy(text.slice(word));
            code.uses.yy_escapes |= word == "yyscanner";
            code.uses.yy_methods.extend(Call::in_flex(&word).map(|call| call.name.to_owned()));
        } else {
            text.take(1);
            if byte == b'"' || byte == b'\'' {
                skip_quoted(&mut text, byte);
            }
        }
    }
}
