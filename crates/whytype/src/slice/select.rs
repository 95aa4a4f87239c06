//! Chooses a side of each `any`, and prunes the result to a minimal slice.

use super::circuit::{Circuit, Gate, GateId, Switchboard};
use crate::model::Terms;
use crate::syntax::{NodeId, Tree};
use rustc_hash::FxHashMap;

pub struct Search<'a> {
    pub tree: &'a Tree,
    pub circuit: &'a Circuit,
    pub frame: Terms,
    /// The value of each gate when nothing is omitted.
    pub possible: Vec<bool>,
}

/// Which sides of an `any` may be taken.
#[derive(Clone, Copy)]
pub struct Bounds<'a> {
    /// The gates that can hold at all.
    pub possible: &'a [bool],
    /// The gates that hold in a wider slice. Where one does, the choice stays inside that slice.
    pub wider: &'a [bool],
}

impl Bounds<'_> {
    fn allows(self, any: GateId, side: GateId) -> bool {
        (if self.wider[any as usize] { self.wider } else { self.possible })[side as usize]
    }
}

/// What to do at an `any` where both sides may be taken.
enum Choice {
    Later,
    Both,
    Side(GateId),
}

struct Walk<'a> {
    search: &'a Search<'a>,
    bounds: Bounds<'a>,
    terms: Terms,
    taken: Vec<bool>,
}

impl<'a> Search<'a> {
    pub fn new(tree: &'a Tree, circuit: &'a Circuit, focus: NodeId) -> Search<'a> {
        Search { tree, circuit, frame: Terms::frame(tree, focus), possible: circuit.possible() }
    }

    fn walk(&'a self, bounds: Bounds<'a>) -> Walk<'a> {
        Walk { search: self, bounds, terms: self.frame.clone(), taken: vec![false; self.circuit.gates.len()] }
    }

    /// Both sides of every `any`.
    pub fn everything(&self, roots: &[GateId]) -> Terms {
        let mut walk = self.walk(Bounds { possible: &self.possible, wider: &self.possible });
        walk.take(roots.to_vec(), |_, _| Choice::Both);
        walk.terms
    }

    /// A minimal slice, preferring the smaller side of each join and then the later.
    pub fn minimal(&self, roots: &[GateId], bounds: Bounds) -> Terms {
        let mut walk = self.walk(bounds);
        // What is needed anyway comes first, so that a side which shares it counts as smaller.
        let undecided = walk.take(roots.to_vec(), |_, _| Choice::Later);
        if undecided.is_empty() {
            // A side that the bounds ruled out may still hold by now, and make the other spare.
            return if self.circuit.has_choice { self.prune(walk.terms, roots) } else { walk.terms };
        }
        let (costs, extra_on_left) = walk.weigh();
        undecided.iter().for_each(|&any| walk.taken[any as usize] = false);
        walk.take(undecided, |taken, any| {
            let Gate::Any { left, right, site } = any else { return Choice::Both };
            let is_free = |side: GateId| taken[side as usize] || costs[side as usize] == 0;
            let is_left_smaller = extra_on_left.get(&site).is_some_and(|&excess| excess < 0);
            Choice::Side(if !is_free(right) && (is_free(left) || is_left_smaller) { left } else { right })
        });
        self.prune(walk.terms, roots)
    }

    /// Omits each node that the roots can do without. Omitting more never helps, so one pass is enough.
    fn prune(&self, mut terms: Terms, roots: &[GateId]) -> Terms {
        let mut board = Switchboard::new(self.circuit, self.circuit.evaluate(|node| terms.has(node)), roots);
        for node in terms.clone().beyond(&self.frame) {
            if !board.is_forced(node)
                && !terms.has_child_of(self.tree, node)
                && board.switch_off([node].into_iter())
            {
                terms.omit(node);
            }
        }
        terms
    }
}

impl Walk<'_> {
    /// Keeps the nodes that `waiting` needs, and gives the choices that were left for later.
    fn take(&mut self, mut waiting: Vec<GateId>, choose: impl Fn(&[bool], Gate) -> Choice) -> Vec<GateId> {
        let mut later = Vec::new();
        while let Some(id) = waiting.pop() {
            if !self.bounds.possible[id as usize] || std::mem::replace(&mut self.taken[id as usize], true) {
                continue;
            }
            match self.search.circuit.gates[id as usize] {
                Gate::Constant(_) => {}
                Gate::Input(node) => self.terms.keep(self.search.tree, node),
                Gate::All(left, right) => {
                    waiting.push(left);
                    waiting.push(right);
                }
                Gate::Any { left, right, .. } if !self.bounds.allows(id, left) => waiting.push(right),
                Gate::Any { left, right, .. } if !self.bounds.allows(id, right) => waiting.push(left),
                any @ Gate::Any { left, right, .. } => match choose(&self.taken, any) {
                    Choice::Later => later.push(id),
                    Choice::Both => waiting.extend([left, right]),
                    Choice::Side(side) => waiting.push(side),
                },
            }
        }
        later
    }

    /// About how many more nodes each gate would keep; and for each join, how many more its left side would
    /// keep than its right. One join is decided as a whole, so that a type is not split between its sides.
    fn weigh(&self) -> (Vec<u32>, FxHashMap<u32, i64>) {
        let mut costs: Vec<u32> = Vec::with_capacity(self.taken.len());
        let mut extra_on_left = FxHashMap::default();
        for (&gate, id) in self.search.circuit.gates.iter().zip(0..) {
            let cost = match gate {
                Gate::Constant(_) => 0,
                Gate::Input(node) => u32::from(!self.terms.has(node)),
                Gate::All(left, right) => costs[left as usize].saturating_add(costs[right as usize]),
                Gate::Any { left, right, site } => {
                    match [left, right]
                        .map(|side| self.bounds.allows(id, side).then_some(costs[side as usize]))
                    {
                        [Some(left), Some(right)] => {
                            *extra_on_left.entry(site).or_default() += i64::from(left) - i64::from(right);
                            left.min(right)
                        }
                        [left, right] => left.or(right).unwrap_or(u32::MAX),
                    }
                }
            };
            costs.push(cost);
        }
        (costs, extra_on_left)
    }
}
