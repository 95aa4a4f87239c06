//! The least code that has a conflict, and its two sides.

use super::light::{Light, leaves};
use super::prune::{self, Pruning, Trial};
use super::{BUDGET, Part, Subject, Traced, answer_about};
use crate::infer::{self, Blame, Clash, Extent, Outline, Solution};
use crate::model::{Query, Terms};
use crate::program::Program;
use crate::slice::parts::AskedParts;
use crate::slice::resolved::ResolvedQuery;
use crate::slice::{AskedPaths, Place, QueryError};
use crate::syntax::NodeId;
use crate::types::{Con, Types};

/// The nodes that are checked and solved for all of a program's conflicts together.
const SHARED_BUDGET: usize = 8_000_000;

#[derive(Clone, Debug)]
pub struct Conflict {
    pub blame: Blame,
    /// The nodes of its slice, in order, but for the definitions before them that it omits.
    pub nodes: Vec<NodeId>,
}

impl Conflict {
    pub fn terms(&self, program: &Program) -> Terms {
        prune::terms(&program.tree, self.blame.node, &self.nodes)
    }
}

pub fn conflict(
    program: &Program,
    types: &mut Types,
    whole: (&Solution, Outline),
    clash: &Clash,
) -> Conflict {
    let (solution, outline) = whole;
    let budget = BUDGET.min(SHARED_BUDGET / solution.clashes().len().max(1));
    let (seen, is_whole) = Blame::at(program, types, solution, (clash.node, &clash.failure), budget / 2);
    let start =
        outline.enclose(&program.tree, seen.sides.iter().flat_map(|side| &side.trail).map(|link| link.node));
    if !is_whole {
        return Conflict { blame: seen, nodes: start };
    }
    // Where the search has to look beyond the trail, other conflicts are no substitute for this one.
    let has_conflict = |trial: &mut Trial| {
        let is_on_trail = |clash: &Clash| {
            !trial.is_beyond_start || start.binary_search(&(trial.original)(clash.node)).is_ok()
        };
        infer::infer(trial.program, trial.types).clashes().iter().any(is_on_trail)
    };
    let has_same_clash = |trial: &mut Trial| {
        let found = infer::infer(trial.program, trial.types);
        found.clashes().iter().any(|other| (trial.original)(other.node) == clash.node)
    };
    let pruning = Pruning { program, outline, focus: clash.node, keeps_frame: false, budget };
    let mut nodes = pruning.least(&start, &has_conflict);
    // Omitting a `_` or a label changes what the rest means, and can make a conflict that the program does not have.
    let extent = Extent { outline, pieces: &outline.pieces(&nodes), kept: Some(&nodes), postponed: None };
    if infer::infer_part(program, types, extent).clashes().is_empty() {
        nodes = pruning.least(&start, &has_same_clash);
    }
    Conflict { blame: infer::blame(program, types, outline, seen, &nodes, budget), nodes }
}

/// Answers `query` about the marked term's own type (`side` 0), or about the one that is expected of it.
/// A query with neither text nor parts asks about the clash.
pub fn conflict_side(
    program: &Program,
    types: &mut Types,
    outline: Outline,
    conflict: &Conflict,
    side: usize,
    query: &Query,
) -> Result<Traced, QueryError> {
    let (Conflict { blame, nodes }, focus) = (conflict, conflict.blame.node);
    let subject = Subject { focus, side: Some(side), shape: blame.sides[side].shape };
    let (clash, con) = clashing(program, types, subject, &blame.sides[side].positions);
    let asks_parts = query.text.is_some() || query.parts.as_ref().is_some_and(|parts| !parts.is_empty());
    if asks_parts && blame.is_meeting_place {
        let pieces = outline.pieces(nodes);
        let pieces = outline.with_named(program, &pieces, BUDGET).unwrap_or(pieces);
        let around = infer::infer_part(
            program,
            types,
            Extent { outline, pieces: &pieces, kept: None, postponed: Some(focus) },
        );
        return answer_about(program, types, (&around, outline), subject, query, &clash);
    }
    let resolved = ResolvedQuery::read(program, types, &[], subject.focused(), query, &clash)?;
    let (view, asked) = resolved.view(resolved.last());
    let mut trails = blame.sides.each_ref().map(|side| side.trail.clone());
    // The marked term is the first link of both. It belongs to its own side, and its surroundings to the other.
    trails.iter_mut().for_each(|trail| trail.retain(|link| nodes.binary_search(&link.node).is_ok()));
    let beyond = trails.each_ref().map(|trail| trail.iter().skip(1).copied().collect::<Vec<_>>());
    let [own, mut expected] =
        beyond.each_ref().map(|trail| Light::of(program, nodes, focus, [trail].into_iter()));
    expected.add_surroundings(&program.tree, focus);
    // What no trail passes through, such as the label of a tuple's only item, goes with the side that it stands on.
    let spare = leaves(&program.tree, nodes).filter(|&leaf| !own.has(leaf) && !expected.has(leaf));
    let (inside, outside): (Vec<_>, Vec<_>) = spare.partition(|&leaf| program.tree.contains(focus, leaf));
    let light = if side == 0 { own.with(inside) } else { expected.with(outside).without(focus) };
    let path = clash.clashing.last().cloned().unwrap_or_default();
    Ok(Traced {
        focus,
        ty: resolved.folded.print(program, types),
        query: view.print_query(program, types, &asked),
        tokens: view.tokens(program, types, &asked, &clash.clashing),
        terms: prune::terms(&program.tree, focus, &light.nodes()),
        lit: light.nodes(),
        asked: AskedParts::new(view, &asked),
        side: subject.judged_side(),
        parts: vec![Part { path, con, trail: std::mem::take(&mut trails[side]), sharing: Vec::new() }],
        doubt: None,
        subject,
        solved: conflict.terms(program),
    })
}

/// The component at these `positions`, and its constructor.
fn clashing(
    program: &Program,
    types: &mut Types,
    subject: Subject,
    positions: &[usize],
) -> (AskedPaths, Con) {
    let (mut paths, mut place) = (AskedPaths::default(), Place::root(subject.focused()));
    for &position in positions {
        while infer::outermost(types, place.ty).shape != place.ty.shape && !types.con(place.ty).binds() {
            place = place.unfold_once(program, types, &mut paths);
        }
        if position >= types.width(place.ty) || types.con(place.ty).binds() {
            break;
        }
        place = place.part(types, position);
        if let Con::Label(_) = types.con(place.ty) {
            place = place.part(types, 0);
        }
    }
    let head = types.shapes.expose(place.ty.shape);
    let con = types.shapes.con(head);
    // A sum goes by its name.
    let has_name = place.is_named(program, types) || matches!(types.con(place.ty), Con::Instance(_));
    if con != Con::Sum || !has_name {
        place = place.unfold(program, types, &mut paths);
    }
    let mut parts = vec![place.path.clone()];
    // What tells one sum from another, or a tuple from one as long, is the names in it.
    if matches!(types.con(place.ty), Con::Sum | Con::Tuple) {
        let named = (0..types.width(place.ty).min(30))
            .map(|position| place.part(types, position))
            .collect::<Vec<_>>();
        parts.extend(
            named.into_iter().filter(|part| types.shapes.name(part.ty.shape).is_some()).map(|part| part.path),
        );
    }
    (AskedPaths { parts: Some(parts), clashing: vec![place.path], ..paths }, con)
}
