//! Finds the sides of a problem, and the outermost constructors at which their types clash.

use super::{AskedPaths, FocusedType, Place};
use crate::check::{Fault, Problem};
use crate::model::{Side, SideKind};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::syntax::ast::{Expression, Form};
use crate::types::{Con, Types};

/// Pairs of components compared. Types that double can clash in exponentially many places.
const MOST_PAIRS: usize = 300;

/// One of the types that a problem is about.
pub struct ProblemSide {
    pub kind: SideKind,
    pub focused: FocusedType,
    /// The components to ask about.
    pub clash: AskedPaths,
}

/// The term's own side comes first, and branches are in source order.
pub fn sides_of(program: &Program, types: &mut Types, problem: &Problem) -> Vec<ProblemSide> {
    use SideKind::*;
    let (tree, node) = (&program.tree, problem.node);
    let own =
        |focus: NodeId| FocusedType { as_checked: true, ..FocusedType::of(program, focus, Side::Synthesis) };
    let expected_of = |focus, ty| FocusedType { side: Side::Analysis, ty, ..own(focus) };
    let whole = |focus| vec![ProblemSide { kind: Has, focused: own(focus), clash: AskedPaths::default() }];
    let (focused, kinds) = match (&problem.fault, tree.expression(node)) {
        (&Fault::Mismatch { own: ty, expected }, _) => {
            ([FocusedType { ty, ..own(node) }, expected_of(node, expected)], [Has, Expected])
        }
        (&Fault::Branches(first, second), _) => {
            let kinds = match tree.form(node) {
                Form::Expression(Expression::If(_)) => [ThenBranch, ElseBranch],
                Form::Expression(Expression::Case(_)) => [EarlierArm, LaterArm],
                Form::Expression(Expression::Append(_)) => [LeftList, RightList],
                Form::Pattern(_) => [EarlierPattern, LaterPattern],
                _ => [EarlierElement, LaterElement],
            };
            ([own(first), own(second)], kinds)
        }
        (Fault::Comparison, Expression::Binary(_, operands)) => {
            ([own(operands.left), own(operands.right)], [LeftOperand, RightOperand])
        }
        (Fault::ComparesFunctions, Expression::Binary(_, operands)) => {
            let has_function =
                |&operand: &NodeId| types.shapes.has_function(program.facts(operand).own.shape);
            return whole([operands.left, operands.right].into_iter().find(has_function).unwrap_or(node));
        }
        (Fault::MissingLabel, Expression::Projection(projection)) => return whole(projection.tuple),
        (&Fault::ExtendsNonTuple(operand), _) => return whole(operand),
        (&Fault::ArgumentCount { parameter, .. }, Expression::Call(call)) => {
            let clash = AskedPaths { parts: Some(vec![String::new()]), ..AskedPaths::default() };
            return vec![ProblemSide {
                kind: Expected,
                focused: expected_of(call.argument, parameter),
                clash,
            }];
        }
        _ => return Vec::new(),
    };
    let sides = kinds.into_iter().zip(focused).zip(clash(program, types, focused));
    sides.map(|((kind, focused), clash)| ProblemSide { kind, focused, clash }).collect()
}

/// For each of two inconsistent types, the components to ask about.
fn clash(program: &Program, types: &mut Types, focused: [FocusedType; 2]) -> [AskedPaths; 2] {
    let mut paths = [(); 2].map(|()| AskedPaths { parts: Some(Vec::new()), ..AskedPaths::default() });
    let mut waiting = vec![(focused.map(Place::root), Vec::new())];
    let mut pairs = 0;
    while let Some((places, mut above)) = waiting.pop() {
        pairs += 1;
        let shapes = places.each_ref().map(|place| place.ty.shape);
        // A recursive type leads back to a pair that is already being compared.
        if above.contains(&shapes) {
            continue;
        }
        above.push(shapes);
        let [left, right] = unfold(program, types, places, &mut paths);
        let inner = if pairs < MOST_PAIRS { inner_clashes(types, [&left, &right], &mut paths) } else { None };
        match inner {
            Some(inner) => waiting.extend(inner.into_iter().rev().map(|places| (places, above.clone()))),
            None => {
                [left, right].into_iter().zip(&mut paths).for_each(|(place, paths)| ask(paths, place, true))
            }
        }
    }
    paths
}

