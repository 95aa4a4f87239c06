//! Works out the parts of a join or a substitution, when they are first asked for.

use super::{Parts, Recipe, Ty, Types, Why};
use crate::syntax::NodeId;
use crate::types::{Con, Reason, Shape};

impl Types {
    pub(super) fn lazy(&mut self, shape: Shape, reason: Reason, origin: NodeId, recipe: Recipe) -> Ty {
        if self.shapes.children(shape).is_empty() {
            return self.leaf_because(shape, reason, origin);
        }
        self.recipes.push(recipe);
        let parts = Parts::Lazy(self.recipes.len() as u32 - 1);
        self.push(shape, Why { reason, guard: Reason::ALWAYS, origin, parts })
    }

    /// Works out a part of a recipe. Chains of joins are long, so this keeps its own stack.
    pub(super) fn force(&mut self, recipe: u32, position: u32) {
        if self.forced.get((recipe, position)).is_some() {
            return;
        }
        let (mut next, mut waiting) = (Some((recipe, position)), Vec::new());
        while let Some(key) = next
            && self.shapes.spend(1)
        {
            let (recipe, position) = (self.recipes[key.0 as usize], key.1 as usize);
            let inputs = self.inputs(recipe, position);
            let unforced = inputs.iter().flatten().find_map(|&(ty, position)| match self.why(ty).parts {
                Parts::Lazy(inner) => {
                    Some((inner, position? as u32)).filter(|&key| self.forced.get(key).is_none())
                }
                _ => None,
            });
            if unforced.is_some() {
                waiting.push(key);
                next = unforced;
                continue;
            }
            let inputs =
                inputs.map(|input| input.map(|(ty, at)| at.map_or(ty, |at| self.forced_part(ty, at))));
            let part = match (recipe, inputs) {
                (Recipe::Join { site, .. }, [Some(left), Some(right)]) => self.join_at(site, left, right),
                (Recipe::Substitute { body, depth, substitution }, [Some(part), _]) => {
                    Some(self.substitute(part, depth + u32::from(self.con(body).binds()), substitution))
                }
                (_, [left, right]) => left.or(right),
            };
            self.forced.insert(key, part.unwrap_or(Ty::FREE).why);
            next = waiting.pop();
        }
    }

    /// What a part of a recipe is made from: types, each with the position to take from it, if any.
    fn inputs(&mut self, recipe: Recipe, position: usize) -> [Option<(Ty, Option<usize>)>; 2] {
        let (shape, sides) = match recipe {
            Recipe::Substitute { body, .. } => return [Some((body, Some(position))), None],
            Recipe::Join { shape, sides, .. } => (shape, sides),
        };
        sides.map(|side| match self.shapes.con(shape) {
            Con::Alias(_) => Some((side, matches!(self.con(side), Con::Alias(_)).then_some(0))),
            con @ Con::Instance(_) => (self.con(side) == con).then_some((side, Some(position))),
            Con::Sum => match self.shapes.children(shape).get(position) {
                Some(&variant) => {
                    Some((side, Some(self.shapes.position(side.shape, self.shapes.name(variant)?)?)))
                }
                None => (!self.shapes.is_open(side.shape)).then(|| (side, Some(self.width(side)))),
            },
            _ => Some((side, Some(position))),
        })
    }
}
