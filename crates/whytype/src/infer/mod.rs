//! Says what each `?` would be, and where its uses conflict.
//!
//! This is a layer above the checker, and changes nothing of the checker's. It takes from it what each name
//! refers to, what is marked, and every type that is written or built in. It adds an equation wherever the
//! checker lets two types pass, and solves them as Hindley and Milner do.
//!
//! Invariant: every equation keeps its cause, so each constructor and each clash has a [`Trail`] through the
//! code. Nothing here knows of slices or of wording.

mod blame;
mod components;
mod copy;
mod families;
mod forest;
mod graph;
mod items;
mod outline;
mod rules;
mod shapes;
mod solver;
mod trail;
mod unify;

pub use blame::{Blame, BlameSide, blame};
pub use families::{outermost, part_at};
pub use graph::{Doubt, Term};
pub use outline::{Outline, binding_form};
pub use shapes::Inferred;
pub use solver::Extent;
pub use trail::{Link, Trail};
pub use unify::Failure;

use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Con, Types};
use graph::Graph;
use rustc_hash::FxHashMap;
use solver::{Entries, Solver};

/// A variable that would have to be two things, or to hold itself.
#[derive(Clone, Debug)]
pub struct Clash {
    /// The term at which solving came upon it. [`blame`] finds a better one.
    pub node: NodeId,
    pub failure: Failure,
}

/// The equation that [`Extent::postponed`] left until last.
#[derive(Clone, Debug)]
pub struct Postponed {
    /// The term's own type, and the one that its surroundings expect.
    pub terms: [Term; 2],
    pub failure: Option<Failure>,
}

/// The types of a program's terms. It refers to the [`Types`] that it was made with, so it must not outlive
/// a [`Types::scratch`] that it was made in.
#[derive(Debug)]
pub struct Solution {
    graph: Graph,
    entries: Entries,
    clashes: Vec<Clash>,
    /// The equations that failed, with those that only repeat a clash.
    failures: u32,
    postponed: Option<Postponed>,
    /// See [`shapes::letters`].
    letters: FxHashMap<Con, u32>,
}

pub fn infer(program: &Program, types: &mut Types) -> Solution {
    Solution { letters: shapes::letters(&program.tree), ..Solver::new(program, types, None).solve() }
}

/// [`infer`] for a part of the program, in time that does not depend on the rest.
pub fn infer_part(program: &Program, types: &mut Types, extent: Extent) -> Solution {
    Solver::new(program, types, Some(extent)).solve()
}

impl Solution {
    /// At least one for each conflict.
    pub fn clashes(&self) -> &[Clash] {
        &self.clashes
    }

    pub fn postponed(&self) -> Option<&Postponed> {
        self.postponed.as_ref()
    }

    /// The type of an expression or a pattern. A node of another sort has none.
    pub fn term_of(&self, node: NodeId) -> Option<Term> {
        self.entries.get(node).map(|entry| entry.term)
    }
}
