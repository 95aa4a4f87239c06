//! Whether the type that is inferred in a slice has all that a query asks about.

use super::prune::Trial;
use crate::types::view::{Shown, View};
use crate::types::{Con, Shape, Shapes, Types};
use rustc_hash::{FxHashMap, FxHashSet};

/// To ask about a variable is to ask about every place that it has in the type.
pub fn ask_every_place(types: &Types, view: &View, asked: &mut [bool]) {
    let con = |at: usize| types.con(view.components[at].ty);
    let is_variable = |con: &Con| matches!(con, Con::Variable(_));
    let variables: FxHashSet<Con> =
        (0..asked.len()).filter(|&at| asked[at]).map(con).filter(is_variable).collect();
    for place in (0..asked.len()).filter(|&at| variables.contains(&con(at))) {
        std::iter::successors(Some(place), |&at| view.components[at].parent).for_each(|at| asked[at] = true);
    }
}

/// Whether `found`, a type of `trial`, has the components of `view` that are `asked` about.
pub fn is_met(types: &Types, view: &View, asked: &[bool], trial: &mut Trial, found: Shape) -> bool {
    let (shapes, original) = (&mut trial.types.shapes, trial.original);
    let mut twins = vec![Shape::UNKNOWN; asked.len()];
    let mut variables: FxHashMap<Con, Shape> = FxHashMap::default();
    twins[0] = found;
    for (at, component) in view.components.iter().enumerate().filter(|&(at, _)| asked[at]) {
        let (con, twin, children) = (types.con(component.ty), twins[at], component.children.clone());
        let is_name = component.shown == Shown::Plain || view.asks_name(at, asked);
        let is_there = match (component.shown, con) {
            (Shown::Unknown | Shown::Cut, _) => true,
            (_, Con::Variable(_)) => {
                variables.insert(con, twin).is_none_or(|earlier| earlier == twin && twin != Shape::UNKNOWN)
            }
            (_, Con::Alias(binder)) if is_name => {
                matches!(shapes.con(twin), Con::Alias(it) if original(it) == binder)
            }
            (_, Con::Instance(_)) if is_name => {
                let named = shapes.unalias(twin);
                if component.shown == Shown::Plain {
                    children.zip(shapes.children(named)).for_each(|(child, &part)| twins[child] = part);
                }
                let name = |shapes: &Shapes, shape| match shapes.con(shape) {
                    Con::Instance(family) => Some(shapes.family(family).name),
                    _ => None,
                };
                name(shapes, named) == name(&types.shapes, component.ty.shape)
            }
            (_, Con::Alias(_) | Con::Instance(_)) => {
                twins[children.start] = twin;
                true
            }
            (_, Con::Free(binder)) => {
                matches!(shapes.con(shapes.unalias(twin)), Con::Free(it) if original(it) == binder)
            }
            (_, Con::Sum) => {
                let sum = shapes.expose(twin);
                for variant in children {
                    let name = types.shapes.name(view.components[variant].ty.shape);
                    let position = name.and_then(|name| shapes.position(sum, name));
                    twins[variant] = position.map_or(Shape::UNKNOWN, |position| shapes.child(sum, position));
                }
                shapes.con(sum) == Con::Sum
                    && !(shapes.is_open(sum) && view.asks_closedness(types, at, asked))
            }
            _ => {
                let head =
                    if matches!(con, Con::Rec(_)) { shapes.unalias(twin) } else { shapes.expose(twin) };
                children.zip(shapes.children(head)).for_each(|(child, &part)| twins[child] = part);
                shapes.con(head).same(con) && shapes.children(head).len() == types.width(component.ty)
            }
        };
        if !is_there {
            return false;
        }
    }
    true
}
