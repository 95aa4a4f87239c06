//! The text of a program, and the mapping between its bytes and the editor's UTF-16 offsets.

/// A range of the source in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bytes {
    pub start: u32,
    pub end: u32,
}

impl Bytes {
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn contains(self, other: Bytes) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    pub fn to(self, other: Bytes) -> Bytes {
        Bytes { start: self.start, end: other.end }
    }
}

/// Text without a byte-order mark, in which every line ends in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    /// The byte and UTF-16 offsets just after each character that is not ASCII.
    wide: Vec<(u32, u32)>,
}

impl Source {
    pub fn new(text: &str) -> Source {
        let text = normalise(text);
        let mut wide = Vec::new();
        if !text.is_ascii() {
            let mut units = 0;
            for (offset, character) in text.char_indices() {
                units += character.len_utf16() as u32;
                if !character.is_ascii() {
                    wide.push(((offset + character.len_utf8()) as u32, units));
                }
            }
        }
        Source { text, wide }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, bytes: Bytes) -> &str {
        &self.text[bytes.start as usize..bytes.end as usize]
    }

    pub fn utf16(&self, byte: u32) -> u32 {
        let before = self.wide.partition_point(|&(end, _)| end <= byte);
        let (bytes, units) = before.checked_sub(1).map_or((0, 0), |last| self.wide[last]);
        units + (byte - bytes)
    }

    /// An offset past the end, or inside a character, moves back to the nearest boundary.
    pub fn byte(&self, utf16: u32) -> u32 {
        let before = self.wide.partition_point(|&(_, end)| end <= utf16);
        let (bytes, units) = before.checked_sub(1).map_or((0, 0), |last| self.wide[last]);
        let mut byte = (bytes.saturating_add(utf16 - units) as usize).min(self.text.len());
        while !self.text.is_char_boundary(byte) {
            byte -= 1;
        }
        byte as u32
    }
}

pub(super) fn normalise(text: &str) -> String {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() }
}
