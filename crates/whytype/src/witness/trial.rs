//! One run of the program with a call added, and what it shows.

use super::call::{Call, Printed, Slot};
use super::goal::Goal;
use super::target::Placement;
use crate::check::{self, Fault};
use crate::eval::{Cast, CastId, Demand, Machine, Observer};
use crate::infer::{self, Doubt, Solution};
use crate::model::Pause;
use crate::program::Program;
use crate::syntax::{self, Bytes, Kind, NodeId, Sort, Tree};
use crate::types::{Con, Shape, Types};
use rustc_hash::FxHashSet;

/// The bytes that one trial may hold.
const MEMORY: usize = 32 << 20;

/// What the search learns from watching a run.
#[derive(Debug, Default)]
struct Observations {
    /// The first for each hole, in order.
    demands: Vec<Demand>,
    demanded: FxHashSet<NodeId>,
    entered: FxHashSet<NodeId>,
}

impl Observer for Observations {
    fn entered(&mut self, code: NodeId) {
        self.entered.insert(code);
    }

    fn demanded(&mut self, demand: Demand) {
        if self.demanded.insert(demand.hole) {
            self.demands.push(demand);
        }
    }
}

/// A hole in the call, and all that is known of its type.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    pub slot: Slot,
    pub shape: Shape,
    /// Whether the checker expects a type there, and so reads a constructor as one of that type.
    pub is_annotated: bool,
    /// Its type is only that of a value it was compared with, which the search may have made up.
    pub follows_guess: bool,
    /// Its type comes from inference, so the checker would allow others.
    pub is_inferred: bool,
    /// Its uses disagree about its type.
    pub is_in_conflict: bool,
}

#[derive(Debug)]
pub struct Trial {
    pub program: Program,
    pub types: Types,
    pub machine: Machine,
    pub placement: Placement,
    holes: Vec<(Slot, NodeId)>,
    guesses: Vec<Bytes>,
    seen: Observations,
    solution: Option<Solution>,
}

impl Trial {
    /// `None` if the call is not fit to show: it has an error of its own, or the text passes a limit.
    pub fn new(original: &str, placement: Placement, call: &Call, printed: &Printed) -> Option<Trial> {
        let (text, start) = placement.apply(original);
        let in_text =
            |from: usize, to: usize| Bytes { start: (start + from) as u32, end: (start + to) as u32 };
        let whole = in_text(0, printed.text.len());
        let tree = syntax::parse(&text).ok()?;
        let (statics, mut types) = check::check(&tree).ok()?;
        let is_added = |node| !whole.is_empty() && whole.contains(tree.bytes(node));
        if statics.problems.iter().any(|it| is_added(it.node) && !matches!(it.fault, Fault::Redundant)) {
            return None;
        }
        // Unfinished code before the call may swallow it.
        let stands_alone = |node| {
            tree.bytes(node) == whole
                && tree
                    .parent(node)
                    .is_some_and(|form| matches!(tree.kind(form), Kind::Let | Kind::Alias | Kind::Sequence))
        };
        if !whole.is_empty() && !tree.descendants(tree.root()).any(stands_alone) {
            return None;
        }
        let is_hole = |&node: &NodeId| tree.kind(node) == Kind::Hole && is_added(node);
        let added_holes: Vec<NodeId> = tree.descendants(tree.root()).filter(is_hole).collect();
        let (mut holes, mut guesses) = (Vec::new(), Vec::new());
        for (slot, range) in &printed.slots {
            let bytes = in_text(range.start, range.end);
            if call.is_hole(*slot) {
                let hole = added_holes.iter().find(|&&node| tree.bytes(node) == bytes);
                holes.push((*slot, *hole.filter(|&&node| tree.sort(node) == Sort::Expression)?));
            } else if call.is_guessed(*slot) {
                guesses.push(bytes);
            }
        }
        let program = Program { tree, statics };
        let mut machine = Machine::new(&program, &mut types);
        machine.memory_budget = MEMORY;
        Some(Trial {
            program,
            types,
            machine,
            placement,
            holes,
            guesses,
            seen: Observations::default(),
            solution: None,
        })
    }

    pub fn run(&mut self, steps: u32) -> Pause {
        self.machine.run_observed(&self.program, &mut self.types, steps.into(), &mut self.seen)
    }

