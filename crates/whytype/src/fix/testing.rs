//! Before-and-after tests. In a fixture, `«old→new»` marks each place where the two programs differ.

use crate::{Document, Edit};

fn before_and_after(fixture: &str) -> [String; 2] {
    let mut texts = [String::new(), String::new()];
    for (position, piece) in fixture.split(['«', '»']).enumerate() {
        let (old, new) = if position % 2 == 0 { (piece, piece) } else { piece.split_once('→').unwrap() };
        texts[0] += old;
        texts[1] += new;
    }
    texts
}

pub fn edited(text: &str, edits: &[Edit]) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    for Edit { span, text } in edits.iter().rev() {
        units.splice(span.0 as usize..span.1 as usize, text.encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}

/// The programs that the fixes of the first problem give, best first.
pub fn fixed(text: &str) -> Vec<String> {
    let first = Document::new(text).unwrap().mistakes().into_iter().next().expect("there is no problem");
    first.fixes.unwrap().iter().map(|fix| edited(text, &fix.edits)).collect()
}

/// One of the fixes that are offered for the first problem gives exactly the second program.
#[track_caller]
pub fn mends(fixture: &str) {
    let [before, after] = before_and_after(fixture);
    let fixed = fixed(&before);
    assert!(fixed.contains(&after), "{after}\nis not among {fixed:#?}");
}
