//! What is asked of a term, and what checking it gives.

use crate::types::Ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Synthesise,
    /// Synthesise, but the term has to be a function, polymorphic or a list.
    Demand,
    /// Analyse. The expected type is all that the surroundings go on to use.
    Check,
    /// Analyse, and join the expected type with what the term adds.
    Refine,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mode {
    pub goal: Goal,
    pub ty: Ty,
}

impl Mode {
    pub const SYNTHESISE: Mode = Mode { goal: Goal::Synthesise, ty: Ty::FREE };

    pub fn new(goal: Goal, ty: Ty) -> Mode {
        if ty == Ty::FREE { Mode::SYNTHESISE } else { Mode { goal, ty } }
    }

    pub fn check(ty: Ty) -> Mode {
        Mode::new(Goal::Check, ty)
    }

    pub fn analyses(self) -> bool {
        matches!(self.goal, Goal::Check | Goal::Refine)
    }

    /// The type that the term is analysed against, or else [`Ty::FREE`].
    pub fn analysed(self) -> Ty {
        if self.analyses() { self.ty } else { Ty::FREE }
    }
}

/// The types of a term, as in [`super::Facts`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Typed {
    pub own: Ty,
    pub in_context: Ty,
}

impl Typed {
    pub fn both(ty: Ty) -> Typed {
        Typed { own: ty, in_context: ty }
    }
}

/// The expected type, matched against the constructor that a form introduces: `τ ▸ τ₁ -> τ₂` and the like.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matched {
    pub mode: Mode,
    /// The expected type with that constructor at its head, or else a `?`.
    pub head: Ty,
    pub fits: bool,
}
