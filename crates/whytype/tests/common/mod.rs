//! Draws answers under the code, so that a snapshot can be read.

use whytype::{Document, Lit, Role, Slice, Span};

/// The program without its `⟦` and `⟧`, and the span between them.
pub fn marked(text: &str) -> (Document, Span) {
    let units = |text: &str| text.encode_utf16().count() as u32;
    let (before, rest) = text.split_once('⟦').unwrap_or((text, "⟧"));
    let (inside, after) = rest.split_once('⟧').unwrap();
    (
        Document::new(&[before, inside, after].concat()).unwrap(),
        Span(units(before), units(before) + units(inside)),
    )
}

/// Each line that has something lit, with `^` under sources and `-` under carriers.
pub fn draw(document: &Document, spans: &[Lit]) -> String {
    let mut drawing = String::new();
    let mut offset = 0;
    for line in document.text().split('\n') {
        let mut marks = String::new();
        for character in line.chars() {
            marks.push(match spans.iter().find(|lit| (lit.span.0..lit.span.1).contains(&offset)) {
                Some(lit) if lit.role == Role::Source => '^',
                Some(_) => '-',
                None => ' ',
            });
            offset += character.len_utf16() as u32;
        }
        offset += 1;
        if !marks.trim().is_empty() {
            drawing += &format!("    {line}\n    {}\n", marks.trim_end());
        }
    }
    drawing
}

/// The tree of steps, and then the cause of each `?`.
#[allow(dead_code, reason = "not every test shows steps")]
pub fn outline(slice: &Slice) -> String {
    let steps = slice.steps.iter().chain(&slice.unknowns);
    steps.map(|step| format!("  {}* {}\n", "  ".repeat(step.depth as usize), step.text)).collect()
}
