//! Finds the code that explains a type, or a part of one.
//!
//! Invariant: replace everything outside the slice with holes, check again, and the focus still has at least
//! the part of its type that was asked about; replace anything more, and it does not. A query is a set
//! of reasons, and a slice is a minimal set of nodes in which they all hold. Only [`recheck`] checks again.
//! docs/slices.md has the cases where two laws contradict each other.

mod alternatives;
mod assumptions;
mod circuit;
mod derivation;
mod grounds;
mod holds;
mod print_program;
mod print_type;
mod query;
mod question;
mod recheck;
mod rule_words;
mod select;
mod steps;
mod terms;
mod unknowns;
mod view;

pub use assumptions::name_kind;
pub use print_program::print_program;
pub use print_type::{describe_type, print_type};
pub use query::{Place, Request};
pub use terms::Terms;

use crate::model::{Error, Query, Side, Slice};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Ty, Types};
use alternatives::Found;
use circuit::{Circuit, GateId};
use grounds::Grounds;
use holds::{Available, Holds};
use question::Question;
use recheck::{Recheck, Rechecked};
use select::Search;

/// A type to explain, and the term that it belongs to.
#[derive(Clone, Copy, Debug)]
pub struct Subject {
    pub focus: NodeId,
    pub side: Side,
    pub ty: Ty,
    /// Explain the type exactly as the checker used it. Otherwise the parts that no slice could keep show
    /// as `?`: those that are expected of the focus only because of the focus itself.
    pub as_checked: bool,
}

impl Subject {
    pub fn of(program: &Program, focus: NodeId, side: Side) -> Subject {
        let facts = program.facts(focus);
        let ty = if side == Side::Synthesis { facts.own } else { facts.expected };
        Subject { focus, side, ty, as_checked: false }
    }
}

/// Answers `query` about `subject`. `unasked` is what a query with neither text nor parts asks.
pub fn answer(
    program: &Program,
    types: &mut Types,
    subject: Subject,
    query: &Query,
    unasked: &Request,
) -> Result<Slice, Error> {
    answer_inside(program, types, &[], subject, query, unasked)
}

/// [`answer`] for a part of the types `wholes`, widest first. Its slice lies inside theirs.
pub fn answer_inside(
    program: &Program,
    types: &mut Types,
    wholes: &[Ty],
    subject: Subject,
    query: &Query,
    unasked: &Request,
) -> Result<Slice, Error> {
    let question = Question::read(program, types, wholes, subject, query, unasked)?;
    let mut circuit = question.circuit(program, types);
    let recheck = Recheck::if_needed(program, types, &question, &circuit);
    let all = query.all == Some(true);
    let Found { terms, number, more } = find(program, types, &question, &mut circuit, recheck.as_ref(), all);

    // A slice that was settled by checking may hold for reasons that the whole program does not have.
    let rechecked = recheck
        .filter(|_| !circuit.holds(&types.reasons, &question.last().roots, &terms))
        .and_then(|recheck| recheck.as_program(&terms));
    let Grounds { spans, assumptions, steps } = match rechecked {
        Some(Rechecked { program, mut types, question }) => {
            let circuit = question.circuit(&program, &types);
            Grounds::of(&program, &mut types, &question, &circuit, &terms, all)
        }
        None => Grounds::of(program, types, &question, &circuit, &terms, all),
    };
    let (view, asked) = question.view(question.last());
    Ok(Slice {
        focus: program.span(subject.focus),
        ty: question.folded.print(program, types),
        query: view.print_query(program, types, &asked),
        tokens: view.tokens(program, types, &asked, &unasked.clashing),
        spans,
        assumptions,
        steps,
        unknowns: unknowns::causes(program, types, view.unknowns(&asked)),
        alternative: number,
        more,
        terms,
    })
}

/// The slice for the last stage of `question`, or `all` that contributes to it.
fn find(
    program: &Program,
    types: &Types,
    question: &Question,
    circuit: &mut Circuit,
    recheck: Option<&Recheck>,
    all: bool,
) -> Found {
    let stages: Vec<(Vec<GateId>, u32)> = (question.stages.iter())
        .map(|stage| (circuit.gates_of(&types.reasons, &stage.roots), stage.alternative))
        .collect();
    loop {
        let search = Search::new(&program.tree, circuit, question.subject.focus);
        if all {
            let mut terms = search.everything(&stages[stages.len() - 1].0);
            if recheck.is_some() {
                terms = terms.join(&alternatives::narrow(&search, recheck, &stages).0.terms);
            }
            return Found { terms, number: 0, more: false };
        }
        let (found, kept) = alternatives::narrow(&search, recheck, &stages);
        if !circuit.give_up_omitting(&kept) {
            return found;
        }
    }
}

/// Whether the type shows as more than `?`.
pub fn is_known(program: &Program, types: &mut Types, subject: Subject) -> bool {
    let available = Available::to(program, subject);
    let mut holds = Holds::new(|rule, node| available.has(rule, node));
    let definition = types.unalias(subject.ty);
    [subject.ty, definition]
        .iter()
        .any(|&ty| !ty.is_unknown() && holds.holds(&types.reasons, types.reason(ty)))
}
