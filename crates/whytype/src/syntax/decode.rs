//! Turns the bytes of a saved file into text.

use super::source::normalise;

/// Windows-1252 differs from Latin-1 only in the bytes 0x80 to 0x9F.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}',
    '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Why some bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Utf32,
    DamagedUtf16,
    DamagedUtf8 { line: usize },
    Binary,
}

/// Reads UTF-8, UTF-16 or Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(Unreadable::Utf32),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ if mostly_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes)?,
        _ if mostly_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes)?,
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(fault) if is_meant_as_utf8(bytes) => {
                let line =
                    normalise(&String::from_utf8_lossy(&bytes[..fault.valid_up_to()])).split('\n').count();
                return Err(Unreadable::DamagedUtf8 { line });
            }
            Err(_) => bytes.iter().map(|&byte| windows_1252(byte)).collect(),
        },
    };
    if text.contains('\0') {
        return Err(Unreadable::Binary);
    }
    Ok(normalise(&text))
}

/// Windows-1252 text seldom reads as UTF-8 by chance, so a file in which that is the rule is a damaged one.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let wide = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    let broken = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    bytes.starts_with(b"\xef\xbb\xbf") || wide >= broken
}

/// Code is mostly ASCII, so in UTF-16 without a byte-order mark every other byte is zero.
fn mostly_zero(bytes: &[u8], half: usize) -> bool {
    let zeros = bytes.chunks_exact(2).filter(|pair| pair[half] == 0).count();
    zeros * 4 > bytes.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Unreadable> {
    if !bytes.len().is_multiple_of(2) {
        return Err(Unreadable::DamagedUtf16);
    }
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units).collect::<Result<_, _>>().map_err(|_| Unreadable::DamagedUtf16)
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}
