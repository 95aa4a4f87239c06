//! Looks through aliases, `rec` and `forall`, by substituting for their variables.

use super::{Recipe, Substitution, Ty, Types};
use crate::types::{Con, Shape};

impl Types {
    pub fn unalias(&mut self, mut ty: Ty) -> Ty {
        while let Con::Alias(_) = self.con(ty) {
            ty = self.part(ty, 0);
        }
        ty
    }

    /// Expands aliases and unrolls `rec` until a constructor of values is at the head.
    pub fn expose(&mut self, ty: Ty) -> Ty {
        if matches!(self.con(ty), Con::Alias(_) | Con::Rec(_) | Con::Instance(_)) {
            self.unroll(ty)
        } else {
            ty
        }
    }

    fn unroll(&mut self, mut ty: Ty) -> Ty {
        loop {
            let head = self.unalias(ty);
            match self.con(head) {
                Con::Rec(_) | Con::Instance(_) if self.shapes.expose(head.shape) == Shape::UNKNOWN => {
                    return self.unknown(self.why(head).origin);
                }
                Con::Rec(_) => ty = self.instantiate(head, ty),
                Con::Instance(_) => ty = self.unfold(head),
                _ => return head,
            }
        }
    }

    /// What an instance stands for. Any other type stands for itself.
    pub fn unfold(&mut self, ty: Ty) -> Ty {
        let Con::Instance(family) = self.con(ty) else { return ty };
        let definition = self.guard(self.reason(ty), self.shapes.family(family).definition);
        self.substitute(definition, 0, Substitution::Parameters(ty))
    }

    /// Expands aliases until `instance` is at the head, or something that stands only for itself.
    pub(super) fn unfold_to(&mut self, instance: Con, mut ty: Ty) -> Ty {
        loop {
            ty = self.unalias(ty);
            if self.con(ty) == instance || !self.shapes.is_abbreviation(ty.shape) || !self.shapes.spend(1) {
                return ty;
            }
            ty = self.unfold(ty);
        }
    }

    /// The body of a `forall` or `rec`, with `argument` for its variable.
    pub fn instantiate(&mut self, binder: Ty, argument: Ty) -> Ty {
        let body = self.part(binder, 0);
        self.substitute(body, 0, Substitution::Variable(argument))
    }

    pub(super) fn substitute(&mut self, body: Ty, depth: u32, substitution: Substitution) -> Ty {
        let why = self.why(body);
        let shape = match (substitution, self.con(body)) {
            (Substitution::Variable(_), _) if !self.shapes.is_loose(body.shape, depth) => return body,
            (Substitution::Variable(argument), Con::Bound(index)) if index == depth => {
                return self.guard(why.reason, argument);
            }
            (Substitution::Variable(argument), _) => self.shapes.open(body.shape, depth, argument.shape),
            (Substitution::Parameters(_), _) if !self.shapes.has_free_variable(body.shape) => return body,
            (Substitution::Parameters(instance), Con::Free(variable)) => {
                let Some(position) = self.shapes.parameter_position(instance.shape, variable) else {
                    return body;
                };
                let shape = self.shapes.fill(body.shape, depth, instance.shape);
                let argument = Ty { shape, ..self.part(instance, position) };
                return self.guard(why.reason, argument);
            }
            (Substitution::Parameters(instance), _) => self.shapes.fill(body.shape, depth, instance.shape),
        };
        self.lazy(shape, why.reason, why.origin, Recipe::Substitute { body, depth, substitution })
    }
}
