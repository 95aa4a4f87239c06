//! How a term's own type meets the expected one. Every rule ends in one of these.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::mode::{Goal, Matched, Mode, Typed};
use crate::syntax::NodeId;
use crate::types::{Con, Rule, Ty};

impl Checker<'_> {
    /// The mode of a child that `rule` analyses against `ty`.
    pub(in crate::check) fn expecting(&mut self, rule: Rule, node: NodeId, goal: Goal, ty: Ty) -> Mode {
        Mode::new(goal, self.types.through(rule, node, ty))
    }

    /// The mode of a child that stands for the whole of `node`.
    pub(super) fn same_mode(&mut self, rule: Rule, node: NodeId, mode: Mode) -> Mode {
        self.expecting(rule, node, mode.goal, mode.ty)
    }

    /// Matches the expected type against a constructor, which `accepts` knows by its name and width.
    pub(super) fn matched(
        &mut self,
        node: NodeId,
        mode: Mode,
        accepts: impl FnOnce(Con, usize) -> bool,
    ) -> Matched {
        let head = self.types.expose(mode.ty);
        if head.is_unknown() || accepts(self.types.con(head), self.types.width(head)) {
            return Matched { mode, head, fits: true };
        }
        Matched { mode, head: if mode.analyses() { self.types.unknown(node) } else { Ty::FREE }, fits: false }
    }

    /// The mode of a child that `rule` analyses against one part of the expected type.
    pub(super) fn part_mode(&mut self, rule: Rule, node: NodeId, matched: Matched, position: usize) -> Mode {
        let Matched { mode, head, .. } = matched;
        let part = if head.is_unknown() { head } else { self.types.part(head, position) };
        self.expecting(rule, node, mode.goal, part)
    }

    /// Ends a form whose children were analysed against the parts of the expected type, so that only its
    /// outermost constructor can clash. `from_children` builds its type from their types in context.
    pub(super) fn introduce(
        &mut self,
        node: NodeId,
        Matched { mode, fits, .. }: Matched,
        own: Ty,
        from_children: impl FnOnce(&mut Self) -> Ty,
    ) -> Typed {
        let in_context = match mode.goal {
            _ if !fits => {
                self.mark(node, Fault::Mismatch { own, expected: mode.ty });
                mode.ty
            }
            Goal::Synthesise | Goal::Demand => own,
            Goal::Check => mode.ty,
            Goal::Refine => {
                let built = from_children(self);
                self.types.join(mode.ty, built).unwrap_or(mode.ty)
            }
        };
        Typed { own, in_context }
    }

    /// Ends a form whose own type owes nothing to the expected one.
    ///
    /// ```text
    /// Γ ⊢ e ⇒ τ′    τ ⊔ τ′ exists
    /// ───────────────────────────
    ///         Γ ⊢ e ⇐ τ
    /// ```
    pub(super) fn subsume(&mut self, node: NodeId, mode: Mode, own: Ty) -> Typed {
        if mode.goal == Goal::Synthesise {
            return Typed::both(own);
        }
        if mode.goal == Goal::Check && mode.ty.shape == own.shape {
            return Typed { own, in_context: mode.ty };
        }
        let (inner, implied_labels) = self.imply_labels_around(node, mode, own);
        let fits = self.types.consistent(inner.ty, own);
        let typed = self.introduce(node, Matched { mode: inner, head: inner.ty, fits }, own, |_| own);
        self.relabel(node, mode, implied_labels, typed)
    }
}
