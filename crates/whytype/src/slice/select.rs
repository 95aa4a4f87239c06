//! Chooses a side of each `any`, and prunes the result to a minimal slice.

use super::circuit::{Circuit, Evaluated, Gate, GateId, Switchboard};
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
    /// The two sides of each `any` on the way.
    forks: Vec<[GateId; 2]>,
}

impl<'a> Search<'a> {
    pub fn new(tree: &'a Tree, circuit: &'a Circuit, focus: NodeId) -> Search<'a> {
        Search { tree, circuit, frame: Terms::frame(tree, focus), possible: circuit.possible() }
    }

    fn walk(&'a self, bounds: Bounds<'a>) -> Walk<'a> {
        let taken = vec![false; self.circuit.gates.len()];
        Walk { search: self, bounds, terms: self.frame.clone(), taken, forks: Vec::new() }
    }

    /// Both sides of every `any`.
    pub fn everything(&self, roots: &[GateId]) -> Terms {
        let mut walk = self.walk(Bounds { possible: &self.possible, wider: &self.possible });
        walk.take(roots.to_vec(), |_, _| Choice::Both);
        walk.terms
    }

    /// A minimal slice, preferring the smaller side of each join and then the later.
    pub fn minimal(&self, roots: &[GateId], bounds: Bounds) -> Evaluated {
        let mut walk = self.walk(bounds);
        // What is needed anyway comes first, so that a side which shares it counts as smaller.
        let undecided = walk.take(roots.to_vec(), |_, _| Choice::Later);
        if !undecided.is_empty() {
            walk.decide(undecided);
        }
        let slice = self.circuit.evaluated(walk.terms);
        // Only a side that was not taken, and holds all the same, can make a node spare.
        let has_slack = walk.forks.iter().any(|sides| sides.iter().all(|&side| slice.values[side as usize]));
        if has_slack { self.prune(slice, roots) } else { slice }
    }

    /// Omits each node that the roots can do without. Omitting more never helps, so one pass is enough.
    fn prune(&self, Evaluated { mut terms, values }: Evaluated, roots: &[GateId]) -> Evaluated {
        let mut board = Switchboard::new(self.circuit, values, roots);
        for node in terms.clone().beyond(&self.frame) {
            if !board.is_forced(node)
                && !terms.has_child_of(self.tree, node)
                && board.switch_off([node].into_iter())
            {
                terms.omit(node);
            }
        }
        Evaluated { terms, values: board.into_values() }
    }
}

impl Walk<'_> {
    /// Keeps the nodes that `waiting` needs, and gives the choices that were left for later.
    fn take(&mut self, mut waiting: Vec<GateId>, choose: impl Fn(&[bool], Gate) -> Choice) -> Vec<GateId> {
        let (gates, bounds, mut later) = (&self.search.circuit.gates[..], self.bounds, Vec::new());
        let (possible, taken) = (&bounds.possible[..gates.len()], &mut self.taken[..gates.len()]);
        while let Some(mut id) = waiting.pop() {
            while possible[id as usize] && !std::mem::replace(&mut taken[id as usize], true) {
                id = match gates[id as usize] {
                    Gate::Constant(_) => break,
                    Gate::Input(node) => {
                        self.terms.keep(self.search.tree, node);
                        break;
                    }
                    Gate::All { via, main, .. } => {
                        waiting.push(via);
                        main
                    }
                    any @ Gate::Any { left, right, .. } => {
                        self.forks.push([left, right]);
                        match choose(taken, any) {
                            _ if !bounds.allows(id, left) => right,
                            _ if !bounds.allows(id, right) => left,
                            Choice::Side(side) => side,
                            Choice::Both => {
                                waiting.push(left);
                                right
                            }
                            Choice::Later => {
                                later.push(id);
                                break;
                            }
                        }
                    }
                };
            }
        }
        later
    }

    /// Takes a side of each choice that was left for later.
    fn decide(&mut self, undecided: Vec<GateId>) {
        let (costs, extra_on_left) = self.weigh();
        undecided.iter().for_each(|&any| self.taken[any as usize] = false);
        // What costs nothing holds already, so there is no need to walk it.
        self.taken.iter_mut().zip(&costs).for_each(|(taken, &cost)| *taken |= cost == 0);
        self.take(undecided, |taken, any| {
            let Gate::Any { left, right, site, .. } = any else { return Choice::Both };
            let is_free = |side: GateId| taken[side as usize];
            let is_left_smaller = || extra_on_left.get(&site).is_some_and(|&excess| excess < 0);
            Choice::Side(if !is_free(right) && (is_free(left) || is_left_smaller()) { left } else { right })
        });
    }

    /// About how many more nodes each gate would keep; and for each join, how many more its left side would
    /// keep than its right. One join is decided as a whole, so that a type is not split between its sides.
    fn weigh(&self) -> (Vec<u32>, FxHashMap<u32, i64>) {
        let gates = &self.search.circuit.gates;
        let mut costs = vec![0u32; gates.len()];
        let mut extra_on_left = FxHashMap::default();
        for (&gate, id) in gates.iter().zip(0..) {
            costs[id as usize] = match gate {
                Gate::Constant(_) => 0,
                Gate::Input(node) => u32::from(!self.terms.has(node)),
                Gate::All { via, main, .. } => costs[via as usize].saturating_add(costs[main as usize]),
                Gate::Any { left, right, site, .. } => {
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
        }
        (costs, extra_on_left)
    }
}
