//! Aliases with parameters: `type Box(a) = D in b`, `Box(T)`, and `Full@<T>`.

use super::aliases::variants;
use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::scope::{Bound, Namespace};
use crate::syntax::ast::{Alias, Constructor};
use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, FamilyId, Reason, Rule, Shape, Ty};

impl Checker<'_> {
    /// Brings the name and the constructors of `type T(a, …) = D` into scope.
    pub(super) fn declare_family(&mut self, form: Alias, reason: Reason) {
        let (tree, Alias { node, binder, parameters, definition, .. }) = (self.tree, form);
        let family = *self.families.entry(binder).or_insert_with(|| {
            let variables = [parameters, &self.type_variables].concat();
            self.types.shapes.declare(tree.symbol(binder), variables, parameters.len())
        });
        let bare = Bound { binder, ty: self.types.instance(family, reason, binder, &[]) };
        let outside = self.scope.mark();
        self.scope.bind(Namespace::Types, tree.symbol(binder), bare);
        let variables: Vec<Ty> = parameters.iter().map(|&it| self.bind_type_variable(it, node)).collect();
        let mut meaning = self.written(definition);
        self.scope.restore(outside);

        let is_recursive = self.mentions(form).next().is_some();
        self.types.shapes.define(family, meaning, is_recursive);
        let general = self.types.instance(family, reason, binder, &variables);
        if is_recursive && self.types.shapes.expose(general.shape) == Shape::UNKNOWN {
            self.mark_written(definition, Fault::CircularAlias);
            meaning = self.types.unknown(definition);
            self.types.shapes.define(family, meaning, false);
        }
        self.give_constructor_types(variants(tree, definition), general);
        self.bind_alias(form, bare.ty, reason, meaning);
    }

    /// ```text
    /// T(a₁, …, aₙ) = σ ∈ Γ
    /// ─────────────────────────────────────
    /// Γ ⊢ T(τ₁, …, τₙ) = σ[τ₁/a₁, …, τₙ/aₙ]
    /// ```
    pub(super) fn written_instance(&mut self, form: Constructor) -> Ty {
        let (tree, Constructor { node, name, payload }) = (self.tree, form);
        let found = self.find_type(node, name).map(|bare| (bare, self.types.con(bare)));
        let (Some((bare, Con::Instance(family))), Some(payload)) = (found, &payload) else {
            return self.stray_variant(form);
        };
        self.written_rule(*payload);
        let (arguments, wanted) = (tree.items(payload), self.types.shapes.family(family).arity);
        if arguments.len() != wanted {
            return self.mark_unknown(node, Fault::TypeArgumentCount { wanted, given: arguments.len() });
        }
        let arguments: Vec<Ty> = arguments.iter().map(|&argument| self.argument_type(argument)).collect();
        // Without its commas, it would have too few arguments.
        let commas = self.types.reasons.all_of(Some(*payload).filter(|_| wanted > 1));
        let declared = self.types.reasons.all(commas, self.types.reason(bare));
        let reason = self.types.reasons.all(declared, Reason::node(Rule::Written, node));
        self.types.instance(family, reason, node, &arguments)
    }

    /// One of several types between brackets. With a label, it is a tuple of one.
    pub(super) fn argument_type(&mut self, argument: NodeId) -> Ty {
        let ty = self.written(argument);
        match self.types.con(ty) {
            Con::Label(_) => self.types.make(Con::Tuple, Rule::Written, argument, &[ty]),
            _ => ty,
        }
    }

    /// The type of a constructor that is given its family's arguments with `@<…>`. It is a `forall` for each
    /// parameter, around what `with_sum` gives for the instance that has those variables.
    pub(super) fn over_parameters(
        &mut self,
        node: NodeId,
        (family, declared): (FamilyId, Reason),
        with_sum: impl FnOnce(&mut Self, Ty) -> Ty,
    ) -> Ty {
        let reason = self.types.reasons.all(declared, Reason::node(Rule::ConstructorResult, node));
        let (declaration, is_listed) =
            (self.types.shapes.family(family), FamilyId::library().any(|it| it == family));
        let parameters = declaration.parameters[..declaration.arity].to_vec();
        let variable = |&parameter: &NodeId| self.types.make_because(Con::Free(parameter), reason, node, &[]);
        let variables: Vec<Ty> = parameters.iter().map(variable).collect();
        let sum = self.types.instance(family, declared, node, &variables);
        let body = with_sum(self, sum);
        let is_constructor = self.types.reason(body);
        parameters.into_iter().rfold(body, |body, parameter| {
            let body = self.types.close(body, parameter);
            let name = if is_listed { Symbol::HOLE } else { self.binder_name(parameter) };
            self.types.make_because(Con::Forall(name), is_constructor, node, &[body])
        })
    }
}
