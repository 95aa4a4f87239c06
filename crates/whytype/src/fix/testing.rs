//! Before-and-after tests. In a fixture, `«old→new»` marks each place where the two programs differ.

use super::Finder;
use super::edits::Edits;

fn before_and_after(fixture: &str) -> [String; 2] {
    let mut texts = [String::new(), String::new()];
    for (position, piece) in fixture.split(['«', '»']).enumerate() {
        let (old, new) = if position % 2 == 0 { (piece, piece) } else { piece.split_once('→').unwrap() };
        texts[0] += old;
        texts[1] += new;
    }
    texts
}

/// The programs that the fixes of the first problem give, best first.
pub fn fixed(text: &str) -> Vec<String> {
    let first = Finder::new(text).unwrap().diagnoses().into_iter().next().expect("there is no problem");
    first.remedies.unwrap().into_iter().map(|it| Edits::new(it.edits).unwrap().apply(text)).collect()
}

/// One of the fixes that are offered for the first problem gives exactly the second program.
#[track_caller]
pub fn mends(fixture: &str) {
    let [before, after] = before_and_after(fixture);
    let fixed = fixed(&before);
    assert!(fixed.contains(&after), "{after}\nis not among {fixed:#?}");
}
