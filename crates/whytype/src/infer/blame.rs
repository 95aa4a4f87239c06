//! Chooses the term of a conflict that is most likely to be the mistake.
//!
//! A suspect is left out of its surroundings, and the definitions around it are solved again. It is the odd one
//! out if they then agree with each other. Earlier definitions were sound until this one used them, so they
//! come last, and so does a term of whose type only a part clashes.

use super::solver::Solver;
use super::{Extent, Failure, Link, Outline, Solution, Trail, binding_form, infer_part, outermost, part_at};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::syntax::ast::{Expression, Pattern};
use crate::types::{Con, Shape, Ty, Types};

/// The suspects that are tried before the conflict is left where solving came upon it.
const MOST_TRIED: usize = 4;

/// A conflict, as seen from one term: first its own type, and then the one that is expected of it.
#[derive(Clone, Debug)]
pub struct Blame {
    pub node: NodeId,
    pub sides: [BlameSide; 2],
    /// Whether a type would have to hold itself.
    pub is_cycle: bool,
    /// Whether the two types are compared at the term. Otherwise only what clashes is known of them.
    pub is_meeting_place: bool,
}

#[derive(Clone, Debug)]
pub struct BlameSide {
    pub shape: Shape,
    /// See [`Solution::positions`].
    pub positions: Vec<usize>,
    /// It starts at the term.
    pub trail: Trail,
}

struct Suspect {
    link: Link,
    /// The side of the conflict on whose trail it lies, and where.
    place: (usize, usize),
    /// The equations that still fail without it.
    failures: u32,
    /// The whole of its two types, and where they clash.
    sides: Option<([Shape; 2], [Vec<usize>; 2])>,
}

/// `slice` is the least code with the conflict that was `first_seen`, in order. About `budget` nodes are solved.
pub fn blame(
    program: &Program,
    types: &mut Types,
    outline: Outline,
    first_seen: Blame,
    slice: &[NodeId],
    budget: usize,
) -> Blame {
    let (tree, pieces) = (&program.tree, outline.pieces(slice));
    let solve_slice = |types: &mut Types, postponed| {
        infer_part(program, types, Extent { outline, pieces: &pieces, kept: Some(slice), postponed })
    };
    let meeting_at = |types: &mut Types, node| {
        let solution = solve_slice(types, Some(node));
        let failure = solution.postponed()?.failure.as_ref()?;
        Some(Blame::at(program, types, &solution, (node, failure), usize::MAX).0)
    };
    let first = solve_slice(types, None).clashes().first().map(|first| first.node);
    let found = first.and_then(|node| meeting_at(types, node));
    let found = found.unwrap_or(first_seen);

    // A variable is never wrong to be bound, but only to be used.
    let is_suspect = |link: &Link| {
        link.rule.is_none()
            && slice.binary_search(&link.node).is_ok()
            && !matches!(tree.pattern(link.node), Pattern::Variable(_))
    };
    let mut suspects: Vec<Suspect> = Vec::new();
    for (side, BlameSide { trail, .. }) in found.sides.iter().enumerate() {
        let links = trail.iter().enumerate().skip(side).filter(|(_, link)| is_suspect(link));
        suspects.extend(links.map(|(at, &link)| Suspect {
            link,
            place: (side, at),
            failures: 0,
            sides: None,
        }));
    }
    let room = budget / (2 * suspects.len()).max(1);
    let around = outline.with_named(program, &pieces, room);
    let around = around.or_else(|| (outline.size(tree, &pieces) <= room).then(|| pieces.clone()));
    let Some(around) = around else { return found };
    let extent = Extent { outline, pieces: &around, kept: None, postponed: None };
    suspects.retain_mut(|suspect| suspect.try_without(program, types, extent, &found));
    let piece = outline.piece_of(tree, found.node);
    suspects.sort_by_cached_key(|suspect| {
        let node = suspect.link.node;
        (
            outline.piece_of(tree, node) != piece,
            suspect.link.depth > 0,
            suspect.failures,
            suspect.innocence(program, types),
            node != found.node,
        )
    });
    let confirm = |suspect: Suspect| {
        let Some(mut blame) = meeting_at(types, suspect.link.node) else {
            return suspect.moved(types, &found);
        };
        let positions = blame.sides.each_ref().map(|side| side.positions.clone());
        if let Some((shapes, _)) = suspect.sides.filter(|sides| sides.1 == positions) {
            blame.sides.iter_mut().zip(shapes).for_each(|(side, shape)| side.shape = shape);
        }
        Some(blame)
    };
    suspects.into_iter().take(MOST_TRIED).find_map(confirm).unwrap_or(found)
}

