//! Lists, as expressions and as patterns.

use super::branches::Disagreement;
use crate::check::checker::Checker;
use crate::check::driver::{Step, Term};
use crate::check::mode::{Goal, Matched, Mode, Typed};
use crate::syntax::NodeId;
use crate::syntax::ast::{Cons, List, Operands};
use crate::types::{Con, Rule, Ty};

impl<'a> Checker<'a> {
    /// ```text
    ///            Γ ⊢ eᵢ ⇒ τᵢ                 τ ▸ [τ′]    Γ ⊢ eᵢ ⇐ τ′
    /// ─────────────────────────────────      ───────────────────────
    /// Γ ⊢ [e₁, …, eₙ] ⇒ [τ₁ ⊔ … ⊔ τₙ]          Γ ⊢ [e₁, …, eₙ] ⇐ τ
    /// ```
    #[inline(never)]
    pub(super) fn list(&mut self, List { node, elements }: List, mode: Mode, term: Term) -> Typed {
        let (list, element) = self.match_list(node, mode);
        let mut typed = Vec::with_capacity(elements.len());
        for &child in elements {
            typed.push((child, self.term(child, element, term)));
        }
        self.list_of_join(node, list, &typed)
    }

    /// ```text
    /// Γ ⊢ h ⇒ τ    Γ ⊢ t ⇐ [τ]      τ ▸ [τ′]    Γ ⊢ h ⇐ τ′    Γ ⊢ t ⇐ [τ′]
    /// ────────────────────────      ──────────────────────────────────────
    ///     Γ ⊢ h :: t ⇒ [τ]                      Γ ⊢ h :: t ⇐ τ
    /// ```
    #[inline(never)]
    pub(super) fn cons(&mut self, Cons { node, head, tail }: Cons, mode: Mode, term: Term) -> Step<'a> {
        let (list, element) = self.match_list(node, mode);
        let head = self.term(head, element, term);
        let element = if mode.analyses() { element.ty } else { head.in_context };
        let rest = Mode::check(self.types.make(Con::List, Rule::ConsTail, node, &[element]));
        self.then(tail, rest, move |checker, _| checker.list_of(node, list, head))
    }

    /// ```text
    /// Γ ⊢ a ⇒ [τ₁]    Γ ⊢ b ⇒ [τ₂]      τ ▸ [τ′]    Γ ⊢ a ⇐ [τ′]    Γ ⊢ b ⇐ [τ′]
    /// ────────────────────────────      ────────────────────────────────────────
    ///    Γ ⊢ a @ b ⇒ [τ₁ ⊔ τ₂]                       Γ ⊢ a @ b ⇐ τ
    /// ```
    #[inline(never)]
    pub(super) fn append(&mut self, Operands { node, left, right }: Operands, mode: Mode) -> Step<'a> {
        let (list, element) = self.match_list(node, mode);
        let goal = if mode.analyses() { mode.goal } else { Goal::Demand };
        let operand = Mode::new(goal, self.types.make(Con::List, Rule::AppendOperand, node, &[element.ty]));
        let first = self.expression(left, operand);
        self.then(right, operand, move |checker, second| {
            let elements = [(left, first), (right, second)].map(|(operand, Typed { own, in_context })| {
                let [own, in_context] = [own, in_context].map(|list| checker.element_of(operand, list));
                (operand, Typed { own, in_context })
            });
            checker.list_of_join(node, list, &elements)
        })
    }

    /// The expected type as a list, and the mode of an element.
    fn match_list(&mut self, node: NodeId, mode: Mode) -> (Matched, Mode) {
        let list = self.matched(node, mode, |con, _| con == Con::List);
        (list, self.part_mode(Rule::Element, node, list, 0))
    }

    fn element_of(&mut self, operand: NodeId, list: Ty) -> Ty {
        let head = self.types.expose(list);
        match self.types.con(head) {
            Con::List => self.types.part(head, 0),
            Con::Unknown => head,
            _ => self.types.unknown(operand),
        }
    }

    /// Ends a form that is a list of `element`.
    fn list_of(&mut self, node: NodeId, list: Matched, element: Typed) -> Typed {
        let own = self.types.make(Con::List, Rule::List, node, &[element.own]);
        self.introduce(node, list, own, |checker| {
            checker.types.make(Con::List, Rule::List, node, &[element.in_context])
        })
    }

    #[inline(never)]
    fn list_of_join(&mut self, node: NodeId, list: Matched, elements: &[(NodeId, Typed)]) -> Typed {
        let disagreement = Disagreement::marked_if(!list.mode.analyses());
        let own = self.join_branches(node, disagreement, elements, |typed| typed.own);
        let in_context = match list.mode.goal {
            Goal::Refine => {
                self.join_branches(node, Disagreement::Allowed, elements, |typed| typed.in_context)
            }
            _ => own,
        };
        self.list_of(node, list, Typed { own, in_context })
    }
}
