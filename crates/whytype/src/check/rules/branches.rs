//! Forms that have the type of whichever branch runs.

use super::Binding;
use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::{Goal, Mode, Typed};
use crate::syntax::NodeId;
use crate::syntax::ast::{Case, If};
use crate::types::{Con, Rule, Shape, Ty};

/// What becomes of branches that have no join.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Disagreement {
    Marked,
    /// Each was analysed against an expected type, which stands for them all.
    Allowed,
}

impl Disagreement {
    pub fn marked_if(condition: bool) -> Disagreement {
        if condition { Disagreement::Marked } else { Disagreement::Allowed }
    }
}

impl<'a> Checker<'a> {
    /// ```text
    /// Γ ⊢ c ⇐ Bool    Γ ⊢ a ⇒ τ₁    Γ ⊢ b ⇒ τ₂      Γ ⊢ c ⇐ Bool    Γ ⊢ a ⇐ τ    Γ ⊢ b ⇐ τ
    /// ────────────────────────────────────────      ──────────────────────────────────────
    ///     Γ ⊢ if c then a else b ⇒ τ₁ ⊔ τ₂                Γ ⊢ if c then a else b ⇐ τ
    /// ```
    pub(super) fn conditional(&mut self, form: If, mode: Mode) -> Step<'a> {
        let If { node, condition, consequent, alternative } = form;
        let is_true = self.demanding(Rule::IfCondition, node, Shape::BOOL);
        self.require(condition, is_true);
        let branch = self.same_mode(Rule::IfBranch, node, mode);
        let first = self.expression(consequent, branch);
        self.then(alternative, branch, move |checker, second| {
            checker.branches(Rule::IfResult, node, mode, &[(consequent, first), (alternative, second)])
        })
    }

    /// In analysis, each `eᵢ` is analysed instead.
    ///
    /// ```text
    /// Γ ⊢ s ⇒ τ    Γ ⊢ pᵢ ⇐ τ ⊣ Γᵢ    Γᵢ ⊢ eᵢ ⇒ τᵢ
    /// ────────────────────────────────────────────
    ///   Γ ⊢ case s | pᵢ => eᵢ end ⇒ τ₁ ⊔ … ⊔ τₙ
    /// ```
    #[inline(never)]
    pub(super) fn case(&mut self, form: Case, mode: Mode) -> Typed {
        let node = form.node;
        let scrutinee = self.expression(form.scrutinee, Mode::SYNTHESISE).in_context;
        let pattern = self.expecting(Rule::CasePattern, node, Goal::Check, scrutinee);
        let body = self.same_mode(Rule::CaseBody, node, mode);
        let mut bodies = Vec::with_capacity(form.arms().len());
        for arm in form.arms() {
            let scope = self.scope.mark();
            let reason = self.types.reasons.all_of([node, arm.node]);
            self.pattern(arm.pattern, pattern, Binding::Variables { root: arm.pattern, reason });
            bodies.push((arm.body, self.expression(arm.body, body)));
            self.scope.restore(scope);
        }
        self.branches(Rule::CaseResult, node, mode, &bodies)
    }

    fn branches(&mut self, rule: Rule, node: NodeId, mode: Mode, branches: &[(NodeId, Typed)]) -> Typed {
        let mut join = |marked_in: Goal, pick| {
            let joined =
                self.join_branches(node, Disagreement::marked_if(mode.goal == marked_in), branches, pick);
            self.types.through(rule, node, joined)
        };
        let own = join(Goal::Synthesise, |typed| typed.own);
        let in_context = match mode.goal {
            Goal::Synthesise => own,
            Goal::Check => mode.ty,
            Goal::Demand => join(Goal::Demand, |typed| typed.in_context),
            Goal::Refine => {
                let joined = join(Goal::Demand, |typed| typed.in_context);
                self.types.join(mode.ty, joined).unwrap_or(mode.ty)
            }
        };
        Typed { own, in_context }
    }

    /// The join of one type of each branch, or `?` if they have none.
    pub(super) fn join_branches(
        &mut self,
        node: NodeId,
        disagreement: Disagreement,
        branches: &[(NodeId, Typed)],
        pick: fn(&Typed) -> Ty,
    ) -> Ty {
        let Some((_, first)) = branches.first() else { return self.types.unknown(node) };
        let mut joined = pick(first);
        for (position, (second, typed)) in branches.iter().enumerate().skip(1) {
            let ty = pick(typed);
            match self.types.join(joined, ty) {
                Some(wider) => joined = wider,
                None if disagreement == Disagreement::Marked => {
                    let earlier = &branches[..position];
                    let first = earlier.iter().find(|(_, other)| !self.types.consistent(pick(other), ty));
                    return self.mark_unknown(node, Fault::Branches(first.unwrap_or(&earlier[0]).0, *second));
                }
                None => {
                    self.note_non_monotone(node);
                    if branches.iter().any(|&(_, typed)| self.is_relabelled(typed)) {
                        self.statics.retyped.push(node);
                    }
                    return self.types.unknown(node);
                }
            }
        }
        joined
    }

    /// Whether it is a tuple that its surroundings take with other labels, or in another order.
    fn is_relabelled(&mut self, Typed { own, in_context }: Typed) -> bool {
        self.types.con(own) == Con::Tuple && !self.types.consistent(own, in_context)
    }
}
