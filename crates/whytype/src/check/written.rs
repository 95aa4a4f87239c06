//! What the types written in a program mean.

use super::Fault;
use super::checker::Checker;
use super::scope::{Binding, Namespace, declared_variants};
use crate::syntax::{Kind, NodeId, Symbol};
use crate::types::{Con, Reason, Rule, Shape, Ty};
use rustc_hash::FxHashSet;

impl Checker<'_> {
    /// A written type means the same in every pass, so the first to meet it records it, even a trial.
    pub(super) fn written(&mut self, node: NodeId) -> Ty {
        match self.statics.facts(node).own {
            Ty::FREE => self.trial(false, |checker| checker.resolve(node)),
            known => known,
        }
    }

    fn means(&mut self, node: NodeId, ty: Ty) -> Ty {
        self.trial(false, |checker| checker.record(node, |facts| facts.own = ty));
        ty
    }

    fn resolve(&mut self, node: NodeId) -> Ty {
        let children = self.tree.children(node);
        let ty = match self.tree.kind(node) {
            Kind::Name => self.type_name(node),
            Kind::Unit => self.types.leaf(Shape::UNIT, Rule::Introduces, node),
            Kind::Parens => self.resolve(children[0]),
            Kind::List => self.around(Con::List, node),
            Kind::Labelled => self.around(Con::Label(self.tree.symbol(node)), node),
            Kind::Tuple => {
                self.mark_repeated_labels(node);
                let items = children.iter().map(|&item| self.resolve(item)).collect();
                self.tuple_type(node, items)
            }
            Kind::Arrow => self.arrows(node),
            Kind::Sum => self.sum(node),
            Kind::Forall => self.quantified(Con::Forall, node),
            Kind::Rec => self.quantified(Con::Rec, node),
            Kind::Constructor => {
                self.around(Con::Variant(self.tree.symbol(node)), node);
                self.mark_unknown(node, Fault::VariantOutsideSum)
            }
            _ => self.types.unknown(node),
        };
        self.means(node, ty)
    }

    /// `con` around the one child of `node`, if it has one.
    fn around(&mut self, con: Con, node: NodeId) -> Ty {
        let inner = self.tree.children(node).first().map(|&inner| self.resolve(inner));
        self.types.make(con, Rule::Introduces, node, inner.as_slice())
    }

    fn type_name(&mut self, node: NodeId) -> Ty {
        if let Some(base) = Shape::base(self.tree.name(node)) {
            return self.types.leaf(base, Rule::Introduces, node);
        }
        let Some(Binding { binder, ty }) = self.scope.get(Namespace::Types, self.tree.symbol(node)) else {
            return self.mark_unknown(node, Fault::UnboundType);
        };
        self.record(node, |facts| facts.binder = Some(binder));
        // The name is the source of itself, and carries the parts of its definition.
        let reason = self.types.reasons.all(self.types.reason(ty), Reason::node(Rule::Introduces, node));
        let used = self.types.through(Rule::Uses, node, ty);
        self.types.with_reason(used, reason)
    }

    fn arrows(&mut self, mut node: NodeId) -> Ty {
        let mut arrows = Vec::new();
        while self.tree.kind(node) == Kind::Arrow {
            arrows.push((node, self.resolve(self.tree.child(node, 0))));
            node = self.tree.child(node, 1);
        }
        let mut result = self.resolve(node);
        for (arrow, parameter) in arrows.into_iter().rev() {
            result = self.types.make(Con::Arrow, Rule::Introduces, arrow, &[parameter, result]);
            self.means(arrow, result);
        }
        result
    }

    fn sum(&mut self, node: NodeId) -> Ty {
        let tree = self.tree;
        let mut names = FxHashSet::default();
        let variants = tree.children(node).iter().map(|&child| match tree.kind(child) {
            Kind::Hole | Kind::Invalid => self.resolve(child),
            Kind::Constructor => {
                let variant = self.around(Con::Variant(tree.symbol(child)), child);
                let is_new = names.insert(tree.symbol(child));
                if is_new { variant } else { self.mark_unknown(child, Fault::DuplicateConstructor) }
            }
            kind => {
                if kind != Kind::Name {
                    self.resolve(child);
                }
                let unknown = self.mark_unknown(child, Fault::BadVariant);
                self.means(child, unknown)
            }
        });
        let variants: Vec<Ty> = variants.collect();
        let sum = self.types.make(Con::Sum, Rule::Introduces, node, &variants);
        self.give_constructor_types(tree.children(node).iter().copied(), sum);
        sum
    }

    /// The own type of a variant is that of the constructor which it declares.
    fn give_constructor_types(&mut self, variants: impl Iterator<Item = NodeId>, sum: Ty) {
        let tree = self.tree;
        for variant in variants.filter(|&variant| tree.kind(variant) == Kind::Constructor) {
            let result = self.types.through(Rule::Binds, variant, sum);
            let ty = match tree.children(variant) {
                _ if self.statics.facts(variant).marked => self.types.unknown(variant),
                &[payload] => {
                    let parts = [self.statics.facts(payload).own, result];
                    self.types.make(Con::Arrow, Rule::Introduces, variant, &parts)
                }
                _ => result,
            };
            self.means(variant, ty);
        }
    }

    fn quantified(&mut self, con: fn(Symbol) -> Con, node: NodeId) -> Ty {
        let (binder, scope) = (self.tree.child(node, 0), self.scope.mark());
        self.bind_type_variable(binder, node);
        let body = self.resolve(self.tree.child(node, 1));
        self.scope.restore(scope);
        self.quantify(con, node, binder, body)
    }

    /// The `forall` or `rec` that `node` puts around `body`.
    pub(super) fn quantify(&mut self, con: fn(Symbol) -> Con, node: NodeId, binder: NodeId, body: Ty) -> Ty {
        let name = if self.statics.facts(binder).marked { Symbol::HOLE } else { self.tree.symbol(binder) };
        let body = self.types.close(body, binder);
        self.types.make(con(name), Rule::Introduces, node, &[body])
    }

    /// Why `binder`, which belongs to `form`, binds its name. A hole binds none, nor does a base type's name.
    fn why_bound(&mut self, binder: NodeId, form: NodeId) -> Option<Reason> {
        if self.tree.kind(binder) != Kind::Name || self.statics.facts(binder).marked {
            return None;
        }
        if Shape::base(self.tree.name(binder)).is_some() {
            self.trial(false, |checker| checker.mark(binder, Fault::BaseTypeAsBinder));
            return None;
        }
        Some(self.types.reasons.all(Reason::node(Rule::Supports, form), Reason::node(Rule::Binds, binder)))
    }

    pub(super) fn bind_type_variable(&mut self, binder: NodeId, form: NodeId) -> Ty {
        let Some(reason) = self.why_bound(binder, form) else {
            let unknown = self.types.unknown(binder);
            return self.means(binder, unknown);
        };
        let ty = self.types.make_because(Con::Free(binder), reason, binder, &[]);
        self.scope.bind(Namespace::Types, self.tree.symbol(binder), Binding { binder, ty });
        self.means(binder, ty)
    }

    /// Brings the name and the constructors of `type T = D` into scope.
    #[inline(never)]
    pub(super) fn bind_alias(&mut self, node: NodeId) {
        let tree = self.tree;
        let (binder, definition) = (tree.child(node, 0), tree.child(node, 1));
        self.bind_type_variable(binder, node);
        let written = self.written(definition);
        let Some(reason) = self.why_bound(binder, node) else {
            let nameless = self.types.unknown(binder);
            return self.give_constructor_types(declared_variants(tree, definition), nameless);
        };
        let meaning = self.tie_knot(binder, definition, written);
        let meaning = self.types.unalias(meaning);
        let alias = self.types.make_because(Con::Alias(binder), reason, binder, &[meaning]);
        self.scope.bind(Namespace::Types, tree.symbol(binder), Binding { binder, ty: alias });
        for variant in declared_variants(tree, definition) {
            if !self.statics.facts(variant).marked {
                self.scope.bind(
                    Namespace::Values,
                    tree.symbol(variant),
                    Binding { binder: variant, ty: alias },
                );
            }
        }
        self.give_constructor_types(declared_variants(tree, definition), alias);
        let shown = self.types.guard(reason, meaning);
        self.means(binder, shown);
    }

    /// A definition that mentions its own name means `rec T -> D`.
    fn tie_knot(&mut self, binder: NodeId, definition: NodeId, written: Ty) -> Ty {
        let body = self.types.close(written, binder);
        if body.shape == written.shape {
            return written;
        }
        if self.types.con(body) == Con::Bound(0) {
            if !self.statics.facts(definition).marked {
                self.trial(false, |checker| checker.mark(definition, Fault::CircularAlias));
            }
            return self.types.unknown(definition);
        }
        let mentions =
            self.tree.descendants(definition).filter(|&node| self.statics.facts(node).binder == Some(binder));
        let mentioned = self.types.reasons.one_of(mentions);
        let reason = self.types.reasons.all(mentioned, Reason::node(Rule::Binds, binder));
        // The parts of the definition are there whether or not a slice keeps it recursive.
        let rec =
            self.types.make_because(Con::Rec(self.tree.symbol(binder)), Reason::ALWAYS, binder, &[body]);
        self.types.with_reason(rec, reason)
    }
}
