//! The titles of repairs.

use super::code;
use crate::syntax::{Bytes, Kind, Repair, RepairKind, TextEdit, Tree};

/// The most characters of code that a title quotes.
const MOST_QUOTED: usize = 40;

pub fn title(tree: &Tree, repair: &Repair) -> String {
    let old = |edit: &TextEdit| tree.source.slice(edit.bytes).trim();
    match (repair.kind, &repair.edits[..]) {
        (RepairKind::Comment, [_]) => "Write the comment between two `#`".into(),
        (RepairKind::Comment, _) => "Write each comment between two `#`".into(),
        (RepairKind::SeparateArms, _) => "Give each pattern an arm of its own".into(),
        (RepairKind::GuardAsIf, _) => "Move the condition into an `if`".into(),
        (RepairKind::Throughout(shown), edits) => {
            let is_here = |edit: &&TextEdit| edit.bytes.end >= shown.start && edit.bytes.start <= shown.end;
            let here: Vec<TextEdit> = edits.iter().filter(is_here).cloned().collect();
            format!("{}, and likewise elsewhere", change(tree, &here))
        }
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
    let mut quoted: String = result.chars().take(MOST_QUOTED).collect();
    if quoted.len() < result.len() {
        quoted.truncate(quoted.rfind(' ').unwrap_or(quoted.len()));
        quoted += " …";
    }
    format!("Write {}", code(&quoted))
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

/// The smallest term that holds the edits, once they are made, on one line. A definition's body is left out.
fn rewritten(tree: &Tree, edits: &[TextEdit]) -> String {
    let extent = edits[0].bytes.to(edits[edits.len() - 1].bytes);
    let [first, last] =
        [extent.start, extent.end.saturating_sub(1)].map(|offset| tree.owner(tree.token_at(offset)));
    let term = tree.ancestors(first).find(|&node| tree.contains(node, last)).unwrap_or(first);
    let Bytes { start, end } = tree.bytes(term);
    let end =
        if matches!(tree.kind(term), Kind::Let | Kind::Alias) { extent.end } else { end.max(extent.end) };
    let (mut text, mut copied) = (String::new(), start.min(extent.start));
    for edit in edits {
        text.extend([tree.source.slice(Bytes { start: copied, end: edit.bytes.start }), &edit.text]);
        copied = edit.bytes.end;
    }
    text += tree.source.slice(Bytes { start: copied, end });
    text.split_whitespace().take(MOST_QUOTED).collect::<Vec<_>>().join(" ")
}
