//! Prints a slice as a program.

use crate::model::{SlicedProgram, Terms};
use crate::program::Program;
use crate::syntax::{Presence, Tok, Tree};

/// Layout and comments stay, and syntax errors are mended as the parser read them.
pub fn print_program(program: &Program, terms: &Terms) -> SlicedProgram {
    let tree = &program.tree;
    let stays = |node| terms.shows(tree, node);
    let omitted =
        tree.descendants(tree.root()).filter(|&node| !stays(node) && tree.parent(node).is_none_or(stays));
    let mut omitted = omitted.peekable();

    let mut printed = SlicedProgram { program: String::new(), gaps: Vec::new() };
    let (mut position, mut copied) = (0, 0);
    while let Some(token) = tree.tokens.get(position) {
        printed.program += &layout(tree, copied, token.bytes.start as usize);
        let is_added = token.presence == Presence::Missing && token.kind != Tok::Nothing;
        if let Some(node) = omitted.next_if(|&node| tree.token_range(node).start == position) {
            printed.program.extend([if is_added && position > 0 { " " } else { "" }, tree.hole_for(node)]);
            printed.gaps.push(program.span(node));
            (position, copied) = (tree.token_range(node).end, tree.bytes(node).end as usize);
            continue;
        }
        match token.presence {
            Presence::Written => printed.program += tree.source.slice(token.bytes),
            Presence::Misspelt | Presence::Missing => printed.program.extend([" ", token.kind.text(), " "]),
            Presence::Skipped => printed.program.push(' '),
        }
        (position, copied) = (position + 1, token.bytes.end as usize);
    }
    printed.program += &layout(tree, copied, tree.source.text().len());
    printed
}

/// The text between two tokens, without the comments that are errors.
fn layout(tree: &Tree, mut start: usize, end: usize) -> String {
    let later = &tree.errors[tree.errors.partition_point(|error| (error.bytes.start as usize) < start)..];
    let mut kept = String::new();
    for comment in later.iter().take_while(|error| (error.bytes.start as usize) < end) {
        kept.extend([&tree.source.text()[start..comment.bytes.start as usize], " "]);
        start = end.min(comment.bytes.end as usize);
    }
    kept + &tree.source.text()[start..end]
}
