//! Finds the outermost constructors at which two types clash.

use crate::check::{Fault, Problem};
use crate::model::Side;
use crate::program::Program;
use crate::slice::{Place, Request, Subject};
use crate::syntax::{Kind, NodeId, Sort};
use crate::types::{Con, Types};

/// Pairs of components compared. Types that double can clash in exponentially many places.
const MOST_PAIRS: usize = 300;

/// The types that a problem is about, each with its heading and the components to ask about.
pub struct Disagreement {
    pub sides: Vec<(Subject, &'static str, Request)>,
}

impl Disagreement {
    pub fn of(program: &Program, types: &mut Types, problem: &Problem) -> Disagreement {
        let (tree, node) = (&program.tree, problem.node);
        let own =
            |focus: NodeId| Subject { as_checked: true, ..Subject::of(program, focus, Side::Synthesis) };
        let only = |subject, request| Disagreement { sides: vec![(subject, "Has type", request)] };
        let outermost = || Request { parts: Some(vec![String::new()]), ..Request::default() };
        let (subjects, headings) = match problem.fault {
            Fault::Mismatch { own: ty, expected } => {
                let expected = Subject { side: Side::Analysis, ty: expected, ..own(node) };
                ([Subject { ty, ..own(node) }, expected], ["Has type", "Expected type"])
            }
            Fault::Branches(first, second) => {
                let headings = match (tree.kind(node), tree.sort(node)) {
                    (Kind::If, _) => ["The then branch", "The else branch"],
                    (Kind::Case, _) => ["One arm", "A later arm"],
                    (Kind::Append, _) => ["The left list", "The right list"],
                    (_, Sort::Pattern) => ["One pattern", "A later pattern"],
                    _ => ["One element", "A later element"],
                };
                ([own(first), own(second)], headings)
            }
            Fault::Comparison => {
                ([0, 1].map(|side| own(tree.child(node, side))), ["The left side", "The right side"])
            }
            Fault::ComparesFunctions => {
                let has_function =
                    |&operand: &NodeId| types.shapes.has_function(program.facts(operand).own.shape);
                let operand = tree.children(node).iter().copied().find(has_function);
                return only(own(operand.unwrap_or(node)), Request::default());
            }
            Fault::MissingLabel => return only(own(tree.child(node, 0)), Request::default()),
            Fault::ArgumentCount { parameter, .. } => {
                let focus = tree.child(node, 1);
                let subject = Subject { side: Side::Analysis, ty: parameter, ..own(focus) };
                return Disagreement { sides: vec![(subject, "Expected type", outermost())] };
            }
            _ => return Disagreement { sides: Vec::new() },
        };
        let requests = clash(program, types, subjects);
        let sides = subjects.into_iter().zip(headings).zip(requests);
        Disagreement {
            sides: sides.map(|((subject, heading), request)| (subject, heading, request)).collect(),
        }
    }
}

/// For each of two inconsistent types, the components to ask about.
fn clash(program: &Program, types: &mut Types, subjects: [Subject; 2]) -> [Request; 2] {
    let mut requests = [(); 2].map(|()| Request { parts: Some(Vec::new()), ..Request::default() });
    let mut waiting = vec![(subjects.map(Place::root), Vec::new())];
    let mut pairs = 0;
    while let Some((places, mut above)) = waiting.pop() {
        pairs += 1;
        let shapes = places.each_ref().map(|place| place.ty.shape);
        // A recursive type leads back to a pair that is already being compared.
        if above.contains(&shapes) {
            continue;
        }
        above.push(shapes);
        let [left, right] = unfold(program, types, places, &mut requests);
        let inner =
            if pairs < MOST_PAIRS { inner_clashes(types, [&left, &right], &mut requests) } else { None };
        match inner {
            Some(inner) => waiting.extend(inner.into_iter().rev().map(|places| (places, above.clone()))),
            None => [left, right]
                .into_iter()
                .zip(&mut requests)
                .for_each(|(place, request)| ask(request, place, true)),
        }
    }
    requests
}

fn ask(request: &mut Request, place: Place, is_clashing: bool) {
    request.clashing.extend(is_clashing.then(|| place.path.clone()));
    request.parts.get_or_insert_default().push(place.path);
}

/// Opens the aliases, except that a sum goes by its name when that is enough to tell it from the other side.
fn unfold(
    program: &Program,
    types: &mut Types,
    places: [Place; 2],
    requests: &mut [Request; 2],
) -> [Place; 2] {
    let heads = places.each_ref().map(|place| types.shapes.expose(place.ty.shape));
    let names = places.each_ref().map(|place| match types.con(place.ty) {
        Con::Alias(binder) if place.is_named(program, types) => Some(program.tree.name(binder)),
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
        if keeps_name { place } else { place.unfold(program, types, &mut requests[side - 1]) }
    })
}

/// The pairs of children that are inconsistent, or `None` if the constructors themselves clash.
fn inner_clashes(
    types: &mut Types,
    [left, right]: [&Place; 2],
    requests: &mut [Request; 2],
) -> Option<Vec<[Place; 2]>> {
    let (con, widths) = (types.con(left.ty), [left, right].map(|place| types.width(place.ty)));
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
                        None => lacks_variant(types, requests, side, [this, other], position),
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
    let is_explained = !positions.is_empty() || requests.iter().any(|request| !request.clashing.is_empty());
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
    requests: &mut [Request; 2],
    side: usize,
    [has, lacks]: [&Place; 2],
    position: usize,
) {
    if requests[side].clashing.len() >= MOST_PAIRS / 10 {
        return;
    }
    ask(&mut requests[side], has.part(types, position), true);
    for position in 0..types.width(lacks.ty).min(MOST_PAIRS / 10) {
        ask(&mut requests[1 - side], lacks.part(types, position), false);
    }
}
