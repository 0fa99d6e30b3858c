//! Saves a text as its file was saved: the reverse of `Source::new`.

use lexgen_core::internal::source::{BOM, from_utf16};

pub struct Encoding {
    /// How a unit of UTF-16 is written, if that is the encoding.
    utf16: Option<fn(u16) -> [u8; 2]>,
    has_bom: bool,
    /// Lines end in CR alone.
    has_only_cr: bool,
}

impl Encoding {
    pub fn of(raw: &[u8]) -> Self {
        let text = from_utf16("", raw).unwrap_or_default();
        Self {
            utf16: match raw {
                [0xFF, 0xFE, ..] => Some(u16::to_le_bytes),
                [0xFE, 0xFF, ..] => Some(u16::to_be_bytes),
                _ => None,
            },
            has_bom: text.starts_with(BOM),
            has_only_cr: text.contains(&b'\r') && !text.contains(&b'\n'),
        }
    }

    pub fn encode(&self, text: &[u8]) -> Vec<u8> {
        let mut bytes = [if self.has_bom { BOM } else { &[] }, text].concat();
        if self.has_only_cr {
            bytes.iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b'\r');
        }
        match self.utf16 {
            Some(unit) => String::from_utf8_lossy(&bytes).encode_utf16().flat_map(unit).collect(),
            None => bytes,
        }
    }
}
