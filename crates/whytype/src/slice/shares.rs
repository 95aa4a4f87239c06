//! Which components of the type each node of a slice explains. One pass over the circuit finds them all.

use super::circuit::{Circuit, Gate, GateId};
use super::kept::Kept;
use crate::model::Role;
use crate::syntax::{NodeId, Tree};
use crate::types::{Reason, Rule, RuleKind};

/// A set of the components that were asked about, one bit for each in reading order.
pub type PartSet = u64;

/// Only this many components are told apart. The rest share the last bit.
pub const MOST_PARTS: usize = PartSet::BITS as usize - 1;

pub fn part_set(part: usize) -> PartSet {
    1 << part.min(MOST_PARTS)
}

/// What a node, or a reason, does for the type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Share {
    /// The components that need it.
    pub carries: PartSet,
    /// Those of them that it is the source of.
    pub introduces: PartSet,
}

impl Share {
    pub fn of(parts: PartSet, is_source: bool) -> Share {
        Share { carries: parts, introduces: if is_source { parts } else { 0 } }
    }

    pub fn add(&mut self, other: Share) {
        self.carries |= other.carries;
        self.introduces |= other.introduces;
    }

    pub fn role(self) -> Role {
        if self.introduces == 0 { Role::Carrier } else { Role::Source }
    }
}

/// Which sides of a join count, where both hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sides {
    Later,
    Both,
}

/// Kinds of rule, one bit for each.
type KindSet = u8;

fn kind_set(kind: RuleKind) -> KindSet {
    1 << kind as u8
}

/// What the users of each gate have passed down to it.
struct ByGate {
    shares: Vec<Share>,
    kinds: Vec<KindSet>,
}

impl ByGate {
    fn give(&mut self, gate: GateId, rule: Option<Rule>, share: Share) {
        self.shares[gate as usize].add(share);
        if let Some(rule) = rule {
            self.kinds[gate as usize] |= kind_set(rule.kind());
        }
    }
}

pub struct Shares<'a> {
    pub kept: &'a Kept,
    /// By position in `kept`. A node that no reason names carries what its children do.
    pub shares: Vec<Share>,
    /// Likewise: the kinds of rule that name it.
    kinds: Vec<KindSet>,
}

impl<'a> Shares<'a> {
    /// `values` are those of the circuit in the slice, and each of `roots` comes with its component.
    pub fn new(
        tree: &Tree,
        kept: &'a Kept,
        (circuit, values): (&Circuit, &[bool]),
        roots: impl Iterator<Item = (PartSet, Reason)>,
        sides: Sides,
    ) -> Shares<'a> {
        let mut shares = Shares::empty(kept);
        let mut gates = ByGate { shares: vec![Share::default(); values.len()], kinds: vec![0; values.len()] };
        let holds = |gate: GateId| values[gate as usize];
        for (part, root) in roots.filter(|&(_, root)| holds(circuit.gate(root))) {
            gates.give(circuit.gate(root), root.rule(), Share::of(part, true));
        }
        for (at, &gate) in circuit.gates.iter().enumerate().rev() {
            let share = gates.shares[at];
            match gate {
                _ if share.carries == 0 => {}
                Gate::Constant(_) => {}
                Gate::Input(node) => shares.give(node, gates.kinds[at], share),
                Gate::All { via, main, rules } => {
                    gates.give(via, rules[0], Share::of(share.carries, false));
                    gates.give(main, rules[1], share);
                }
                Gate::Any { left, right, rules, .. } => {
                    if holds(right) {
                        gates.give(right, rules[1], share);
                    }
                    if !holds(right) || sides == Sides::Both && holds(left) {
                        gates.give(left, rules[0], share);
                    }
                }
            }
        }
        shares.pass_up(tree);
        shares
    }

    /// For a type whose sources were found without reasons. A node that is given no part is still passed those of its children.
    pub fn given(tree: &Tree, kept: &'a Kept, given: impl Iterator<Item = (NodeId, Share)>) -> Shares<'a> {
        let mut shares = Shares::empty(kept);
        let (with_parts, without): (Vec<_>, Vec<_>) = given.partition(|(_, share)| share.carries != 0);
        let supports = kind_set(RuleKind::Supports);
        with_parts.into_iter().for_each(|(node, share)| shares.give(node, supports, share));
        shares.pass_up(tree);
        without.into_iter().for_each(|(node, share)| shares.give(node, supports, share));
        shares
    }

    fn empty(kept: &'a Kept) -> Shares<'a> {
        Shares { kept, shares: vec![Share::default(); kept.nodes.len()], kinds: vec![0; kept.nodes.len()] }
    }

    fn give(&mut self, node: NodeId, kinds: KindSet, share: Share) {
        if let Some(at) = self.kept.position(node) {
            self.shares[at].add(share);
            self.kinds[at] |= kinds;
        }
    }

    fn pass_up(&mut self, tree: &Tree) {
        for (at, &node) in self.kept.nodes.iter().enumerate() {
            if let Some(parent) = tree.parent(node).and_then(|parent| self.kept.position(parent))
                && !self.takes_part(parent)
            {
                self.shares[parent].carries |= self.shares[at].carries;
            }
        }
    }

    /// Whether a reason names the node at this position.
    pub fn takes_part(&self, at: usize) -> bool {
        self.kinds[at] != 0
    }

    /// Whether a rule of one of these kinds names `node`.
    pub fn is_named_by(&self, kinds: &[RuleKind], node: NodeId) -> bool {
        let wanted = kinds.iter().fold(0, |set, &kind| set | kind_set(kind));
        self.kept.position(node).is_some_and(|at| self.kinds[at] & wanted != 0)
    }

    pub fn of(&self, node: NodeId) -> Share {
        self.kept.position(node).map_or(Share::default(), |at| self.shares[at])
    }
}
