//! Taking items from tuples by their labels, and extending tuples. Types have these forms too.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::Mode;
use crate::syntax::ast::{Operands, Projection, Type};
use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, Reason, Rule, Shape, Ty};

impl<'a> Checker<'a> {
    /// ```text
    /// Γ ⊢ e ⇒ (…, l=τ, …)      Γ ⊢ e ⇒ [(…, l=τ, …)]
    /// ───────────────────      ─────────────────────
    ///     Γ ⊢ e.l ⇒ τ              Γ ⊢ e.l ⇒ [τ]
    /// ```
    pub(super) fn projection(&mut self, form: Projection, mode: Mode) -> Step<'a> {
        self.then(form.tuple, Mode::SYNTHESISE, move |checker, source| {
            let head = checker.types.expose(source.in_context);
            let own = if checker.types.con(head) == Con::List {
                let row = checker.types.part(head, 0);
                let item = checker.project(form, row);
                let list = checker.types.reason(head);
                let reason = checker.types.reasons.all(Reason::node(Rule::Column, form.node), list);
                checker.types.make_because(Con::List, reason, form.node, &[item])
            } else {
                checker.project(form, head)
            };
            checker.subsume(form.node, mode, own)
        })
    }

    pub(super) fn project(&mut self, Projection { node, label, .. }: Projection, tuple: Ty) -> Ty {
        let head = self.types.expose(tuple);
        if head.is_unknown() {
            return head;
        }
        let shapes = &mut self.types.shapes;
        let is_tuple = shapes.con(head.shape) == Con::Tuple;
        if let Some(position) = shapes.position(head.shape, label).filter(|_| is_tuple) {
            let item = self.types.item_by_label(head, position);
            let item = self.types.part(item, 0);
            return self.types.through(Rule::Projection, node, item);
        }
        // A label that is a hole may yet turn out to be the one.
        let is_hole = |&item: &Shape| shapes.con(item) == Con::Label(Symbol::HOLE);
        if label == Symbol::HOLE || is_tuple && shapes.children(head.shape).iter().any(is_hole) {
            return self.types.unknown(node);
        }
        self.mark_unknown(node, Fault::MissingLabel)
    }

    /// Each item of `τ₂` replaces the item of `τ₁` that has its label, or else goes at the end.
    ///
    /// ```text
    /// Γ ⊢ a ⇒ τ₁    Γ ⊢ b ⇒ τ₂    τ₁ and τ₂ are tuples
    /// ────────────────────────────────────────────────
    ///             Γ ⊢ a ... b ⇒ τ₁ ... τ₂
    /// ```
    pub(super) fn extension(&mut self, form: Operands, mode: Mode) -> Step<'a> {
        let right = self.expression(form.right, Mode::SYNTHESISE).in_context;
        self.then(form.left, Mode::SYNTHESISE, move |checker, left| {
            let own = checker.extend(Rule::Extension, form, [left.in_context, right]);
            checker.subsume(form.node, mode, own)
        })
    }

    pub(super) fn extend(&mut self, rule: Rule, form: Operands, sides: [Ty; 2]) -> Ty {
        let node = form.node;
        let [left, right] = sides.map(|side| self.types.expose(side));
        for (operand, side) in [(form.left, left), (form.right, right)] {
            if !matches!(self.types.con(side), Con::Tuple | Con::Unknown) {
                return self.mark_unknown(node, Fault::ExtendsNonTuple(operand));
            }
        }
        if let Some(unknown) = [left, right].into_iter().find(|side| side.is_unknown()) {
            return unknown;
        }
        let (extended, replaces) = self.types.extend(Reason::node(rule, node), node, left, right);
        if replaces {
            self.note_non_monotone(node);
        }
        extended
    }

    /// A chain of `.l` and `...` in a type can be long, so this takes it in a loop.
    pub(super) fn written_items(&mut self, node: NodeId) -> Ty {
        let inner = |&node: &NodeId| match self.tree.written_type(node) {
            Type::Projection(form) => Some(form.tuple),
            Type::Extension(form) => Some(form.left),
            _ => None,
        };
        let chain: Vec<NodeId> = std::iter::successors(Some(node), inner).collect();
        chain.into_iter().rfold(Ty::FREE, |left, node| {
            let ty = match self.tree.written_type(node) {
                Type::Projection(form) => self.project(form, left),
                Type::Extension(form) => {
                    let right = self.written_rule(form.right);
                    self.extend(Rule::Written, form, [left, right])
                }
                _ => self.written_rule(node),
            };
            self.means(node, ty)
        })
    }
}
