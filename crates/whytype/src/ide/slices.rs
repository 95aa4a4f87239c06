//! The slices of a term's types, and of the sides of a problem.

use super::Finding;
use crate::messages::{self, errors};
use crate::model::{Error, Explanation, Query, Slice};
use crate::program::Program;
use crate::slice::{self, AskedPaths, FocusedType, ProblemSide};
use crate::types::{Ty, Types};

pub fn slice(
    program: &Program,
    types: &mut Types,
    focused: FocusedType,
    query: &Query,
) -> Result<Slice, Error> {
    slice_inside(program, types, &[], focused, query, &AskedPaths::default())
}

/// See [`slice::answer`].
pub fn slice_inside(
    program: &Program,
    types: &mut Types,
    wholes: &[Ty],
    focused: FocusedType,
    query: &Query,
    default: &AskedPaths,
) -> Result<Slice, Error> {
    let answer = slice::answer(program, types, wholes, focused, query, default).map_err(errors::query)?;
    Ok(messages::slice(program, answer, query.rules == Some(true)))
}

pub fn explain(program: &Program, types: &mut Types, finding: &Finding) -> Option<Explanation> {
    let sides = sides_of(program, types, finding);
    let slices = sides.iter().map(|side| slice_side(program, types, side, &Query::default()).ok());
    Some(Explanation {
        diagnostic: finding.diagnostic.clone(),
        sides: slices.collect::<Option<_>>()?,
        headings: sides.iter().map(|side| messages::heading(side.kind).into()).collect(),
        kinds: sides.iter().map(|side| side.kind).collect(),
    })
}

pub fn explain_side(
    program: &Program,
    types: &mut Types,
    findings: &[Finding],
    diagnostic: u32,
    side: u32,
    query: &Query,
) -> Result<Slice, Error> {
    let sides =
        findings.get(diagnostic as usize).map_or(Vec::new(), |finding| sides_of(program, types, finding));
    let side = sides.get(side as usize).ok_or_else(|| errors::no_side(diagnostic, side))?;
    slice_side(program, types, side, query)
}

fn sides_of(program: &Program, types: &mut Types, finding: &Finding) -> Vec<ProblemSide> {
    finding.problem.as_ref().map_or(Vec::new(), |problem| slice::sides_of(program, types, problem))
}

/// Slices a side by the usual rules, or as it was checked if they would hide the clash.
fn slice_side(
    program: &Program,
    types: &mut Types,
    side: &ProblemSide,
    query: &Query,
) -> Result<Slice, Error> {
    let lawful = FocusedType { as_checked: false, ..side.focused };
    let known = AskedPaths { needs_known: true, ..side.clash.clone() };
    slice_inside(program, types, &[], lawful, query, &known)
        .or_else(|_| slice_inside(program, types, &[], side.focused, query, &side.clash))
}
