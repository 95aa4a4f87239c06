//! Which casts could fail at all. When none could, that is the answer, and no input need be tried.

use super::goal::Goal;
use super::live::{Dead, Liveness};
use super::target::{Target, definitions};
use crate::eval::{Casts, library_entry};
use crate::program::Program;
use crate::syntax::ast::{Expression, Form, Let, Literal, Pattern};
use crate::syntax::{NodeId, Op};
use crate::types::{Con, Shape, Shapes, Types};
use rustc_hash::FxHashSet;

/// Why no run fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// No cast checks the problem that was asked about.
    NoCast,
    Safe,
    Dead(Dead),
}

#[derive(Debug)]
pub struct Suspects {
    /// By node: the top-level variables through which a suspect cast can be reached, and the casts' terms.
    leads: Vec<bool>,
    /// Whether code that can run tells one number or string from another.
    pub values_matter: bool,
}

impl Suspects {
    pub fn find(
        program: &Program,
        types: &mut Types,
        casts: &Casts,
        targets: &[Target],
        goal: &Goal,
    ) -> Result<Suspects, Proof> {
        let tree = &program.tree;
        let live =
            Liveness::new(program, types, casts, targets.iter().filter_map(Target::variable).collect());
        let mut sites = Vec::new();
        for (_, cast) in casts.inserted().filter(|(_, cast)| !live.is_opaque(cast.site)) {
            if can_fail(&mut types.shapes, cast.from.shape, cast.to.shape) {
                sites.push(cast.site);
            }
        }
        let is_checked = sites.iter().any(|&site| live.dead(site).is_none());
        match *goal {
            Goal::Mismatch(node) => sites.retain(|&site| site == node),
            // The branches only get tags, so it takes a check somewhere else to fail.
            Goal::Branches(node) => sites = is_checked.then_some(node).into_iter().collect(),
            Goal::Conflict(ref conflict) if is_checked => sites.clone_from(&conflict.nodes),
            Goal::Conflict(_) => sites.clear(),
            Goal::Unchecked => return Err(Proof::NoCast),
            Goal::Any => {}
        }
        let cause = sites.iter().find_map(|&site| live.dead(site));
        sites.retain(|&site| live.dead(site).is_none());
        if sites.is_empty() {
            return Err(cause.map_or(Proof::Safe, Proof::Dead));
        }
        let mut running = tree.descendants(tree.root()).filter(|&node| live.dead(node).is_none());
        let values_matter = running.any(|node| tells_values_apart(program, node));
        Ok(Suspects { leads: leads(program, &sites), values_matter })
    }

    /// The program's result is always tried, since a run of the program as it stands may fail.
    pub fn include(&self, target: &Target) -> bool {
        target.variable().is_none_or(|variable| self.leads[variable.index()])
    }
}

fn leads(program: &Program, sites: &[NodeId]) -> Vec<bool> {
    let tree = &program.tree;
    let mut leads = vec![false; tree.node_count()];
    sites.iter().for_each(|site| leads[site.index()] = true);
    for Let { pattern, definition, .. } in definitions(tree) {
        let mut code = tree.descendants(pattern).chain(tree.descendants(definition));
        if code
            .any(|node| leads[node.index()] || program.facts(node).binder.is_some_and(|it| leads[it.index()]))
        {
            tree.descendants(pattern).for_each(|node| leads[node.index()] = true);
        }
    }
    leads
}

/// The library counts, since some of its functions compare and some refuse certain arguments.
fn tells_values_apart(program: &Program, node: NodeId) -> bool {
    use Op::*;
    match program.tree.form(node) {
        Form::Expression(Expression::Binary(op, _)) => !matches!(
            op,
            Add | Subtract
                | Multiply
                | Concat
                | And
                | Or
                | FloatAdd
                | FloatSubtract
                | FloatMultiply
                | FloatDivide
                | FloatPower
        ),
        Form::Pattern(Pattern::Literal(Literal::Int | Literal::Float | Literal::String)) => true,
        _ => library_entry(program, node).is_some(),
    }
}

/// Whether a cast, or any part that it splits into, checks something that is not already known.
fn can_fail(shapes: &mut Shapes, from: Shape, to: Shape) -> bool {
    /// Past this the answer is yes, which only leaves the question to the search.
    const MOST_PAIRS: usize = 10_000;
    shapes.renew_budget();
    let (mut waiting, mut seen) = (vec![(from, to)], FxHashSet::default());
    while let Some(pair) = waiting.pop() {
        if pair.0 == pair.1 || !seen.insert(pair) {
            continue;
        }
        let (from, to) = (shapes.expose(pair.0), shapes.expose(pair.1));
        let (froms, tos) = (shapes.children(from).to_vec(), shapes.children(to).to_vec());
        match (shapes.con(from), shapes.con(to)) {
            _ if seen.len() > MOST_PAIRS => return true,
            (_, Con::Unknown) => {}
            (Con::Arrow, Con::Arrow) => waiting.extend([(tos[0], froms[0]), (froms[1], tos[1])]),
            (Con::Sum, Con::Sum) if !shapes.is_open(from) => {
                for variant in froms {
                    match shapes.name(variant).and_then(|name| shapes.position(to, name)) {
                        Some(position) => waiting.push((variant, tos[position])),
                        None if shapes.is_open(to) => {}
                        None => return true,
                    }
                }
            }
            (from, to) if from != Con::Sum && from.same(to) && froms.len() == tos.len() => {
                waiting.extend(froms.into_iter().zip(tos));
            }
            _ => return true,
        }
    }
    false
}
