//! Chooses the term of a conflict that is most likely to be the mistake.
//!
//! A suspect is left out of its surroundings, and the definitions around it are solved again. It is the odd one
//! out if they then agree with each other.

use super::{Clash, Extent, Failure, Link, Outline, Solution, Trail, infer_part};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Shape, Types};

/// The suspects that are tried before the conflict is left where solving came upon it.
const MOST_TRIED: usize = 4;

/// A conflict, as seen from one term: first its own type, and then the one that is expected of it.
#[derive(Clone, Debug)]
pub struct Blame {
    pub node: NodeId,
    pub sides: [BlameSide; 2],
    /// Whether a type would have to hold itself.
    pub is_cycle: bool,
}

#[derive(Clone, Debug)]
pub struct BlameSide {
    pub shape: Shape,
    /// See [`Solution::positions`].
    pub positions: Vec<usize>,
    pub trail: Trail,
}

struct Suspect {
    node: NodeId,
    /// The equations that still fail without it.
    failures: u32,
    weight: i32,
    /// The whole of its two types, and where they clash.
    sides: Option<([Shape; 2], [Vec<usize>; 2])>,
}

/// `slice` is the least code with the conflict of `clash`, in order. About `budget` nodes are solved.
pub fn blame(
    program: &Program,
    types: &mut Types,
    (whole, outline): (&Solution, Outline),
    clash: &Clash,
    slice: &[NodeId],
    budget: usize,
) -> Blame {
    let pieces = outline.pieces(slice);
    let sliced = Extent { outline, pieces: &pieces, kept: Some(slice), postponed: None };
    let solution = infer_part(program, types, sliced);
    let found = match solution.clashes().first() {
        Some(first) => seen_from(program, types, &solution, first.node, &first.failure),
        None => seen_from(program, types, whole, clash.node, &clash.failure),
    };
    let is_suspect = |link: &&Link| link.rule.is_none() && slice.binary_search(&link.node).is_ok();
    let mut links: Vec<&Link> = found.sides.iter().flat_map(|side| &side.trail).filter(is_suspect).collect();
    links.sort_by_key(|link| link.node);
    links.dedup_by_key(|link| link.node);

    let room = budget / links.len().max(1);
    let around = outline.with_named(program, &pieces, room);
    let around = around.or_else(|| (outline.size(&program.tree, &pieces) <= room).then(|| pieces.clone()));
    let mut suspects = Vec::new();
    for link in links {
        let mut suspect = Suspect {
            node: link.node,
            failures: 0,
            weight: weight(program, outline, clash, link),
            sides: None,
        };
        if let Some(pieces) = &around {
            let solution = infer_part(
                program,
                types,
                Extent { outline, pieces, kept: None, postponed: Some(link.node) },
            );
            let Some(failure) = solution.postponed().and_then(|it| it.failure.as_ref()) else { continue };
            suspect.failures = solution.failures;
            suspect.sides = Some((shapes(types, &solution, failure), solution.positions(failure)));
        }
        suspects.push(suspect);
    }
    suspects.sort_by_key(|suspect| (suspect.failures, -suspect.weight));
    let confirm = |suspect: Suspect| {
        let solution = infer_part(program, types, Extent { postponed: Some(suspect.node), ..sliced });
        let failure = solution.postponed()?.failure.as_ref()?;
        let mut blame = seen_from(program, types, &solution, suspect.node, failure);
        if let Some((shapes, _)) = suspect.sides.filter(|sides| sides.1 == solution.positions(failure)) {
            blame.sides.iter_mut().zip(shapes).for_each(|(side, shape)| side.shape = shape);
        }
        Some(blame)
    };
    suspects.into_iter().take(MOST_TRIED).find_map(confirm).unwrap_or(found)
}

fn shapes(types: &mut Types, solution: &Solution, failure: &Failure) -> [Shape; 2] {
    solution.read(types, solution.compared(failure)).map(|inferred| inferred.shape)
}

fn seen_from(
    program: &Program,
    types: &mut Types,
    solution: &Solution,
    node: NodeId,
    failure: &Failure,
) -> Blame {
    let [own, expected] = shapes(types, solution, failure);
    let [own_positions, expected_positions] = solution.positions(failure);
    let [own_trail, expected_trail] = solution.clash_trails(program, types, node, failure);
    let sides = [
        BlameSide { shape: own, positions: own_positions, trail: own_trail },
        BlameSide { shape: expected, positions: expected_positions, trail: expected_trail },
    ];
    Blame { node, sides, is_cycle: failure.is_cycle() }
}

fn weight(program: &Program, outline: Outline, clash: &Clash, link: &Link) -> i32 {
    let tree = &program.tree;
    2 * i32::from(link.node == clash.node)
        + i32::from(outline.piece_of(tree, link.node) == outline.piece_of(tree, clash.node))
}
