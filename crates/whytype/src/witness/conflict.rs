//! Searching for the failure behind a conflict, which no one cast stands for.

use super::call::Form;
use super::choices::Samples;
use crate::eval::Cast;
use crate::infer::part_at;
use crate::program::Program;
use crate::slice::inferred::Conflict;
use crate::syntax::NodeId;
use crate::types::{Con, Shapes, Ty, Types};
use std::mem::{Discriminant, discriminant};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConflictGoal {
    /// Those of its slice.
    pub nodes: Vec<NodeId>,
    /// The two kinds of type that clash, if a failure has to be between those.
    kinds: Option<[Discriminant<Con>; 2]>,
    /// The smallest input of each of those types.
    pub inputs: Vec<Form>,
}

impl ConflictGoal {
    /// A run may meet the mistake at other types than solving did. So if it is the only problem of the
    /// program, any failure in its slice counts.
    pub fn new(program: &Program, types: &mut Types, conflict: &Conflict, is_only: bool) -> ConflictGoal {
        let heads = conflict.blame.sides.each_ref().map(|side| {
            let part = part_at(types, Ty::of(side.shape), &side.positions);
            types.shapes.expose(part.shape)
        });
        let shapes = &mut types.shapes;
        let cons = heads.map(|head| shapes.con(head));
        let has_two_kinds = !conflict.blame.is_cycle
            && !cons.iter().any(|con| matches!(con, Con::Unknown | Con::Variable(_)));
        let kinds = (has_two_kinds && !is_only).then(|| cons.each_ref().map(discriminant));
        let samples = Samples::new(&program.tree);
        let smallest = |head| samples.choices(&program.tree, shapes, head).forms.into_iter().next();
        let inputs = heads.into_iter().filter_map(smallest).map(|(form, _)| form).collect();
        ConflictGoal { nodes: conflict.nodes.clone(), kinds, inputs }
    }

    /// Whether a failed cast is between the kinds of type that clash, either way round.
    pub fn has_types_of(&self, shapes: &mut Shapes, cast: &Cast) -> bool {
        let [from, to] = [cast.from, cast.to].map(|ty| {
            let head = shapes.expose(ty.shape);
            discriminant(&shapes.con(head))
        });
        self.kinds.is_none_or(|kinds| kinds == [from, to] || kinds == [to, from])
    }
}