fn ask(paths: &mut AskedPaths, place: Place, is_clashing: bool) {
    paths.clashing.extend(is_clashing.then(|| place.path.clone()));
    paths.parts.get_or_insert_default().push(place.path);
}

/// Opens the aliases, except that a sum goes by its name when that is enough to tell it from the other side.
fn unfold(
    program: &Program,
    types: &mut Types,
    places: [Place; 2],
    paths: &mut [AskedPaths; 2],
) -> [Place; 2] {
    let [left, right] = places.each_ref().map(|place| types.con(place.ty));
    // Two instances of one alias differ in their arguments.
    if matches!(left, Con::Instance(_)) && left == right {
        return places;
    }
    let heads = places.each_ref().map(|place| types.shapes.expose(place.ty.shape));
    let names = places.each_ref().map(|place| match types.con(place.ty) {
        Con::Alias(binder) if place.is_named(program, types) => Some(program.tree.name(binder)),
        Con::Instance(family) => Some(program.tree.spell(types.shapes.family(family).name)),
        _ => None,
    });
    let is_sum = heads.map(|head| types.shapes.con(head) == Con::Sum);
    let variants = heads.map(|head| {
        let mut names: Vec<_> =
            types.shapes.children(head).iter().map(|&variant| types.shapes.name(variant)).collect();
        names.sort();
        names
    });
    let both_named = names[0].is_some() && names[1].is_some() && names[0] != names[1];
    let names_suffice = is_sum[0] != is_sum[1] || both_named && variants[0] != variants[1];
    let mut side = 0;
    places.map(|place| {
        side += 1;
        let keeps_name = names_suffice && is_sum[side - 1] && names[side - 1].is_some();
        if keeps_name { place } else { place.unfold(program, types, &mut paths[side - 1]) }
    })
}

/// The pairs of children that are inconsistent, or `None` if the constructors themselves clash.
fn inner_clashes(
    types: &mut Types,
    [left, right]: [&Place; 2],
    paths: &mut [AskedPaths; 2],
) -> Option<Vec<[Place; 2]>> {
    let (con, widths) =
        (types.con(left.ty), [left, right].map(|place| types.shapes.shown_width(place.ty.shape)));
    let is_label = |con| matches!(con, Con::Label(_));
    let has_hole_label = [left, right].iter().any(|place| types.shapes.name(place.ty.shape).is_none());
    let agree =
        con.same(types.con(right.ty)) || is_label(con) && is_label(types.con(right.ty)) && has_hole_label;
    let mut positions: Vec<[usize; 2]> = Vec::new();
    match con {
        Con::Sum if agree => {
            for (side, [this, other]) in [[left, right], [right, left]].into_iter().enumerate() {
                for position in 0..widths[side] {
                    let Some(name) = types.shapes.name(types.shapes.child(this.ty.shape, position)) else {
                        continue;
                    };
                    match types.shapes.position(other.ty.shape, name) {
                        Some(found) => positions.extend((side == 0).then_some([position, found])),
                        None if types.shapes.is_open(other.ty.shape) => {}
                        None => lacks_variant(types, paths, side, [this, other], position),
                    }
                }
            }
        }
        _ if agree && widths[0] == widths[1] => {
            positions.extend((0..widths[0]).map(|position| [position; 2]))
        }
        _ => return None,
    }
    positions.retain(|&[first, second]| {
        let shapes = &mut types.shapes;
        shapes.join(shapes.child(left.ty.shape, first), shapes.child(right.ty.shape, second)).is_none()
    });
    positions.truncate(MOST_PAIRS);
    let is_explained = !positions.is_empty() || paths.iter().any(|paths| !paths.clashing.is_empty());
    is_explained.then(|| {
        positions
            .into_iter()
            .map(|[first, second]| [left.part(types, first), right.part(types, second)])
            .collect()
    })
}

/// One sum has a variant, and it takes all the variants of the other to show that it lacks it.
fn lacks_variant(
    types: &mut Types,
    paths: &mut [AskedPaths; 2],
    side: usize,
    [has, lacks]: [&Place; 2],
    position: usize,
) {
    if paths[side].clashing.len() >= MOST_PAIRS / 10 {
        return;
    }
    ask(&mut paths[side], has.part(types, position), true);
    for position in 0..types.width(lacks.ty).min(MOST_PAIRS / 10) {
        ask(&mut paths[1 - side], lacks.part(types, position), false);
    }
}
