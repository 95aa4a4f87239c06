//! `type T = D in b`.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::Mode;
use crate::check::scope::{Bound, Namespace};
use crate::syntax::ast::{Alias, Type};
use crate::syntax::{Kind, NodeId, Tree};
use crate::types::{Con, Reason, Rule, Ty};

/// The variants of the sum that an alias is written as.
pub(super) fn variants(tree: &Tree, mut definition: NodeId) -> &[NodeId] {
    loop {
        match tree.written_type(tree.without_parens(definition)) {
            Type::Rec(rec) => definition = rec.body,
            Type::Sum(sum) => return sum.variants,
            _ => return &[],
        }
    }
}

impl<'a> Checker<'a> {
    /// ```text
    /// Γ, T = σ, the constructors of σ ⊢ b ⇒ τ
    /// ───────────────────────────────────────
    ///         Γ ⊢ type T = σ in b ⇒ τ
    /// ```
    #[inline(never)]
    pub(super) fn alias(&mut self, form: Alias, mode: Mode) -> Step<'a> {
        self.declare(form);
        self.body(form.node, form.body, mode)
    }

    fn declare(&mut self, form: Alias) {
        let (tree, Alias { node, binder, definition, .. }) = (self.tree, form);
        let Some(reason) = self.why_bound(binder, node) else {
            let (outside, nameless) = (self.scope.mark(), self.bind_type_variable(binder, node));
            form.parameters.iter().for_each(|&parameter| _ = self.bind_type_variable(parameter, node));
            self.written(definition);
            self.scope.restore(outside);
            return self.give_constructor_types(variants(tree, definition), nameless);
        };
        if !form.parameters.is_empty() {
            return self.declare_family(form, reason);
        }
        self.bind_type_variable(binder, node);
        let written = self.written(definition);
        let meaning = self.tie_knot(form, written);
        let meaning = self.types.unalias(meaning);
        let alias = self.types.make_because(Con::Alias(binder), reason, binder, &[meaning]);
        self.give_constructor_types(variants(tree, definition), alias);
        self.bind_alias(form, alias, reason, meaning);
    }

    /// Brings the name of `alias` and its constructors into scope.
    pub(super) fn bind_alias(&mut self, form: Alias, alias: Ty, reason: Reason, meaning: Ty) {
        let (tree, binder) = (self.tree, form.binder);
        let shown = self.types.guard(reason, meaning);
        self.means(binder, shown);
        // The last name to be bound is the first to be listed.
        for &variant in variants(tree, form.definition).iter().rev() {
            if tree.kind(variant) == Kind::Constructor && !self.statics.facts(variant).marked {
                self.scope.bind(
                    Namespace::Values,
                    tree.symbol(variant),
                    Bound { binder: variant, ty: alias },
                );
            }
        }
        self.scope.bind(Namespace::Types, tree.symbol(binder), Bound { binder, ty: alias });
    }

    /// The places where the definition of an alias names that alias.
    pub(super) fn mentions(
        &self,
        Alias { binder, definition, .. }: Alias,
    ) -> impl Iterator<Item = NodeId> + use<'_> {
        let statics = &self.statics;
        self.tree.descendants(definition).filter(move |&node| statics.facts(node).binder == Some(binder))
    }

    /// One mention has to stay. That keeps each `Box(…)` around it, whose name then has to keep its meaning.
    fn why_mentioned(&mut self, Alias { binder, definition, .. }: Alias) -> Reason {
        let (tree, reasons) = (self.tree, &mut self.types.reasons);
        let (mut around, mut mentions) = (Vec::<(NodeId, Reason)>::new(), Vec::new());
        for node in tree.descendants(definition).rev() {
            let Some(named) = self.statics.facts(node).binder else { continue };
            while around.pop_if(|(outer, _)| !tree.contains(*outer, node)).is_some() {}
            let needed = around.last().map_or(Reason::ALWAYS, |&(_, needed)| needed);
            if named == binder {
                mentions.push(reasons.all(needed, Reason::node(Rule::Supports, node)));
            } else if matches!(tree.written_type(node), Type::Instance(_)) {
                around.push((node, reasons.all(needed, Reason::node(Rule::Supports, named))));
            }
        }
        reasons.any_of(mentions.into_iter().rev())
    }

    /// A definition that mentions its own name means `rec T -> D`.
    fn tie_knot(&mut self, form @ Alias { binder, definition, .. }: Alias, written: Ty) -> Ty {
        if self.mentions(form).next().is_none() {
            return written;
        }
        let body = self.types.close(written, binder);
        if self.types.con(body) == Con::Bound(0) {
            self.mark_written(definition, Fault::CircularAlias);
            return self.types.unknown(definition);
        }
        let mentioned = self.why_mentioned(form);
        let reason = self.types.reasons.all(mentioned, Reason::node(Rule::TypeBinder, binder));
        // The parts of the definition are there whether or not a slice keeps it recursive.
        let rec =
            self.types.make_because(Con::Rec(self.tree.symbol(binder)), Reason::ALWAYS, binder, &[body]);
        self.types.with_reason(rec, reason)
    }
}
