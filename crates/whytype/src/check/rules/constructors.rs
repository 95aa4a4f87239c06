//! Finding what a constructor means: from the expected type first, and then from the scope.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::mode::{Goal, Mode};
use crate::check::scope::Namespace;
use crate::syntax::NodeId;
use crate::types::{Con, FamilyId, Reason, Rule, Ty};

pub(super) struct Meaning {
    /// Why the name means this. `payload` and `result` include it.
    pub reason: Reason,
    pub payload: Option<Ty>,
    pub result: Ty,
    declaration: Option<NodeId>,
}

impl Checker<'_> {
    /// A constructor without a payload has the type `τ` itself.
    ///
    /// ```text
    /// C(σ) is a variant of τ, which is expected or else declared in Γ
    /// ───────────────────────────────────────────────────────────────
    ///                        Γ ⊢ C ⇒ σ -> τ
    /// ```
    #[inline(never)]
    pub(super) fn constructor_value(&mut self, node: NodeId, mode: Mode) -> Ty {
        let is_given_types = mode.goal == Goal::Demand && matches!(self.types.con(mode.ty), Con::Forall(_));
        if is_given_types
            && let Some(alias) = self.alias_in_scope(node)
            && let Con::Instance(family) = self.types.con(alias)
        {
            let declared = self.types.reason(alias);
            return self.over_parameters(node, (family, declared), |checker, sum| {
                let meaning = checker.variant_of(node, sum);
                checker.record(node, |facts| facts.binder = meaning.as_ref().and_then(|it| it.declaration));
                checker.type_of(node, meaning)
            });
        }
        let (sum, is_applied) = match self.expected_sum.take() {
            Some((head, sum)) if head == node => (sum, true),
            _ if mode.analyses() => match self.types.expose(mode.ty) {
                arrow if self.types.con(arrow) == Con::Arrow => (self.types.part(arrow, 1), true),
                _ => (mode.ty, false),
            },
            _ => (Ty::FREE, false),
        };
        let meaning = self.constructor(node, sum, is_applied);
        self.type_of(node, meaning)
    }

    fn type_of(&mut self, node: NodeId, meaning: Option<Meaning>) -> Ty {
        match meaning {
            None => self.mark_unknown(node, Fault::UnboundConstructor),
            Some(Meaning { payload: None, result, .. }) => result,
            Some(Meaning { payload: Some(payload), result, reason, .. }) => {
                self.types.make_because(Con::Arrow, reason, node, &[payload, result])
            }
        }
    }

    pub(super) fn constructor(&mut self, node: NodeId, expected: Ty, is_applied: bool) -> Option<Meaning> {
        let mut by_type = self.variant_of(node, expected);
        let alias = match &by_type {
            Some(found) => self.alias_declaring(node, found.declaration),
            None => {
                by_type = self.unknown_variant(node, expected, is_applied);
                if by_type.is_some() { None } else { self.alias_in_scope(node) }
            }
        };
        let found = match (by_type, alias.and_then(|alias| self.variant_of(node, alias))) {
            (Some(by_type), Some(by_scope)) => self.either(node, by_type, by_scope),
            (by_type, by_scope) => by_type.or(by_scope)?,
        };
        self.record(node, |facts| facts.binder = found.declaration);
        Some(found)
    }

    /// The nearest alias that declares the constructor at `node`, or else the library's.
    fn alias_in_scope(&mut self, node: NodeId) -> Option<Ty> {
        let declared = self.scope.get(Namespace::Values, self.tree.symbol(node));
        declared.map(|declared| self.named_at(node, declared.ty)).or_else(|| self.library_alias(node))
    }

    fn library_alias(&mut self, node: NodeId) -> Option<Ty> {
        let family = FamilyId::declaring(self.tree.symbol(node))?;
        Some(self.types.instance(family, Reason::ALWAYS, node, &[]))
    }

    /// The alias through which the scope leads to `variant`, unless another of its name hides it. The library's
    /// variants have no node.
    fn alias_declaring(&mut self, node: NodeId, variant: Option<NodeId>) -> Option<Ty> {
        let nearest = self.scope.get(Namespace::Values, self.tree.symbol(node));
        if nearest.map(|declared| declared.binder) == variant { self.alias_in_scope(node) } else { None }
    }

    /// Both ways lead to one declaration, so a slice needs only one of them.
    fn either(&mut self, node: NodeId, by_type: Meaning, by_scope: Meaning) -> Meaning {
        let [left, right] = [&by_type, &by_scope].map(|found| {
            let parts = [found.result, found.payload.unwrap_or(Ty::FREE)];
            self.types.make_because(Con::Tuple, found.reason, NodeId(0), &parts)
        });
        match self.types.join(left, right).filter(|both| both.shape == left.shape) {
            None => {
                self.statics.retyped.push(node);
                by_type
            }
            Some(both) => Meaning {
                reason: self.types.reason(both),
                result: self.types.part(both, 0),
                payload: by_type.payload.map(|_| self.types.part(both, 1)),
                ..by_type
            },
        }
    }

    fn variant_of(&mut self, node: NodeId, sum: Ty) -> Option<Meaning> {
        let head = self.types.expose(sum);
        let position = self.types.shapes.position(head.shape, self.tree.symbol(node));
        let variant = self.types.part(head, position.filter(|_| self.types.con(head) == Con::Sum)?);
        let payload = (self.types.width(variant) == 1).then(|| self.types.part(variant, 0));
        let found = self.used_at(node, self.types.reason(variant), payload, sum);
        Some(Meaning { declaration: self.types.origin(variant), ..found })
    }

    /// A sum with a `?` variant may have any constructor.
    fn unknown_variant(&mut self, node: NodeId, sum: Ty, is_applied: bool) -> Option<Meaning> {
        let head = self.types.expose(sum);
        if self.types.con(head) != Con::Sum || !self.types.shapes.is_open(head.shape) {
            return None;
        }
        let payload = is_applied.then(|| self.types.unknown(node));
        Some(self.used_at(node, self.types.reason(head), payload, sum))
    }

    /// Like a literal, the use of a constructor is the source of its type.
    fn used_at(&mut self, node: NodeId, variant: Reason, payload: Option<Ty>, sum: Ty) -> Meaning {
        let declared = self.types.reasons.all(Reason::node(Rule::Constructor, node), variant);
        let reason = self.types.reasons.all(declared, Reason::node(Rule::ConstructorResult, node));
        let payload = payload.map(|payload| self.types.through(Rule::Constructor, node, payload));
        let named = self.types.reasons.all(declared, self.types.reason(sum));
        let whole = self.types.reasons.all(named, reason);
        let result = self.types.guard(reason, sum);
        Meaning { reason, payload, result: self.types.with_reason(result, whole), declaration: None }
    }
}
