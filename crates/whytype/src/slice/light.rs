//! The tokens that a slice lights.

use super::shares::Shares;
use crate::model::{Lit, Role};
use crate::program::Program;
use crate::syntax::NodeId;

/// Whether the kept node at this position is lit. All are, except for those around `focus` that take no part.
pub fn is_lit(program: &Program, shares: &Shares, focus: NodeId, at: usize) -> bool {
    let node = shares.kept.nodes[at];
    shares.takes_part(at) || node == focus || !program.tree.contains(node, focus)
}

/// The tokens of the kept nodes at the positions `lit` in source order, each with the position of its node.
pub fn light(program: &Program, shares: &Shares, lit: impl Iterator<Item = usize>) -> (Vec<Lit>, Vec<u32>) {
    const UNLIT: u32 = u32::MAX;
    let role = |at: u32| shares.shares[at as usize].role();
    let (mut by_token, mut count) = (vec![UNLIT; program.tree.tokens.len()], 0);
    for at in lit {
        for position in program.lit_tokens(shares.kept.nodes[at]) {
            // A call shares its parentheses with an empty argument.
            if by_token[position] == UNLIT || role(by_token[position]) == Role::Carrier {
                (by_token[position], count) = (at as u32, count + 1);
            }
        }
    }
    let (mut spans, mut nodes) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for (token, &at) in program.tree.tokens.iter().zip(&by_token).filter(|&(_, &at)| at != UNLIT) {
        spans.push(Lit { span: program.span_of(token.bytes), role: role(at) });
        nodes.push(at);
    }
    (spans, nodes)
}
