//! Finds the code that explains a type, or a part of one.
//!
//! Invariant: replace everything outside the slice with holes, check again, and the focus still has at least
//! the part of its type that was asked about; replace anything more, and it does not. Nothing here checks
//! again: a query is a set of reasons, and a slice is a minimal set of nodes in which they all hold.

mod alternatives;
mod assumptions;
mod circuit;
mod derivation;
mod holds;
mod print_program;
mod print_type;
mod query;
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

use crate::api::{Error, Query, Side, Slice};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Reason, Ty, Types};
use alternatives::Found;
use circuit::Circuit;
use derivation::Derivation;
use holds::{Available, Holds};
use select::Search;
use view::{Opened, View};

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
    let available = Available::to(program, subject);
    let mut holds = available.is_partial(program).then(|| Holds::new(|rule, node| available.has(rule, node)));
    let wider = query.within.as_deref().unwrap_or_default();
    let mut requests = Vec::new();
    for query in wider.iter().chain([query]) {
        requests.push(Request::read(program, types, subject, query)?.unwrap_or_else(|| unasked.clone()));
    }
    let written = query.unfolded.iter().flatten();
    let unfolded: Vec<&String> =
        requests.iter().flat_map(|request| &request.unfolded).chain(written).collect();
    let folded = View::new(program, types, subject, Opened::default(), holds.as_mut());
    let parts: Vec<&String> = requests.iter().flat_map(|request| request.parts.iter().flatten()).collect();
    let view = if unfolded.is_empty() && parts.iter().all(|path| folded.find(path).is_some()) {
        folded.clone()
    } else {
        View::new(program, types, subject, Opened { unfolded: &unfolded, asked: &parts }, holds.as_mut())
    };

    // Each stage is answered inside the one before, starting from the whole type as it is first shown.
    let mut stages = Vec::new();
    for &ty in wholes {
        let whole = View::new(program, types, Subject { ty, ..subject }, Opened::default(), holds.as_mut());
        stages.push((whole.reasons(types, &whole.everything()), 0));
    }
    stages.push((folded.reasons(types, &folded.everything()), 0));
    let mut asked = Vec::new();
    for (request, query) in requests.iter().zip(wider.iter().chain([query])) {
        asked = view
            .asked(types, request)
            .ok_or_else(|| query::not_a_part(query, &folded.print(program, types)))?;
        stages.push((view.reasons(types, &asked), query.alternative.unwrap_or(0)));
    }
    if let Some(limit) = types.shapes.exceeded {
        return Err(Error::limit(limit));
    }
    let mut circuit =
        Circuit::new(program, &types.reasons, available, stages.iter().flat_map(|stage| &stage.0));
    let all = query.all == Some(true);
    let roots = &stages[stages.len() - 1].0;
    let found = loop {
        let search = Search::new(&program.tree, &circuit, subject.focus);
        let gates = |roots: &[Reason]| {
            roots.iter().map(|&root| circuit.gate(&types.reasons, root)).collect::<Vec<_>>()
        };
        if all {
            break Found { terms: search.everything(&gates(roots)), number: 0, more: false };
        }
        let (found, kept) =
            alternatives::narrow(&search, stages.iter().map(|(roots, number)| (gates(roots), *number)));
        if !circuit.give_up_omitting(&kept) {
            break found;
        }
    };

    let derivation = Derivation::new(program, &types.reasons, &circuit, &found.terms, roots, all);
    Ok(Slice {
        focus: program.span(subject.focus),
        ty: folded.print(program, types),
        query: view.print_query(program, types, &asked),
        tokens: view.tokens(program, types, &asked, &unasked.clashing),
        spans: derivation.light(program, subject.focus, &found.terms),
        assumptions: assumptions::used(program, types, &derivation, &found.terms),
        steps: steps::steps(program, &derivation),
        unknowns: unknowns::causes(program, types, view.unknowns(&asked)),
        alternative: found.number,
        more: found.more,
        terms: found.terms,
    })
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
