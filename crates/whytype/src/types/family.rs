//! Aliases that take parameters, and the library's types.
//!
//! `Box(Int)` is a [`Con::Instance`] whose children are its arguments. The definition stays in a table and is
//! unfolded on demand, so an alias may mention itself with other arguments.

use super::{Con, Reason, Shape, Shapes, Ty, Types};
use crate::syntax::{NodeId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FamilyId(u32);

#[derive(Clone, Debug)]
pub struct Family {
    pub name: Symbol,
    /// The free variables of `definition`. After the first `arity`, which are written, come those of the
    /// `typfun`s around the alias. Instances carry these unseen, so that a later substitution reaches them.
    pub parameters: Vec<NodeId>,
    pub arity: usize,
    pub definition: Ty,
    pub is_recursive: bool,
}

/// A sum of the library: its name, and its variants. Those that hold something hold the next parameter.
type LibrarySum = (Symbol, &'static [(Symbol, Holds)]);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Nothing,
    Parameter,
}

const LIBRARY: [LibrarySum; 3] = [
    (Symbol::OPTION, &[(Symbol::NONE, Holds::Nothing), (Symbol::SOME, Holds::Parameter)]),
    (Symbol::EITHER, &[(Symbol::L, Holds::Parameter), (Symbol::R, Holds::Parameter)]),
    (
        Symbol::ORD,
        &[(Symbol::LT, Holds::Nothing), (Symbol::EQ, Holds::Nothing), (Symbol::GT, Holds::Nothing)],
    ),
];

impl FamilyId {
    pub fn library() -> impl Iterator<Item = FamilyId> {
        (0..LIBRARY.len() as u32).map(FamilyId)
    }

    /// The library's type of this name.
    pub fn named(name: Symbol) -> Option<FamilyId> {
        FamilyId::library().find(|family| LIBRARY[family.0 as usize].0 == name)
    }

    /// The library's type that has this constructor.
    pub fn declaring(constructor: Symbol) -> Option<FamilyId> {
        FamilyId::library().find(|family| LIBRARY[family.0 as usize].1.iter().any(|it| it.0 == constructor))
    }
}

impl Shapes {
    pub fn family(&self, family: FamilyId) -> &Family {
        &self.families[family.0 as usize]
    }

    /// Adds a family that stands for `?` until it is [defined](Self::define).
    pub fn declare(&mut self, name: Symbol, parameters: Vec<NodeId>, arity: usize) -> FamilyId {
        self.families.push(Family { name, parameters, arity, definition: Ty::FREE, is_recursive: false });
        FamilyId(self.families.len() as u32 - 1)
    }

    pub fn define(&mut self, family: FamilyId, definition: Ty, is_recursive: bool) {
        let family = &mut self.families[family.0 as usize];
        (family.definition, family.is_recursive) = (definition, is_recursive);
    }

    /// How many of its children are written and shown.
    pub fn shown_width(&self, shape: Shape) -> usize {
        match self.con(shape) {
            Con::Instance(family) => self.family(family).arity,
            _ => self.children(shape).len(),
        }
    }

    /// Where `variable` stands among the parameters of the family of `instance`.
    pub(super) fn parameter_position(&self, instance: Shape, variable: NodeId) -> Option<usize> {
        let Con::Instance(family) = self.con(instance) else { return None };
        self.family(family).parameters.iter().position(|&parameter| parameter == variable)
    }

    /// What an instance stands for. Any other shape stands for itself.
    pub fn unfold(&mut self, shape: Shape) -> Shape {
        let Con::Instance(family) = self.con(shape) else { return shape };
        self.fill(self.family(family).definition.shape, 0, shape)
    }
}

impl Types {
    pub(super) fn declare_library(&mut self) {
        let make = |types: &mut Types, con, parts: &[Ty]| {
            types.make_because(con, Reason::ALWAYS, Ty::NOWHERE, parts)
        };
        for (name, variants) in LIBRARY {
            // These stand in for binders, and are never seen outside the definition.
            let mut parameters = Vec::new();
            let mut parts = Vec::new();
            for &(variant, holds) in variants {
                let payload = (holds == Holds::Parameter).then(|| {
                    let parameter = NodeId(parameters.len() as u32);
                    parameters.push(parameter);
                    make(self, Con::Free(parameter), &[])
                });
                parts.push(make(self, Con::Variant(variant), payload.as_slice()));
            }
            let (definition, arity) = (make(self, Con::Sum, &parts), parameters.len());
            let family = self.shapes.declare(name, parameters, arity);
            self.shapes.define(family, definition, false);
        }
    }

    /// `family` with these arguments, and `?` for any that are lacking.
    pub fn instance(&mut self, family: FamilyId, reason: Reason, origin: NodeId, arguments: &[Ty]) -> Ty {
        let Family { parameters, arity, .. } = self.shapes.family(family).clone();
        let mut parts = arguments.to_vec();
        parts.resize_with(arity, || self.unknown(origin));
        for &unseen in &parameters[arity..] {
            parts.push(self.make_because(Con::Free(unseen), Reason::ALWAYS, unseen, &[]));
        }
        self.make_because(Con::Instance(family), reason, origin, &parts)
    }
}
