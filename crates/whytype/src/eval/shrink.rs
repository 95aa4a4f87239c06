//! Replaces as much of a program by `?` as leaves one cast failing. Each candidate is checked and run afresh.

use super::Machine;
use super::casts::Cast;
use super::machine::Failure;
use crate::check;
use crate::model::Pause;
use crate::model::Terms;
use crate::program::Program;
use crate::slice::print_program;
use crate::syntax::{self, Kind, NodeId};
use crate::types::Types;

/// The work of one search, in steps of the machine.
const BUDGET: u64 = 200_000_000;

/// About what parsing, checking and compiling one node costs, in those steps.
const STEPS_PER_NODE: u64 = 100;

/// What makes a cast the same in a smaller program: where its two sides were inserted, and which code
/// introduced their types.
type Identity = [Option<NodeId>; 4];

fn identity(types: &mut Types, cast: &Cast) -> Identity {
    let [from, to] = [cast.from, cast.to].map(|ty| {
        let head = types.expose(ty);
        types.origin(head)
    });
    [Some(cast.from_node), Some(cast.to_node), from, to]
}

struct Search<'a> {
    program: &'a Program,
    wanted: Identity,
    steps_per_run: u64,
    budget: u64,
    kept: Terms,
}

/// The terms to keep, and whether the search ended by itself.
pub fn shrink(program: &Program, types: &mut Types, machine: &Machine, failure: &Failure) -> (Terms, bool) {
    let tree = &program.tree;
    let mut kept = Terms::frame(tree, tree.root());
    tree.descendants(tree.root()).for_each(|node| kept.keep(tree, node));
    let wanted = identity(types, machine.casts.get(failure.cast));
    let mut search =
        Search { program, wanted, steps_per_run: 2 * failure.step + 10_000, budget: BUDGET, kept };
    // Omitting one term can make another spare.
    while search.pass() {}
    (search.kept, search.budget > 0)
}

impl Search<'_> {
    /// Tries to omit many terms at once, then halves of them, and then their parts. Says whether any went.
    fn pass(&mut self) -> bool {
        let tree = &self.program.tree;
        let (mut batches, mut has_shrunk) = (vec![self.candidates(&[tree.root()])], false);
        while let Some(batch) = batches.pop().filter(|_| self.budget > 0) {
            if batch.is_empty() {
                continue;
            }
            let mut smaller = self.kept.clone();
            batch.iter().flat_map(|&term| tree.descendants(term)).for_each(|node| smaller.omit(node));
            if self.still_fails(&smaller) {
                (self.kept, has_shrunk) = (smaller, true);
            } else if let [only] = batch[..] {
                batches.push(self.candidates(tree.children(only)));
            } else {
                batches.extend(batch.chunks(batch.len().div_ceil(2)).map(<[NodeId]>::to_vec));
            }
        }
        has_shrunk
    }

    /// The largest terms within these that might go, in source order.
    fn candidates(&self, within: &[NodeId]) -> Vec<NodeId> {
        let tree = &self.program.tree;
        let (mut waiting, mut found) = (within.to_vec(), Vec::new());
        while let Some(node) = waiting.pop() {
            let is_needed = self.wanted.iter().flatten().any(|&needed| tree.contains(node, needed));
            if is_needed || tree.kind(node) == Kind::Arm {
                waiting.extend(tree.children(node));
            } else if self.kept.has(node) && tree.kind(node) != Kind::Hole {
                found.push(node);
            }
        }
        found.reverse();
        found
    }

    fn still_fails(&mut self, kept: &Terms) -> bool {
        let original = &self.program.tree;
        self.budget = self.budget.saturating_sub(original.node_count() as u64 * STEPS_PER_NODE);
        let Ok(tree) = syntax::parse(&print_program(self.program, kept).program) else { return false };
        // Nodes are numbered in the same order in both trees, each omitted term being one hole.
        let stays = |&node: &NodeId| original.parent(node).is_none_or(|parent| kept.has(parent));
        let originals: Vec<NodeId> = original.descendants(original.root()).filter(stays).collect();
        let checked = check::check(&tree).ok().filter(|_| originals.len() == tree.node_count());
        let Some((statics, mut types)) = checked else { return false };
        let program = Program { tree, statics };
        let mut machine = Machine::new(&program, &mut types);
        machine.stop_at_failure = true;
        let mut seen = 0;
        let fails = loop {
            let pause = machine.run(&program, &mut types, self.steps_per_run.saturating_sub(machine.steps));
            let is_wanted = |failure: &Failure| {
                let found = identity(&mut types, machine.casts.get(failure.cast));
                found.map(|node| Some(originals[node?.index()])) == self.wanted
            };
            let fails = machine.failures[seen..].iter().any(is_wanted);
            if fails || pause != Pause::Steps || machine.steps >= self.steps_per_run {
                break fails;
            }
            seen = machine.failures.len();
        };
        self.budget = self.budget.saturating_sub(machine.steps);
        fails
    }
}
