//! Finds the code that settles an inferred type, or that makes a conflict.
//!
//! A [`Trail`] is a slice to start from. It is pruned by checking and solving what is left of it afresh, so the
//! laws hold by construction, as far as the budget goes.

mod conflict;
mod goal;
mod light;
mod prune;
mod sliced;
mod steps;

pub use conflict::{Conflict, conflict, conflict_side};

use super::parts::AskedParts;
use super::resolved::ResolvedQuery;
use super::{AskedPaths, FocusedType, QueryError};
use crate::infer::{self, Doubt, Extent, Outline, Solution, Term, Trail};
use crate::model::{Query, Side, Terms, TypeToken};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::view::View;
use crate::types::{Con, Shape, Ty, Types};
use prune::{Pruning, Trial};

/// The nodes that are checked and solved for one question, which take a fraction of a second.
const BUDGET: usize = 2_000_000;

/// A slice of an inferred type, before it is put into words.
pub struct Traced {
    pub focus: NodeId,
    /// Analysis, for the side of a conflict that is expected.
    pub side: Side,
    pub ty: String,
    pub query: String,
    pub tokens: Vec<TypeToken>,
    pub terms: Terms,
    /// In order.
    pub lit: Vec<NodeId>,
    asked: AskedParts,
    /// The components that were asked about.
    pub parts: Vec<Part>,
    /// The weightiest reason for a `?` in the type.
    pub doubt: Option<Doubt>,
    subject: Subject,
    /// The slice in which the steps have their types. For the side of a conflict, that of both sides.
    solved: Terms,
}

pub struct Part {
    pub path: String,
    pub con: Con,
    pub trail: Trail,
    /// For a variable, the other places that have it as their type.
    pub sharing: Vec<NodeId>,
}

/// Which type is asked about.
#[derive(Clone, Copy)]
struct Subject {
    focus: NodeId,
    /// A side of the conflict at the focus, which is then fitted to its surroundings last.
    side: Option<usize>,
    shape: Shape,
}

impl Subject {
    fn solve(self, program: &Program, types: &mut Types, outline: Outline, nodes: &[NodeId]) -> Solution {
        let (pieces, postponed) = (outline.pieces(nodes), self.side.map(|_| self.focus));
        infer::infer_part(program, types, Extent { outline, pieces: &pieces, kept: Some(nodes), postponed })
    }

    fn solve_all(self, program: &Program, types: &mut Types) -> Solution {
        let tree = &program.tree;
        match self.side {
            None => infer::infer(program, types),
            Some(_) => {
                let nodes: Vec<NodeId> = tree.descendants(tree.root()).collect();
                self.solve(program, types, Outline::of(tree), &nodes)
            }
        }
    }

    fn term(self, solution: &Solution) -> Option<Term> {
        match self.side {
            Some(side) => Some(solution.postponed()?.terms[side]),
            None => solution.term_of(self.focus),
        }
    }

    fn judged_side(self) -> Side {
        if self.side == Some(1) { Side::Analysis } else { Side::Synthesis }
    }

    fn focused(self) -> FocusedType {
        FocusedType { focus: self.focus, side: Side::Synthesis, ty: Ty::of(self.shape), as_checked: true }
    }

    /// A focus that is omitted takes any type, and so answers nothing.
    fn is_answered_by(self, trial: &mut Trial, types: &Types, view: &View, asked: &[bool]) -> bool {
        let subject = Subject { focus: trial.focus, ..self };
        let solution = subject.solve_all(trial.program, trial.types);
        let term = subject.term(&solution).filter(|_| trial.keeps_focus);
        let found = term.map_or(Shape::UNKNOWN, |term| solution.read(trial.types, [term])[0].shape);
        goal::is_met(types, view, asked, trial, found)
    }
}

/// Answers `query` about the type `shape` that was inferred for `focus`.
pub fn answer(
    program: &Program,
    types: &mut Types,
    whole: (&Solution, Outline),
    (focus, shape): (NodeId, Shape),
    query: &Query,
) -> Result<Traced, QueryError> {
    answer_about(program, types, whole, Subject { focus, side: None, shape }, query, &AskedPaths::default())
}

fn answer_about(
    program: &Program,
    types: &mut Types,
    (whole, outline): (&Solution, Outline),
    subject: Subject,
    query: &Query,
    default: &AskedPaths,
) -> Result<Traced, QueryError> {
    let (tree, focus) = (&program.tree, subject.focus);
    let resolved = ResolvedQuery::read(program, types, &[], subject.focused(), query, default)?;
    let (view, mut asked) = resolved.view(resolved.last());
    goal::ask_every_place(types, view, &mut asked);
    let trails_in = |types: &mut Types, solution: &Solution, all| match subject.term(solution) {
        Some(term) => solution.trails(program, types, (focus, term), view, &asked, all),
        None => vec![(Trail::new(), None); asked.len()],
    };
    let proposed = trails_in(types, whole, false);
    let start =
        outline.enclose(tree, proposed.iter().flat_map(|it| &it.0).map(|link| link.node).chain([focus]));
    let pruning = Pruning { program, outline, focus, keeps_frame: true, budget: BUDGET };
    let mut kept = pruning.least(&start, &|trial| subject.is_answered_by(trial, types, view, &asked));
    let all = query.all == Some(true);
    if all {
        let others = trails_in(types, whole, true).into_iter().flat_map(|(trail, _)| trail);
        kept = outline.enclose(tree, others.map(|link| link.node).chain(kept));
    }

    let solution = subject.solve(program, types, outline, &kept);
    let is_narrowed = asked.contains(&false);
    let mut parts = Vec::new();
    for (at, (mut trail, _)) in
        trails_in(types, &solution, all).into_iter().enumerate().filter(|it| asked[it.0])
    {
        trail.retain(|link| kept.binary_search(&link.node).is_ok());
        let sharing = proposed[at].1.map_or(Vec::new(), |variable| {
            whole.sharing(variable, outline.nodes(tree, &[outline.piece_of(tree, focus)]).into_iter())
        });
        parts.push(Part { path: view.path(at), con: types.con(view.components[at].ty), trail, sharing });
    }
    let is_about_variable = is_narrowed || asked.len() == 1;
    let sharing = parts.iter().flat_map(|part| &part.sharing).copied().filter(|_| is_about_variable);
    let lit = light::Light::of(program, &kept, focus, parts.iter().map(|part| &part.trail));
    Ok(Traced {
        focus,
        ty: resolved.folded.print(program, types),
        query: view.print_query(program, types, &asked),
        tokens: view.tokens(program, types, &asked, &default.clashing),
        terms: prune::terms(tree, focus, &kept),
        lit: lit.with_leaves(program, &kept).with(sharing).nodes(),
        asked: AskedParts::new(view, &asked),
        side: subject.judged_side(),
        doubt: subject.term(whole).and_then(|term| whole.read(types, [term])[0].doubt),
        parts,
        subject,
        solved: prune::terms(tree, focus, &kept),
    })
}
