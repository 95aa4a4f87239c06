//! Sums with parameters, such as `Option(a)`. The parts of such a type are its arguments, and a variant's payload
//! is made from the declaration when it is needed.

use super::graph::{Cause, Graph, Origin, SMALL, Term};
use crate::limits::INFERRED_COMPONENTS;
use crate::syntax::{Symbol, Tree};
use crate::types::{Con, Ty, Types};

/// `ty` without the names around it, but for that of a sum with parameters.
pub fn outermost(types: &mut Types, ty: Ty) -> Ty {
    let (named, head) = (types.unalias(ty), types.shapes.expose(ty.shape));
    let is_kept = matches!(types.con(named), Con::Instance(_)) && types.shapes.con(head) == Con::Sum;
    if is_kept { named } else { types.expose(named) }
}

/// The part of `ty` at these [positions](super::Solution::positions), or else the last on the way there.
pub fn part_at(types: &mut Types, mut ty: Ty, positions: &[usize]) -> Ty {
    for &position in positions {
        let head = outermost(types, ty);
        if position >= types.width(head) {
            return head;
        }
        ty = types.part(head, position);
        if let Con::Label(_) = types.con(ty) {
            ty = types.part(ty, 0);
        }
    }
    ty
}

impl Graph {
    /// The variants of the sum at `head`, in terms of its parameters if it has any.
    pub(super) fn variants(&self, types: &mut Types, head: Term) -> Ty {
        match self[head].con {
            Con::Instance(family) => types.expose(types.shapes.family(family).definition),
            _ => types.expose(self[head].written),
        }
    }

    /// What the variant `name` of the sum at `head` holds.
    pub(super) fn payload(
        &mut self,
        tree: &Tree,
        types: &mut Types,
        head: Term,
        name: Symbol,
    ) -> Option<Term> {
        let variants = self.variants(types, head);
        let position = types.shapes.position(variants.shape, name)?;
        let variant = Some(types.part(variants, position)).filter(|&variant| types.width(variant) == 1)?;
        let (declared, payload) = (types.part(variant, 0), self.variable(self[head].level));
        let mut room = if self.has_room_for(INFERRED_COMPONENTS) { INFERRED_COMPONENTS } else { SMALL };
        if self.expand(tree, types, head) {
            self.fill(tree, types, payload, declared, head, &mut room);
        }
        Some(payload)
    }

    /// Turns a new variable into `ty`, with the arguments of `instance` for its parameters. Where one of those
    /// stands inside a sum or a `forall`, the variable stays as it is.
    fn fill(&mut self, tree: &Tree, types: &mut Types, term: Term, ty: Ty, instance: Term, room: &mut usize) {
        let Con::Instance(family) = self[instance].con else { return self.write(tree, types, term, ty) };
        if !types.shapes.has_free_variable(ty.shape) {
            return self.write(tree, types, term, ty);
        }
        let head = outermost(types, ty);
        match types.con(head) {
            Con::Free(variable) => {
                match types.shapes.family(family).parameters.iter().position(|&it| it == variable) {
                    Some(at) => self.link(term, self.part(instance, at), Cause::Declared(types.reason(head))),
                    None => self.write(tree, types, term, ty),
                }
            }
            con @ (Con::Arrow | Con::List | Con::Tuple | Con::Instance(_)) if types.width(head) < *room => {
                *room -= types.width(head);
                self.shape(term, con, types.width(head), Origin::Reason(types.reason(head)));
                for (position, part) in self.parts(term).enumerate() {
                    let ty = self.label_from(types, part, head, position);
                    self.fill(tree, types, part, ty, instance, room);
                }
            }
            _ => {}
        }
    }
}
