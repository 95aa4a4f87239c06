//! Conflicts, as they are reported and explained.

use super::inference::{Solved, tell};
use crate::messages::{self, errors};
use crate::model::{Diagnostic, Error, Explanation, Query, Severity, SideKind, Slice};
use crate::program::Program;
use crate::slice::inferred::{self, Conflict};
use crate::types::Types;

const SIDES: [SideKind; 2] = [SideKind::InferredHas, SideKind::InferredExpected];

pub fn conflicts(program: &Program, types: &mut Types, solved: &Solved) -> Vec<Diagnostic> {
    let reported = solved.conflicts(program, types).iter();
    reported.map(|it| types.scratch(|types| diagnostic(program, types, &it.conflict))).collect()
}

fn diagnostic(program: &Program, types: &mut Types, Conflict { blame, .. }: &Conflict) -> Diagnostic {
    let tree = &program.tree;
    let call = tree.parent(blame.node).filter(|_| tree.is_empty_argument(blame.node));
    Diagnostic {
        severity: Severity::Warning,
        code: "conflict",
        message: messages::conflicts::message(program, types, blame),
        span: program.span(call.unwrap_or(blame.node)),
        hint: Some(messages::conflicts::why_it_passes(program, types, blame)),
    }
}

pub fn explain_conflict(
    program: &Program,
    types: &mut Types,
    solved: &Solved,
    position: usize,
) -> Option<Explanation> {
    let conflict = solved.conflict(program, types, position)?;
    let sides =
        [0, 1].map(|side| conflict_side(program, types, solved, position, side, &Query::default())?.ok());
    Some(Explanation {
        diagnostic: diagnostic(program, types, conflict),
        sides: sides.into_iter().collect::<Option<_>>()?,
        headings: SIDES.map(|kind| messages::heading(kind).into()).into(),
        kinds: SIDES.into(),
    })
}

/// `None` if there is no such side.
pub fn conflict_side(
    program: &Program,
    types: &mut Types,
    solved: &Solved,
    position: usize,
    side: usize,
    query: &Query,
) -> Option<Result<Slice, Error>> {
    let conflict = solved.conflict(program, types, position).filter(|_| side < SIDES.len())?;
    let traced = inferred::conflict_side(program, types, solved.outline, conflict, side, query);
    Some(traced.map_err(errors::query).and_then(|traced| tell(program, types, solved, traced, query)))
}