impl Blame {
    /// The conflict as seen from the `node` at which `failure` was found, and whether each trail fitted in `room`.
    pub fn at(
        program: &Program,
        types: &mut Types,
        solution: &Solution,
        (node, failure): (NodeId, &Failure),
        room: usize,
    ) -> (Blame, bool) {
        let [own, expected] = solution.compared(types, failure);
        let [own_positions, expected_positions] = solution.positions(failure);
        let [own_trail, expected_trail] = solution.clash_trails(program, types, node, failure, room);
        let sides = [
            BlameSide { shape: own, positions: own_positions, trail: own_trail.0 },
            BlameSide { shape: expected, positions: expected_positions, trail: expected_trail.0 },
        ];
        (
            Blame { node, sides, is_cycle: failure.is_cycle(), is_meeting_place: true },
            own_trail.1 && expected_trail.1,
        )
    }
}

impl Suspect {
    /// Solves `extent` without the suspect, and says whether the conflict can be seen from there.
    fn try_without(&mut self, program: &Program, types: &mut Types, extent: Extent, found: &Blame) -> bool {
        let extent = Extent { postponed: Some(self.link.node), ..extent };
        let mut solution = infer_part(program, types, extent);
        if let Some(failure) = solution.postponed().and_then(|postponed| postponed.failure.as_ref()) {
            self.sides = Some((solution.compared(types, failure), solution.positions(failure)));
        } else if let Some(blame) = self.moved(types, found) {
            // Without it, its definition would be general, and would agree with every use.
            solution = Solver::new(program, types, Some(extent)).with_stand_in(blame.sides[1].shape).solve();
        } else {
            return false;
        }
        self.failures = solution.failures;
        true
    }

    /// Less for what students more often have to change: a call where a function is wanted, a value that is
    /// written out, or the inside of a definition. A name that `let` defines only passes on what it was given.
    fn innocence(&self, program: &Program, types: &Types) -> i8 {
        let (tree, node) = (&program.tree, self.link.node);
        let is_defined = |binder| matches!(tree.expression(binding_form(tree, binder)), Expression::Let(_));
        let wanted = self.sides.as_ref().map(|([_, expected], _)| *expected);
        let form = match tree.expression(node) {
            Expression::Variable(_) if program.facts(node).binder.is_some_and(is_defined) => 1,
            Expression::Call(_) if wanted.is_some_and(|shape| types.shapes.con(shape) == Con::Arrow) => -3,
            Expression::Literal(_)
            | Expression::List(_)
            | Expression::Cons(_)
            | Expression::Append(_)
            | Expression::Tuple(_)
            | Expression::Fun(_)
            | Expression::Binary(..) => -1,
            _ => 0,
        };
        form - i8::from(self.sides.is_none())
    }

    /// The conflict as seen from a suspect inside a definition. The other type arrives only with a use of that
    /// definition, so the two never meet there, and nothing is known of them but what clashes.
    fn moved(&self, types: &mut Types, found: &Blame) -> Option<Blame> {
        if self.link.depth > 0 || found.is_cycle {
            return None;
        }
        let (side, at) = self.place;
        let [near, far] = [&found.sides[side], &found.sides[1 - side]];
        let back = near.trail[..=at].iter().rev().chain(far.trail.iter().skip(1)).copied().collect();
        let mut sides = [(near, near.trail[at..].to_vec()), (far, back)].map(|(side, trail)| {
            let part = part_at(types, Ty::of(side.shape), &side.positions);
            BlameSide { shape: outermost_constructor(types, part), positions: Vec::new(), trail }
        });
        for link in &mut sides[1].trail[..=at] {
            link.is_inward = !link.is_inward;
        }
        if !self.link.is_inward {
            sides.reverse();
        }
        Some(Blame { node: self.link.node, sides, is_cycle: false, is_meeting_place: false })
    }
}

fn outermost_constructor(types: &mut Types, ty: Ty) -> Shape {
    let head = outermost(types, ty).shape;
    let shapes = &mut types.shapes;
    if !matches!(shapes.con(head), Con::Arrow | Con::List | Con::Tuple | Con::Instance(_)) {
        return ty.shape;
    }
    let mut parts = shapes.children(head).to_vec();
    for part in &mut parts {
        let label = Some(shapes.con(*part)).filter(|con| matches!(con, Con::Label(_)));
        *part = label.map_or(Shape::UNKNOWN, |label| shapes.make(label, &[Shape::UNKNOWN]));
    }
    shapes.make(shapes.con(head), &parts)
}
