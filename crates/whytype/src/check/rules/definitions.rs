//! `let`, with recursion, and `;`.

use super::Binding;
use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::{Goal, Mode, Typed};
use crate::check::passes::Recursion;
use crate::syntax::ast::{Let, Operands};
use crate::syntax::{Kind, NodeId};
use crate::types::{Con, Reason, Rule, Shape, Ty};

/// A variable of a recursive `let`, and its function.
#[derive(Clone, Copy)]
struct Member {
    variable: NodeId,
    function: NodeId,
}

impl<'a> Checker<'a> {
    /// If `p` names functions and `d` writes them out, those names are in scope in `d` too.
    ///
    /// ```text
    /// Γ ⊢ p ⇒ τ    Γ ⊢ d ⇐ τ giving τ′    Γ ⊢ p ⇐ τ′ ⊣ Γ′    Γ′ ⊢ b ⇒ τ″
    /// ──────────────────────────────────────────────────────────────────
    ///                      Γ ⊢ let p = d in b ⇒ τ″
    /// ```
    #[inline(never)]
    pub(super) fn definition(&mut self, form: Let, mode: Mode) -> Step<'a> {
        let expects = self.pattern_expectation(form.pattern);
        let scope = self.scope.mark();
        let recursion = self.recursion(form, expects);
        let ty = self.definition_type(form, expects, recursion);
        self.scope.restore(scope);
        let ty = self.types.or_unknown(ty, form.definition);
        let matched = self.expecting(Rule::LetPattern, form.node, Goal::Check, ty);
        self.pattern(form.pattern, matched, Binding::by(form.node, form.pattern));
        self.body(form.node, form.body, mode)
    }

    /// ```text
    /// Γ ⊢ a ⇒ τ₁    Γ ⊢ b ⇒ τ₂
    /// ────────────────────────
    ///      Γ ⊢ a; b ⇒ τ₂
    /// ```
    pub(super) fn sequence(&mut self, Operands { node, left, right }: Operands, mode: Mode) -> Step<'a> {
        self.require(left, Mode::SYNTHESISE);
        self.body(node, right, mode)
    }

    /// Ends a form that has the type of its `body`, in either mode.
    pub(super) fn body(&mut self, node: NodeId, body: NodeId, mode: Mode) -> Step<'a> {
        let mode = self.same_mode(Rule::Body, node, mode);
        self.then(body, mode, move |checker, body| {
            let own = checker.types.through(Rule::BodyResult, node, body.own);
            Typed { own, in_context: if body.in_context == body.own { own } else { body.in_context } }
        })
    }

    /// `None` unless the `let` is recursive and its definition makes use of that.
    fn recursion(&mut self, form: Let, expects: Ty) -> Option<Recursion> {
        let members = self.members(form, expects.shape)?;
        self.record(form.node, |facts| facts.recursive = true);
        let used = || members.iter().filter(|member| self.is_used_within(member.variable, form.definition));
        if used().next().is_none() {
            members.iter().for_each(|member| self.scope.offer(member.variable));
            return None;
        }
        let is_unannotated = used().any(|member| !self.is_annotated(member.variable, form.pattern));
        let mut reason = Reason::node(Rule::Supports, form.node);
        if members.len() > 1 {
            let kept = self.types.reasons.all_of(members.iter().flat_map(|it| [it.variable, it.function]));
            let tuple = self.types.expose(expects);
            let group = self.types.reasons.all(kept, self.types.reason(tuple));
            reason = self.types.reasons.all(reason, group);
        }
        Some(Recursion { reason, is_unannotated })
    }

    fn is_annotated(&self, variable: NodeId, pattern: NodeId) -> bool {
        let tree = self.tree;
        tree.ancestors(variable).take_while(|&up| up <= pattern).any(|up| tree.ascription(up).is_some())
    }

    fn members(&mut self, form: Let, expects: Shape) -> Option<Vec<Member>> {
        let tree = self.tree;
        let member = |checker: &mut Self, variable, function, shape| {
            let (variable, function) =
                (tree.without_annotations(variable), tree.without_annotations(function));
            let fits =
                tree.kind(variable) == Kind::Name && matches!(tree.kind(function), Kind::Fun | Kind::TypFun);
            (fits && checker.is_arrow_like(shape)).then_some(Member { variable, function })
        };
        let head = self.types.shapes.expose(expects);
        let [variables, functions] =
            [form.pattern, form.definition].map(|side| tree.tuple(tree.without_annotations(side)));
        let (Some(variables), Some(functions), Con::Tuple) =
            (variables, functions, self.types.shapes.con(head))
        else {
            return Some(vec![member(self, form.pattern, form.definition, expects)?]);
        };
        let shapes = self.types.shapes.children(head).to_vec();
        if variables.items.len() != shapes.len() || functions.items.len() != shapes.len() {
            return None;
        }
        let pairs = variables.items.iter().zip(functions.items).zip(shapes);
        pairs.map(|((&variable, &function), shape)| member(self, variable, function, shape)).collect()
    }

    fn is_arrow_like(&mut self, shape: Shape) -> bool {
        let shapes = &mut self.types.shapes;
        let mut shape = shapes.expose(shape);
        while let Con::Alias(_) | Con::Rec(_) | Con::Forall(_) = shapes.con(shape) {
            shape = shapes.child(shape, 0);
        }
        shape = shapes.expose(shape);
        matches!(shapes.con(shape), Con::Arrow | Con::Unknown)
    }
}