    /// Whether a cast failed only because the search made up a type for an input.
    pub fn blames_a_guess(&self) -> bool {
        self.machine.failures.iter().any(|failure| {
            let cast = self.machine.casts.get(failure.cast);
            let mut sources = self.types.origin(cast.from).into_iter().chain([cast.from_node]);
            sources.any(|node| self.guesses.iter().any(|guess| guess.contains(self.program.tree.bytes(node))))
        })
    }

    /// The cast and the step of the first failure that meets `goal`, whose nodes are those of the `original` tree.
    pub fn failure(&mut self, original: &Tree, goal: &Goal) -> Option<(CastId, u64)> {
        let (tree, types) = (&self.program.tree, &mut self.types);
        let moved = |node| self.placement.moved(original.bytes(node));
        let mut is_wanted = |cast: &Cast| {
            let [from, to] = [cast.from_node, cast.to_node].map(|node| tree.bytes(node));
            match *goal {
                Goal::Any => true,
                Goal::Mismatch(term) => [from, to].contains(&moved(term)),
                Goal::Branches(form) => {
                    moved(form).contains(from) && (to == moved(form) || !moved(form).contains(to))
                }
                Goal::Conflict(ref conflict) => {
                    let origins = [cast.from, cast.to].into_iter().filter_map(|ty| types.origin(ty));
                    let sides: Vec<Bytes> = origins.map(|node| tree.bytes(node)).chain([from, to]).collect();
                    conflict.has_types_of(&mut types.shapes, cast)
                        && conflict.nodes.iter().any(|&node| sides.contains(&moved(node)))
                }
                Goal::Unchecked => false,
            }
        };
        let failure =
            self.machine.failures.iter().find(|failure| is_wanted(self.machine.casts.get(failure.cast)));
        failure.map(|failure| (failure.cast, failure.step))
    }

    /// Lets inference say what the inputs are, where the run does not.
    pub fn infer_inputs(&mut self) {
        if !self.holes.is_empty() {
            self.solution = Some(infer::infer(&self.program, &mut self.types));
        }
    }

    /// The first input whose shape the run needed.
    pub fn demand(&mut self) -> Option<Need> {
        let mut demands = self.seen.demands.iter();
        let &(slot, hole) =
            demands.find_map(|demand| self.holes.iter().find(|hole| hole.1 == demand.hole))?;
        Some(self.need(slot, hole))
    }

    /// The inputs that are still holes.
    pub fn holes(&mut self) -> Vec<Need> {
        self.holes.clone().into_iter().map(|(slot, hole)| self.need(slot, hole)).collect()
    }

    fn need(&mut self, slot: Slot, hole: NodeId) -> Need {
        let demand = self.seen.demands.iter().find(|demand| demand.hole == hole);
        let inferred =
            self.solution.as_ref().and_then(|it| Some(it.read(&mut self.types, [it.term_of(hole)?])[0]));
        let shapes = &mut self.types.shapes;
        let expected = self.program.facts(hole).expected.shape;
        let asked = demand.and_then(|demand| demand.ty).map_or(Shape::UNKNOWN, |ty| ty.shape);
        let known = shapes.join(asked, expected).unwrap_or(expected);
        let is_open = shapes.expose(known) == Shape::UNKNOWN;
        let by_uses = inferred
            .map(|it| it.shape)
            .filter(|&shape| is_open && !matches!(shapes.con(shape), Con::Unknown | Con::Variable(_)));
        let beside = demand.and_then(|demand| demand.beside).filter(|_| is_open && by_uses.is_none());
        Need {
            slot,
            shape: by_uses.or(beside).unwrap_or(known),
            is_annotated: shapes.expose(expected) != Shape::UNKNOWN,
            follows_guess: beside.is_some() && !self.guesses.is_empty(),
            is_inferred: by_uses.is_some(),
            is_in_conflict: inferred
                .is_some_and(|it| it.shape == Shape::UNKNOWN && it.doubt == Some(Doubt::Conflict)),
        }
    }

    /// Where each branch and arm that was entered starts, if it lies before the call.
    pub fn reached(&self) -> impl Iterator<Item = u32> {
        let call = self.placement.edits.last().map_or(u32::MAX, |(bytes, _)| bytes.start);
        self.seen
            .entered
            .iter()
            .map(|&node| self.program.tree.bytes(node).start)
            .filter(move |&start| start < call)
    }
}
