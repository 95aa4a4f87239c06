//! The way by which one component travels from its source to the focus.

use super::derivation::{Derivation, Derived};
use super::shares::PartSet;
use crate::model::Span;
use crate::program::Program;
use crate::syntax::{Kind, NodeId};
use crate::types::Rule;

pub const MOST_STOPS: usize = 64;
/// Steps followed for one component. Some, such as an `if`, make no stop.
const MOST_STEPS: usize = 2_000;

pub struct Flow {
    pub source: NodeId,
    /// From the source on.
    pub stops: Vec<Span>,
    pub is_shortened: bool,
}

/// Follows `part` from the step `first`, which speaks of the code at `end`, back to one of `sources`. Those
/// are positions of kept nodes.
pub fn flow(
    program: &Program,
    derivation: &Derivation,
    sources: &[usize],
    (first, end): (usize, Span),
    part: PartSet,
) -> Option<Flow> {
    let shares = derivation.shares;
    let mut sources = sources.iter().copied().filter(|&at| shares.shares[at].introduces & part != 0);
    let any_source = sources.clone().next()?;
    let (mut stops, mut position, mut steps_left) = (vec![end], first, MOST_STEPS);
    while steps_left > 0 && stops.len() < MOST_STOPS - 3 {
        let step = &derivation.steps[position];
        stops.extend(stops_of(step).into_iter().flatten().map(|node| token_span(program, node)));
        let Some(next) = next_step(derivation, step, part) else { break };
        (position, steps_left) = (next, steps_left - 1);
    }
    let source = sources.find(|&at| derivation.owners[at] as usize == position).unwrap_or(any_source);
    let source = shares.kept.nodes[source];
    stops.push(token_span(program, source));
    stops.dedup();
    if program.span(source) == end {
        stops.truncate(1);
    }
    stops.reverse();
    let is_shortened = next_step(derivation, &derivation.steps[position], part).is_some();
    Some(Flow { source, stops, is_shortened })
}

/// The names that a step passes through, nearest to the focus first.
fn stops_of(step: &Derived) -> [Option<NodeId>; 3] {
    let is_name = matches!(step.why.rule, Rule::Constructor | Rule::ConstructorResult | Rule::TypeBinder);
    [step.why.binder.and(Some(step.claim.node)), step.why.binder, is_name.then_some(step.why.form)]
}

/// Of two premises that carry `part`, the later is nearer to its source: a type that is given to a function,
/// or the declaration of a constructor.
fn next_step(derivation: &Derivation, step: &Derived, part: PartSet) -> Option<usize> {
    if step.share.introduces & part != 0 {
        return None;
    }
    let premises = derivation.premises(step).iter().rev().filter_map(|&claim| derivation.step_of(claim));
    premises.map(|premise| premise as usize).find(|&premise| {
        let Derived { claim, why, .. } = &derivation.steps[premise];
        let named = if why.binder.is_some() { claim.node } else { why.form };
        derivation.shares.of(named).carries & part != 0
    })
}

/// The first token that lights up for `node`, or all of a negative number.
pub fn token_span(program: &Program, node: NodeId) -> Span {
    let is_number = matches!(program.tree.kind(node), Kind::Int | Kind::Float);
    let first = program.lit_tokens(node).next().filter(|_| !is_number);
    first.map_or_else(|| program.span(node), |position| program.span_of(program.tree.tokens[position].bytes))
}
