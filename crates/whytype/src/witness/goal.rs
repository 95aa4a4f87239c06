//! Which failure a search is for.

use crate::check::{Fault, Problem};
use crate::syntax::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Any,
    /// That of the cast on this term.
    Mismatch(NodeId),
    /// The value has to come from a branch of this form, and fail outside it.
    Branches(NodeId),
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
