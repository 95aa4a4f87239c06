//! Replaces as much of a program by `?` as leaves one cast failing. Each candidate is checked and run afresh.

use super::Machine;
use super::casts::{Cast, CastId};
use super::machine::Failure;
use crate::check;
use crate::model::Pause;
use crate::model::Terms;
use crate::program::Program;
use crate::slice::print_program;
use crate::syntax::{self, Kind, NodeId, Tree};
use crate::types::Types;

/// The work of one search, in steps of the machine.
const BUDGET: u64 = 200_000_000;

/// About what parsing, checking and compiling one node costs, in those steps.
const STEPS_PER_NODE: u64 = 100;

/// How long a candidate runs between two looks at its failures.
const STEPS_PER_LOOK: u64 = 500;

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

/// A search for the smaller program, which goes a given number of steps at a time.
#[derive(Debug)]
pub struct Shrinking {
    pub cast: CastId,
    pub kept: Terms,
    wanted: Identity,
    steps_per_run: u64,
    budget: u64,
    /// The terms that this pass has still to try omitting, each batch at once.
    batches: Vec<Vec<NodeId>>,
    /// Omitting one term can make another spare, so a pass that omits any is followed by another.
    needs_pass: bool,
}

impl Shrinking {
    pub fn new(program: &Program, types: &mut Types, machine: &Machine, failure: &Failure) -> Shrinking {
        let tree = &program.tree;
        let mut kept = Terms::frame(tree, tree.root());
        tree.descendants(tree.root()).for_each(|node| kept.keep(tree, node));
        Shrinking {
            cast: failure.cast,
            kept,
            wanted: identity(types, machine.casts.get(failure.cast)),
            steps_per_run: 2 * failure.step + 10_000,
            budget: BUDGET,
            batches: Vec::new(),
            needs_pass: true,
        }
    }

    /// Tries candidates until about this many more steps are spent, and says whether it has ended.
    pub fn advance(&mut self, program: &Program, steps: u64) -> bool {
        let pause_at = self.budget.saturating_sub(steps);
        while self.budget > pause_at {
            match self.batches.pop() {
                Some(batch) => self.try_omitting(program, &batch),
                None if self.needs_pass => {
                    self.needs_pass = false;
                    self.batches.push(self.candidates(&program.tree, &[program.tree.root()]));
                }
                None => return true,
            }
        }
        self.budget == 0
    }

    /// Whether it ended by itself, and not for want of budget.
    pub fn is_minimal(&self) -> bool {
        self.budget > 0
    }

    /// If the terms cannot all go, halves of them are tried later, and then their parts.
    fn try_omitting(&mut self, program: &Program, batch: &[NodeId]) {
        let tree = &program.tree;
        if batch.is_empty() {
            return;
        }
        let mut smaller = self.kept.clone();
        batch.iter().flat_map(|&term| tree.descendants(term)).for_each(|node| smaller.omit(node));
        if self.still_fails(program, &smaller) {
            (self.kept, self.needs_pass) = (smaller, true);
        } else if let [only] = *batch {
            self.batches.push(self.candidates(tree, tree.children(only)));
        } else {
            self.batches.extend(batch.chunks(batch.len().div_ceil(2)).map(<[NodeId]>::to_vec));
        }
    }

    /// The largest terms within these that might go, in source order.
    fn candidates(&self, tree: &Tree, within: &[NodeId]) -> Vec<NodeId> {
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

    fn still_fails(&mut self, whole: &Program, kept: &Terms) -> bool {
        let original = &whole.tree;
        self.budget = self.budget.saturating_sub(original.node_count() as u64 * STEPS_PER_NODE);
        let Ok(tree) = syntax::parse(&print_program(whole, kept).program) else { return false };
        // Nodes are numbered in the same order in both trees, each omitted term being one hole.
        let stays = |&node: &NodeId| original.parent(node).is_none_or(|parent| kept.has(parent));
        let originals: Vec<NodeId> = original.descendants(original.root()).filter(stays).collect();
        let checked = check::check(&tree).ok().filter(|_| originals.len() == tree.node_count());
        let Some((statics, mut types)) = checked else { return false };
        let program = Program { tree, statics };
        let mut machine = Machine::new(&program, &mut types);
        let mut seen = 0;
        let fails = loop {
            let pause = machine.run(&program, &mut types, STEPS_PER_LOOK);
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
