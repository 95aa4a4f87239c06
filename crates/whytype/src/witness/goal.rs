//! Which failure a search is for.

use super::conflict::ConflictGoal;
use crate::check::{Fault, Problem};
use crate::syntax::NodeId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    Any,
    /// That of the cast on this term.
    Mismatch(NodeId),
    /// The value has to come from a branch of this form, and fail outside it.
    Branches(NodeId),
    /// One between the types that clash, with a side in the conflict's slice.
    Conflict(ConflictGoal),
    /// That of a problem which no cast checks, so there is none.
    Unchecked,
}

impl Goal {
    pub fn of(problem: &Problem) -> Goal {
        match problem.fault {
            Fault::Mismatch { .. } => Goal::Mismatch(problem.node),
            Fault::Branches(..) => Goal::Branches(problem.node),
            _ => Goal::Unchecked,
        }
    }
}
