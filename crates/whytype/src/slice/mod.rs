//! Finds the code that explains a type, or a part of one.
//!
//! Invariant: replace everything outside the slice with holes, check again, and the focus still has at least
//! the part of its type that was asked about; replace anything more, and it does not. A query is a set
//! of reasons, and a slice is a minimal set of nodes in which they all hold. Only [`recheck`] checks again.
//! docs/slices.md has the cases where two laws contradict each other.

mod alternatives;
mod assumptions;
mod available;
mod circuit;
mod clash;
mod derivation;
mod drawing;
mod evidence;
mod flow;
pub mod inferred;
mod judgements;
mod kept;
mod light;
mod outline;
mod parts;
mod paths;
mod premises;
mod print_program;
mod pruner;
mod recheck;
mod resolved;
mod select;
mod shares;
mod sliced;
mod terms;

pub use assumptions::name_kind;
pub use clash::{ProblemSide, sides_of};
pub use evidence::{Evidence, Light, ShownStep};
pub use judgements::{Judged, RuleSite};
pub use paths::{AskedPaths, Place};
pub use premises::{Claim, alias_defined_as, definition_of, is_partial, surrounding};
pub use print_program::print_program;

use crate::limits::Limit;
use crate::model::{Query, Side, TypeToken};
use crate::program::Program;
use crate::syntax::{NodeId, Tree};
use crate::types::{Holds, Ty, Types};
use alternatives::Found;
use available::Available;
use circuit::{Circuit, GateId};
use parts::AskedParts;
use recheck::{Recheck, Rechecked};
use resolved::ResolvedQuery;
use select::Search;

const MOST_UNKNOWNS: usize = 12;

/// Why a query has no answer.
#[derive(Debug)]
pub enum QueryError {
    Limit(Limit),
    NotAType {
        text: String,
        written: Box<Tree>,
    },
    /// A query given by paths has no `text`.
    NotAPart {
        text: Option<String>,
        ty: String,
    },
}

/// A type to explain, and the term that it belongs to.
#[derive(Clone, Copy, Debug)]
pub struct FocusedType {
    pub focus: NodeId,
    pub side: Side,
    pub ty: Ty,
    /// Explain the type exactly as the checker used it. Otherwise the parts that no slice could keep show
    /// as `?`: those that are expected of the focus only because of the focus itself.
    pub as_checked: bool,
}

impl FocusedType {
    pub fn of(program: &Program, focus: NodeId, side: Side) -> FocusedType {
        let facts = program.facts(focus);
        let ty = if side == Side::Synthesis { facts.own } else { facts.expected };
        FocusedType { focus, side, ty, as_checked: false }
    }
}

/// A slice that still lacks its words. Its fields are those of a [`crate::Slice`].
pub struct Answer {
    pub focused: FocusedType,
    pub ty: String,
    pub query: String,
    pub tokens: Vec<TypeToken>,
    pub evidence: Evidence,
    /// The nodes that made each `?` that was asked about.
    pub unknowns: Vec<NodeId>,
    pub alternative: u32,
    pub more: bool,
}

/// Answers `query` about `focused`. `default` is what a query with neither text nor parts asks.
/// If the type is a part of the types `wholes`, widest first, its slice lies inside theirs.
pub fn answer(
    program: &Program,
    types: &mut Types,
    wholes: &[Ty],
    focused: FocusedType,
    query: &Query,
    default: &AskedPaths,
) -> Result<Answer, QueryError> {
    let resolved = ResolvedQuery::read(program, types, wholes, focused, query, default)?;
    let circuit = resolved.circuit(program, types);
    let recheck = Recheck::if_needed(program, types, &resolved, &circuit);
    let all = query.all == Some(true);
    let Found { slice, number, more } = find(program, &resolved, &circuit, recheck.as_ref(), all);

    let (view, asked) = resolved.view(resolved.last());
    let parts = AskedParts::new(view, &asked);
    // A slice that was settled by checking may have types and reasons that the whole program does not have.
    let rechecked = recheck
        .filter(|_| !all || !resolved.last().reasons().all(|root| slice.values[circuit.gate(root) as usize]))
        .and_then(|recheck| recheck.as_program(&slice.terms));
    let evidence = match rechecked {
        Some(Rechecked { program, mut types, resolved }) => {
            let circuit = resolved.circuit(&program, &types);
            let slice = circuit.evaluated(slice.terms);
            Evidence::of(&program, &mut types, (query, &parts), (&resolved, &circuit), &slice)
        }
        None => Evidence::of(program, types, (query, &parts), (&resolved, &circuit), &slice),
    };
    let mut unknowns: Vec<NodeId> = view.unknowns(&asked).filter_map(|ty| types.origin(ty)).collect();
    unknowns.sort();
    unknowns.dedup();
    unknowns.truncate(MOST_UNKNOWNS);
    Ok(Answer {
        focused,
        ty: resolved.folded.print(program, types),
        query: view.print_query(program, types, &asked),
        tokens: view.tokens(program, types, &asked, &default.clashing),
        evidence,
        unknowns,
        alternative: number,
        more,
    })
}

/// The slice for the last goal of `resolved`, or `all` that contributes to it.
fn find(
    program: &Program,
    resolved: &ResolvedQuery,
    circuit: &Circuit,
    recheck: Option<&Recheck>,
    all: bool,
) -> Found {
    let goals: Vec<(Vec<GateId>, u32)> = (resolved.goals.iter())
        .map(|goal| (goal.reasons().map(|root| circuit.gate(root)).collect(), goal.alternative))
        .collect();
    let search = Search::new(&program.tree, circuit, resolved.focused.focus);
    if !all {
        return alternatives::narrow(&search, recheck, &goals);
    }
    let everything = search.everything(&goals[goals.len() - 1].0);
    // A slice that is settled by checking may keep terms that no reason names.
    let settled = recheck.map_or(Vec::new(), |recheck| alternatives::every(&search, recheck, &goals));
    let terms = settled.iter().fold(everything, |all, terms| all.join(terms));
    Found { slice: circuit.evaluated(terms), number: 0, more: false }
}

/// Whether the type shows as more than `?`.
pub fn is_known(program: &Program, types: &mut Types, focused: FocusedType) -> bool {
    let available = Available::to(program, focused);
    let mut holds = Holds::new(|rule, node| available.has(rule, node));
    let definition = types.unalias(focused.ty);
    [focused.ty, definition]
        .iter()
        .any(|&ty| !ty.is_unknown() && holds.holds(&types.reasons, types.reason(ty)))
}
