//! What the types written in a program mean.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::scope::{Bound, Namespace};
use crate::syntax::ast::{Abstraction, Arrow, Constructor, Sum, Tuple, Type};
use crate::syntax::{Kind, NodeId, Symbol, is_capitalised};
use crate::types::{Con, FamilyId, Reason, Rule, Shape, Ty};
use rustc_hash::FxHashSet;

impl Checker<'_> {
    /// `con` around the type written at `inner`, if there is one.
    pub(super) fn written_around(&mut self, con: Con, node: NodeId, inner: Option<NodeId>) -> Ty {
        let inner = inner.map(|inner| self.written_rule(inner));
        self.types.make(con, Rule::Written, node, inner.as_slice())
    }

    pub(super) fn type_name(&mut self, node: NodeId, name: Symbol) -> Ty {
        if let Some(base) = Shape::base(self.tree.spell(name)) {
            return self.types.leaf(base, Rule::Written, node);
        }
        let Some(ty) = self.find_type(node, name) else { return self.mark_unknown(node, Fault::UnboundType) };
        // The name is the source of itself, and carries the parts of its definition.
        let reason = self.types.reasons.all(self.types.reason(ty), Reason::node(Rule::Written, node));
        let used = self.types.through(Rule::TypeName, node, ty);
        self.types.with_reason(used, reason)
    }

    /// The type that `node` names, from the scope or else from the library.
    pub(super) fn find_type(&mut self, node: NodeId, name: Symbol) -> Option<Ty> {
        if let Some(Bound { binder, ty }) = self.scope.get(Namespace::Types, name) {
            self.record(node, |facts| facts.binder = Some(binder));
            return Some(self.named_at(node, ty));
        }
        if name == Symbol::VOID {
            return Some(self.types.make_because(Con::Sum, Reason::ALWAYS, node, &[]));
        }
        Some(self.types.instance(FamilyId::named(name)?, Reason::ALWAYS, node, &[]))
    }

    /// `alias` as `node` names it, which is then the cause of the `?` for each of its parameters.
    pub(super) fn named_at(&mut self, node: NodeId, alias: Ty) -> Ty {
        let Con::Instance(family) = self.types.con(alias) else { return alias };
        self.types.instance(family, self.types.reason(alias), node, &[])
    }

    pub(super) fn written_tuple(&mut self, form: Tuple) -> Ty {
        self.mark_repeated_labels(form);
        let items = form.items.iter().map(|&item| self.written_rule(item)).collect();
        self.tuple_type(Rule::Written, form, items)
    }

    /// A chain of arrows can be as long as the file, so this takes it in a loop.
    pub(super) fn written_arrows(&mut self, first: Arrow) -> Ty {
        let (mut arrows, mut last) = (Vec::new(), first.node);
        while let Type::Arrow(arrow) = self.tree.written_type(last) {
            arrows.push((arrow.node, self.written_rule(arrow.parameter)));
            last = arrow.result;
        }
        let mut result = self.written_rule(last);
        for (arrow, parameter) in arrows.into_iter().rev() {
            result = self.types.make(Con::Arrow, Rule::Written, arrow, &[parameter, result]);
            self.means(arrow, result);
        }
        result
    }

    /// A bad or repeated variant counts as `?`.
    pub(super) fn written_sum(&mut self, Sum { node, variants }: Sum) -> Ty {
        let mut names = FxHashSet::default();
        let types = variants.iter().map(|&child| match self.tree.written_type(child) {
            Type::Hole | Type::Invalid => self.written_rule(child),
            Type::Variant(Constructor { name, payload, .. }) => {
                let variant = self.written_around(Con::Variant(name), child, payload);
                if names.insert(name) {
                    variant
                } else {
                    self.mark_unknown(child, Fault::DuplicateConstructor)
                }
            }
            other => {
                if !matches!(other, Type::Name(_)) {
                    self.written_rule(child);
                }
                let unknown = self.mark_unknown(child, Fault::BadVariant);
                self.means(child, unknown)
            }
        });
        let types: Vec<Ty> = types.collect();
        let sum = self.types.make(Con::Sum, Rule::Written, node, &types);
        self.give_constructor_types(variants, sum);
        sum
    }

    pub(super) fn stray_variant(&mut self, Constructor { node, name, payload }: Constructor) -> Ty {
        self.written_around(Con::Variant(name), node, payload);
        let could_be_variant = is_capitalised(self.tree.spell(name));
        self.mark_unknown(node, if could_be_variant { Fault::VariantOutsideSum } else { Fault::UnboundType })
    }

    /// The own type of a variant is that of the constructor which it declares.
    pub(super) fn give_constructor_types(&mut self, variants: &[NodeId], sum: Ty) {
        for &node in variants {
            let Type::Variant(variant) = self.tree.written_type(node) else { continue };
            let result = self.types.through(Rule::Variant, node, sum);
            let ty = match variant.payload {
                _ if self.statics.facts(node).marked => self.types.unknown(node),
                Some(payload) => {
                    let parts = [self.statics.facts(payload).own, result];
                    self.types.make(Con::Arrow, Rule::Written, node, &parts)
                }
                None => result,
            };
            self.means(node, ty);
        }
    }

    pub(super) fn written_quantifier(&mut self, con: fn(Symbol) -> Con, form: Abstraction) -> Ty {
        let scope = self.scope.mark();
        self.bind_type_variable(form.binder, form.node);
        let body = self.written_rule(form.body);
        self.scope.restore(scope);
        self.quantify(con, Rule::Written, form, body)
    }

    /// The `forall` or `rec` that `form` puts around `body`.
    pub(super) fn quantify(&mut self, con: fn(Symbol) -> Con, rule: Rule, form: Abstraction, body: Ty) -> Ty {
        let body = self.types.close(body, form.binder);
        self.types.make(con(self.binder_name(form.binder)), rule, form.node, &[body])
    }

    pub(super) fn binder_name(&self, binder: NodeId) -> Symbol {
        if self.statics.facts(binder).marked { Symbol::HOLE } else { self.tree.symbol(binder) }
    }

    /// Why `binder`, which belongs to `form`, binds its name. A hole binds none, nor does a base type's name.
    pub(super) fn why_bound(&mut self, binder: NodeId, form: NodeId) -> Option<Reason> {
        if self.tree.kind(binder) != Kind::Name {
            return None;
        }
        if Shape::base(self.tree.name(binder)).is_some() {
            self.mark_written(binder, Fault::BaseTypeAsBinder);
            return None;
        }
        let (form, binder) = (Reason::node(Rule::Supports, form), Reason::node(Rule::TypeBinder, binder));
        Some(self.types.reasons.all(form, binder))
    }

    pub(super) fn bind_type_variable(&mut self, binder: NodeId, form: NodeId) -> Ty {
        let Some(reason) = self.why_bound(binder, form) else {
            let unknown = self.types.unknown(binder);
            return self.means(binder, unknown);
        };
        let ty = self.types.make_because(Con::Free(binder), reason, binder, &[]);
        self.means(binder, ty);
        self.scope.bind(Namespace::Types, self.tree.symbol(binder), Bound { binder, ty });
        ty
    }
}
