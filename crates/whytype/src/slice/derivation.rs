//! The tree of claims that leads from the focus to its sources.
//!
//! Invariant: each node that the slice keeps belongs to exactly one step, and each claim is made at most once.

use super::premises::{Claim, Justification, definition_of};
use super::shares::{Share, Shares};
use crate::model::Side;
use crate::syntax::{NodeId, Tree};
use crate::types::Rule;
use std::ops::Range;

const NONE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Derived {
    pub claim: Claim,
    pub why: Justification,
    /// The position of the step that this is a reason for. The first step is its own.
    pub parent: u32,
    pub depth: u32,
    /// What the nodes that belong to it do for the type.
    pub share: Share,
    premises: Range<u32>,
}

pub struct Derivation<'a> {
    pub shares: &'a Shares<'a>,
    /// In preorder. A claim that two steps rest on stands under the first.
    pub steps: Vec<Derived>,
    /// By position of kept node, the step that it belongs to.
    pub owners: Vec<u32>,
    premises: Vec<Claim>,
    /// By position of kept node and by side, the step that makes that claim.
    claimed: Vec<[u32; 2]>,
}

impl<'a> Derivation<'a> {
    /// `justify` says why a claim holds, and adds its premises to a list. There are no steps if no node takes part.
    pub fn new(
        tree: &Tree,
        shares: &'a Shares,
        root: Claim,
        justify: impl FnMut(Claim, &mut Vec<Claim>) -> Justification,
    ) -> Derivation<'a> {
        let count = shares.kept.nodes.len();
        let mut derivation = Derivation {
            shares,
            steps: Vec::with_capacity(count),
            owners: vec![NONE; count],
            premises: Vec::with_capacity(count),
            claimed: vec![[NONE; 2]; count],
        };
        if (0..count).any(|at| shares.takes_part(at)) {
            derivation.grow(root, justify);
            derivation.share_out(tree);
        }
        derivation
    }

    fn grow(&mut self, root: Claim, mut justify: impl FnMut(Claim, &mut Vec<Claim>) -> Justification) {
        const WAITING: u32 = NONE - 1;
        let mut found = Vec::new();
        let (mut waiting, mut path) = (vec![(root, 0)], Vec::new());
        while let Some((claim, depth)) = waiting.pop() {
            let position = self.steps.len() as u32;
            path.truncate(depth as usize);
            let parent = path.last().copied().unwrap_or(0);
            path.push(position);
            self.set_step_of(claim, position);
            let why = justify(claim, &mut found);
            let (first, earlier) = (self.premises.len() as u32, waiting.len());
            for premise in found.drain(..) {
                match self.step_of(premise) {
                    None => {
                        self.set_step_of(premise, WAITING);
                        waiting.push((premise, depth + 1));
                    }
                    // Inside a recursive function, a claim can lead back to itself.
                    Some(step) if path.binary_search(&step).is_ok() => continue,
                    Some(_) => {}
                }
                self.premises.push(premise);
            }
            waiting[earlier..].reverse();
            let premises = first..self.premises.len() as u32;
            self.steps.push(Derived { claim, why, parent, depth, share: Share::default(), premises });
        }
    }

    /// A node belongs to the step that speaks of it, or else to that of its first child that has one, or else
    /// to that of its parent.
    fn share_out(&mut self, tree: &Tree) {
        let Shares { kept, shares, .. } = self.shares;
        let mut own = |node: Option<NodeId>, step| {
            if let Some(at) = node.and_then(|node| kept.position(node)).filter(|&at| self.owners[at] == NONE)
            {
                self.owners[at] = step;
            }
        };
        for (Derived { claim, .. }, step) in self.steps.iter().zip(0..) {
            own((claim.side == Side::Synthesis).then_some(claim.node), step);
        }
        for (Derived { claim, why, .. }, step) in self.steps.iter().zip(0..) {
            own(why.binder, step);
            own(Some(why.form), step);
            if why.rule == Rule::TypeBinder {
                own(definition_of(tree, claim.node), step);
            }
        }
        let parent = |at: usize| tree.parent(kept.nodes[at]).and_then(|parent| kept.position(parent));
        for at in 0..kept.nodes.len() {
            if let Some(parent) = parent(at).filter(|&parent| self.owners[parent] == NONE) {
                self.owners[parent] = self.owners[at];
            }
        }
        for at in (0..kept.nodes.len()).rev() {
            if self.owners[at] == NONE {
                self.owners[at] = parent(at).map_or(0, |parent| self.owners[parent]);
            }
            self.steps[self.owners[at] as usize].share.add(shares[at]);
        }
    }

    fn set_step_of(&mut self, claim: Claim, step: u32) {
        if let Some(at) = self.shares.kept.position(claim.node) {
            self.claimed[at][claim.side as usize] = step;
        }
    }

    pub fn step_of(&self, claim: Claim) -> Option<u32> {
        let claimed = self.shares.kept.position(claim.node).map(|at| self.claimed[at][claim.side as usize]);
        // Of the nodes that the slice omits, only the focus has a claim.
        claimed.or(Some(0)).filter(|&step| step != NONE)
    }

    /// The claims that a step rests on, wherever they stand in the tree.
    pub fn premises(&self, step: &Derived) -> &[Claim] {
        &self.premises[step.premises.start as usize..step.premises.end as usize]
    }
}
