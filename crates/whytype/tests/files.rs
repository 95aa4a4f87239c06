//! However a file was saved, it reads as the same text, or is refused with the cause.

use whytype::{Document, Span, decode};

const CLEAN: &str = "let s = \"café €\" in\n# “déjà” #\ns + 1\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_clean_text() {
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", CLEAN.replace('\n', line_end));
            for bytes in [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()] {
                assert_eq!(decode(&bytes).unwrap(), CLEAN, "{bytes:?}");
            }
        }
    }
    assert_eq!(decode(b"let s = \"caf\xe9 \x80\" in\r\n# \x93d\xe9j\xe0\x94 #\r\ns + 1\r\n").unwrap(), CLEAN);
}

#[test]
fn what_is_not_text_is_refused_with_the_cause() {
    for (bytes, cause) in [
        (&b"\"caf\xc3\xa9\" ++\r\"\xff\""[..], "line 2"),
        (b"\xff\xfe1\0+", "cut off"),
        (b"\xff\xfe\0\x001\0\0\0", "UTF-32"),
        (b"PK\x03\x04\0 a word processor's file", "not a text file"),
    ] {
        let refusal = decode(bytes).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn any_kind_of_space_separates_words_and_columns_count_as_in_the_editor() {
    for space in [" ", "\t", "\u{a0}", "\u{202f}", "\u{3000}"] {
        let report = Document::new(&"(\"🙂é\", 1 + true)".replace(' ', space)).unwrap().report();
        let spans: Vec<Span> = report.diagnostics.iter().map(|diagnostic| diagnostic.span).collect();
        assert_eq!(spans, [Span(12, 16)], "{space:?}");
    }
}

#[test]
fn symbols_from_slides_are_given_our_spelling() {
    for (text, spelling) in
        [("fun x → x", "`->`"), ("λ x -> x", "`fun`"), ("“a”", "straight"), ("1 ≤ 2", "`<=`")]
    {
        let message = Document::new(text).unwrap().report().diagnostics.remove(0).message;
        assert!(message.contains(spelling), "{message}");
    }
}
