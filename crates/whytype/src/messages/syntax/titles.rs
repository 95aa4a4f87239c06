//! The titles of repairs.

use super::code;
use crate::syntax::{Bytes, Repair, RepairKind, TextEdit, Tree};

/// The most characters of code that a title quotes.
const MOST_QUOTED: usize = 40;

pub fn title(tree: &Tree, repair: &Repair) -> String {
    let old = |edit: &TextEdit| tree.source.slice(edit.bytes).trim();
    match (repair.kind, &repair.edits[..]) {
        (RepairKind::Comment, _) => "Write the comment between two `#`".into(),
        (RepairKind::Rename, [first, ..]) => format!("Rename `{}` to `{}`", old(first), first.text),
        (RepairKind::LeavesHole, edits) => format!("{}, with the `?` left to fill in", change(tree, edits)),
        (_, edits) => change(tree, edits),
    }
}

fn is_short(text: &str) -> bool {
    text.chars().nth(MOST_QUOTED).is_none() && !text.contains('\n')
}

fn change(tree: &Tree, edits: &[TextEdit]) -> String {
    let old = |edit: &TextEdit| tree.source.slice(edit.bytes).trim();
    let Some(first) = edits.first() else { return String::new() };
    let (from, to) = (old(first), first.text.trim());
    let are_alike = edits.iter().all(|edit| (old(edit), edit.text.trim()) == (from, to));
    if are_alike && is_short(from) && is_short(to) {
        return match (from, to) {
            (_, "") => format!("Remove {}", code(from)),
            ("", _) if edits.len() > 1 => format!("Add each missing {}", code(to)),
            ("", _) => format!("Add {} {}", code(to), place(tree, first.bytes.start)),
            _ => format!("Write {} instead of {}", code(to), code(from)),
        };
    }
    let result = rewritten(tree, edits);
    let first_line: String = result.chars().take_while(|&c| c != '\n').take(MOST_QUOTED).collect();
    let rest = if first_line.len() < result.len() { " …" } else { "" };
    format!("Write {}", code(&[first_line.trim_end(), rest].concat()))
}

/// Tells one place from its neighbours, by the last two words before it on its line.
fn place(tree: &Tree, offset: u32) -> String {
    let (before, after) = tree.source.text().split_at(offset as usize);
    let line = before.rsplit('\n').next().unwrap_or("").trim();
    if line.is_empty() {
        return format!("before {}", code(after.split_whitespace().next().unwrap_or("")));
    }
    let second_last = line.rmatch_indices(' ').nth(1).map_or(0, |(space, _)| space + 1);
    let longest = line.char_indices().nth_back(MOST_QUOTED / 2).map_or(0, |(start, _)| start);
    format!("after {}", code(&line[second_last.max(longest)..]))
}

/// The code from the first edit to the last, with the edits made. It starts at the start of a word.
fn rewritten(tree: &Tree, edits: &[TextEdit]) -> String {
    let before = &tree.source.text()[..edits[0].bytes.start as usize];
    let mut copied = before.trim_end_matches(|c: char| c.is_alphanumeric() || "_'".contains(c)).len() as u32;
    let mut text = String::new();
    for edit in edits {
        text.extend([tree.source.slice(Bytes { start: copied, end: edit.bytes.start }), &edit.text]);
        copied = edit.bytes.end;
    }
    text.trim().to_owned()
}
