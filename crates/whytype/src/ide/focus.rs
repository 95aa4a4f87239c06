//! Which term a cursor or a selection is on.

use super::Finding;
use crate::check::Fault;
use crate::messages;
use crate::model::{Focus, Side, Span};
use crate::program::Program;
use crate::slice::{self, FocusedType};
use crate::syntax::{Bytes, Kind, NodeId, Presence, Tok, Tree};
use crate::types::Types;

/// The smallest term that covers `bytes`. A cursor that touches a token is on it.
pub fn term_at(tree: &Tree, bytes: Bytes) -> NodeId {
    let first = tree.tokens.partition_point(|token| token.bytes.end < bytes.start);
    let end = tree.tokens.partition_point(|token| token.bytes.start <= bytes.end);
    let overlaps = |&position: &usize| {
        let token = tree.tokens[position].bytes;
        !token.is_empty() && (bytes.is_empty() || token.start < bytes.end && bytes.start < token.end)
    };
    let mut touched = (first..end).filter(overlaps);
    let node = match (touched.next(), touched.next_back()) {
        (Some(left), Some(right)) if bytes.is_empty() => {
            let size = |&node: &NodeId| tree.bytes(node).end - tree.bytes(node).start;
            [right, left]
                .map(|position| tree.owner(position))
                .into_iter()
                .min_by_key(size)
                .unwrap_or(tree.root())
        }
        (Some(left), right) => covering(tree, left, right.unwrap_or(left)),
        (None, _) => between(tree, tree.tokens.partition_point(|token| token.bytes.end <= bytes.start)),
    };
    tree.ancestors(node).find(|&node| is_term(tree, node)).unwrap_or(node)
}

fn covering(tree: &Tree, first: usize, last: usize) -> NodeId {
    tree.ancestors(tree.owner(first))
        .find(|&node| tree.token_range(node).contains(&last))
        .unwrap_or(tree.root())
}

/// In the space before the token at `next`. If something is missing there, the cursor is on its hole.
fn between(tree: &Tree, next: usize) -> NodeId {
    let mut missing =
        (0..next).rev().take_while(|&position| tree.tokens[position].presence == Presence::Missing);
    match missing.by_ref().filter(|&position| tree.tokens[position].kind == Tok::Hole).last() {
        Some(hole) => tree.owner(hole),
        None if next == 0 || next == tree.tokens.len() => tree.root(),
        None => covering(tree, next - 1, next),
    }
}

/// An arm is only a part of its `case`, and a lone labelled item is written just like its tuple.
fn is_term(tree: &Tree, node: NodeId) -> bool {
    tree.kind(node) != Kind::Arm && tree.tuple_of_only(node).is_none()
}

fn enclosing(tree: &Tree, node: NodeId) -> Option<NodeId> {
    tree.ancestors(node).find(|&up| is_term(tree, up) && tree.bytes(up) != tree.bytes(node))
}

/// The finding that a cursor on `focus` is on. Inside a marked term of several lines, only that term itself
/// counts, so that its parts can still be looked at.
fn finding_at(tree: &Tree, findings: &[Finding], focus: NodeId, cursor: Bytes) -> Option<usize> {
    let focus = tree.without_parens(focus);
    let is_on = |finding: &Finding| {
        let Some(problem) = &finding.problem else { return finding.bytes.contains(cursor) };
        let is_branch = matches!(problem.fault, Fault::Branches(first, second) if [first, second].map(|branch| tree.without_parens(branch)).contains(&focus));
        let is_inside =
            || finding.bytes.contains(tree.bytes(focus)) && !tree.source.slice(finding.bytes).contains('\n');
        let is_whole = problem.node == focus
            && (!matches!(problem.fault, Fault::Inexhaustive(_))
                || finding.bytes.start >= cursor.start
                || finding.bytes.contains(cursor));
        is_whole || is_branch || is_inside()
    };
    let found = findings.iter().enumerate().filter(|(_, finding)| is_on(finding));
    found.min_by_key(|(_, finding)| finding.bytes.end - finding.bytes.start).map(|(position, _)| position)
}

/// The term at `span`, and the problem that a cursor there is on.
pub fn focus(program: &Program, types: &mut Types, findings: &[Finding], span: Span) -> Focus {
    let (tree, bytes) = (&program.tree, program.bytes_of(span));
    let node = term_at(tree, bytes);
    Focus {
        span: program.span(node),
        description: messages::describe(program, node),
        enclosing: enclosing(tree, node).map(|up| program.span(up)),
        expected: slice::is_known(program, types, FocusedType::of(program, node, Side::Analysis)),
        diagnostic: finding_at(tree, findings, node, bytes).map(|position| position as u32),
    }
}
