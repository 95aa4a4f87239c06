//! Why a type has a constructor: a formula over the syntax nodes that a slice keeps.

use super::Rule;
use crate::syntax::NodeId;

/// A node with its rule, packed in place, or else a position in [`Reasons`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reason(u32);

const NODE_FLAG: u32 = 1 << 31;
/// Leaves six bits for a rule, and room for four nodes to each byte of the largest program.
const RULE_SHIFT: u32 = 25;
const _: () = assert!((Rule::Assumes as u32) < NODE_FLAG >> RULE_SHIFT);

impl Reason {
    pub const ALWAYS: Reason = Reason(0);

    pub fn node(rule: Rule, node: NodeId) -> Reason {
        Reason(NODE_FLAG | (rule as u32) << RULE_SHIFT | node.0)
    }

    /// The node and its rule, unless the reason is compound.
    pub fn as_node(self) -> Option<(Rule, NodeId)> {
        Some((self.rule()?, NodeId(self.0 & ((1 << RULE_SHIFT) - 1))))
    }

    /// The rule by which it names its node. A compound reason has none.
    pub fn rule(self) -> Option<Rule> {
        // A compound reason lacks the flag, so flipping that puts it past the last rule.
        Rule::from_repr(((self.0 ^ NODE_FLAG) >> RULE_SHIFT) as u8)
    }

    /// Where a compound reason lies in its arena. Its operands lie before it.
    pub fn position(self) -> Option<usize> {
        (self.0 & NODE_FLAG == 0).then_some(self.0 as usize)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Formula {
    Always,
    Node(Rule, NodeId),
    /// Both must hold. The constructor comes from `main`, by way of `via`.
    All {
        via: Reason,
        main: Reason,
    },
    /// Either is enough. The choices that come from one join of two types share a `site`.
    Any {
        left: Reason,
        right: Reason,
        site: u32,
    },
}

#[derive(Clone, Copy, Debug)]
struct Pair(Reason, Reason, u32);

const NO_SITE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Reasons {
    pairs: Vec<Pair>,
    sites: u32,
}

impl Default for Reasons {
    fn default() -> Reasons {
        Reasons { pairs: vec![Pair(Reason::ALWAYS, Reason::ALWAYS, NO_SITE)], sites: 0 }
    }
}

impl Reasons {
    pub fn count(&self) -> usize {
        self.pairs.len()
    }

    pub(super) fn reserve(&mut self, count: usize) {
        self.pairs.reserve(count);
    }

    pub(super) fn truncate(&mut self, count: usize) {
        self.pairs.truncate(count);
    }

    pub fn formula(&self, reason: Reason) -> Formula {
        match reason.as_node() {
            Some((rule, node)) => Formula::Node(rule, node),
            None => self.at(reason.0 as usize),
        }
    }

    /// The formula at a [`Reason::position`].
    pub fn at(&self, position: usize) -> Formula {
        match self.pairs[position] {
            _ if position == 0 => Formula::Always,
            Pair(via, main, NO_SITE) => Formula::All { via, main },
            Pair(left, right, site) => Formula::Any { left, right, site },
        }
    }

    fn push(&mut self, pair: Pair) -> Reason {
        self.pairs.push(pair);
        Reason(self.pairs.len() as u32 - 1)
    }

    pub fn all(&mut self, via: Reason, main: Reason) -> Reason {
        match (via, main) {
            (Reason::ALWAYS, only) | (only, Reason::ALWAYS) => only,
            _ if via == main => main,
            _ => self.push(Pair(via, main, NO_SITE)),
        }
    }

    pub(super) fn new_site(&mut self) -> u32 {
        self.sites = (self.sites + 1) % NO_SITE;
        self.sites
    }

    pub(super) fn any_at(&mut self, site: u32, left: Reason, right: Reason) -> Reason {
        if left == right { left } else { self.push(Pair(left, right, site)) }
    }

    /// Every one of `nodes` has to stay.
    pub fn all_of(&mut self, nodes: impl IntoIterator<Item = NodeId>) -> Reason {
        nodes
            .into_iter()
            .fold(Reason::ALWAYS, |so_far, node| self.all(so_far, Reason::node(Rule::Supports, node)))
    }

    /// One of `nodes` has to stay.
    pub fn one_of(&mut self, nodes: impl IntoIterator<Item = NodeId>) -> Reason {
        self.any_of(nodes.into_iter().map(|node| Reason::node(Rule::Supports, node)))
    }

    pub fn any_of(&mut self, reasons: impl Iterator<Item = Reason>) -> Reason {
        let either = |left, right| {
            let site = self.new_site();
            self.any_at(site, left, right)
        };
        reasons.reduce(either).unwrap_or(Reason::ALWAYS)
    }
}
