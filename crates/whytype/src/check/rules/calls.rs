//! Application: to a value, to some of its arguments, and to a type.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::{Goal, Mode};
use crate::syntax::ast::{Call, Expression};
use crate::syntax::{Kind, NodeId, Symbol};
use crate::types::{Con, Reason, Rule, Ty};

/// How far along a chain of `@<…>` one of them looks.
const MOST_LATER_CALLS: usize = 64;

impl<'a> Checker<'a> {
    /// ```text
    /// Γ ⊢ f ⇒ τ    τ ▸ τ₁ -> τ₂    Γ ⊢ a ⇐ τ₁
    /// ───────────────────────────────────────
    ///              Γ ⊢ f(a) ⇒ τ₂
    /// ```
    pub(super) fn call(&mut self, call: Call, mode: Mode) -> Step<'a> {
        let head = self.head_mode(call, mode);
        self.then(call.function, head, move |checker, function| {
            let (parameter, result) = checker.match_arrow(call.node, function.in_context);
            let is_deferred = |&argument: &NodeId| checker.tree.kind(argument) == Kind::Underscore;
            let own = if checker.tree.arguments(call.node).iter().any(is_deferred) {
                checker.partial_call(call, parameter, result)
            } else {
                checker.require(call.argument, Mode::check(parameter));
                result
            };
            checker.subsume(call.node, mode, own)
        })
    }

    /// `a |> f` has the rule of `f(a)`, but chains along its argument.
    pub(super) fn pipe(&mut self, call: Call, mode: Mode) -> Step<'a> {
        let head = self.head_mode(call, mode);
        let function = self.expression(call.function, head);
        let (parameter, result) = self.match_arrow(call.node, function.in_context);
        self.then_require(call.argument, Mode::check(parameter), move |checker, _| {
            checker.subsume(call.node, mode, result)
        })
    }

    /// The constructor at the head of `C(a)` or `a |> C`.
    pub(super) fn applied_constructor(&self, call: Call) -> Option<NodeId> {
        let head = self.tree.without_parens(call.function);
        (self.tree.kind(head) == Kind::Constructor).then_some(head)
    }

    /// The head of a call has to be a function. If it is a constructor, it learns which sum is expected.
    fn head_mode(&mut self, call: Call, mode: Mode) -> Mode {
        self.expected_sum =
            self.applied_constructor(call).filter(|_| mode.analyses()).map(|head| (head, mode.ty));
        Mode::new(Goal::Demand, self.types.make(Con::Arrow, Rule::CallHead, call.node, &[Ty::FREE; 2]))
    }

    /// The type that the call `node` expects of its argument, and the type of its result.
    fn match_arrow(&mut self, node: NodeId, function: Ty) -> (Ty, Ty) {
        let head = self.types.expose(function);
        let [parameter, result] = [(0, Rule::CallArgument), (1, Rule::CallResult)].map(|(position, rule)| {
            let part =
                if self.types.con(head) == Con::Arrow { self.types.part(head, position) } else { head };
            let part = self.types.or_unknown(part, node);
            self.types.through(rule, node, part)
        });
        (parameter, result)
    }

    /// With several `_`, the new function takes a tuple.
    ///
    /// ```text
    /// Γ ⊢ f ⇒ τ    τ ▸ (τ₁, τ₂) -> τ′    Γ ⊢ a ⇐ τ₁
    /// ─────────────────────────────────────────────
    ///            Γ ⊢ f(a, _) ⇒ τ₂ -> τ′
    /// ```
    #[inline(never)]
    fn partial_call(&mut self, Call { node, argument, .. }: Call, parameter: Ty, result: Ty) -> Ty {
        let given = self.tree.arguments(node).len();
        self.note_non_monotone(node);
        let head = self.types.expose(parameter);
        let wanted = match self.types.con(head) {
            Con::Unknown => given,
            Con::Tuple => self.types.width(head).max(1),
            _ => 1,
        };
        let expected = if wanted == given { parameter } else { self.types.unknown(node) };
        let earlier = self.deferred.len();
        self.expression(argument, Mode::check(expected));
        let (gaps, types): (Vec<NodeId>, Vec<Ty>) = self.deferred.drain(earlier..).unzip();
        if wanted != given {
            return self.mark_unknown(node, Fault::ArgumentCount { parameter, wanted });
        }
        // Any one gap makes the call a function, but it takes all of them to fix that function's parameter.
        let (some_gap, every_gap) =
            (self.types.reasons.one_of(gaps.clone()), self.types.reasons.all_of(gaps));
        let call = Reason::node(Rule::PartialCall, node);
        let remaining = match types[..] {
            [only] => only,
            _ => {
                let reason = self.types.reasons.all(every_gap, call);
                self.types.make_because(Con::Tuple, reason, node, &types)
            }
        };
        let reason = self.types.reasons.all(some_gap, call);
        self.types.make_because(Con::Arrow, reason, node, &[remaining, result])
    }

    /// `_` defers only as a direct argument.
    pub(super) fn deferred_argument(&mut self, node: NodeId, mode: Mode) -> Ty {
        let tree = self.tree;
        let argument = tree.parent(node).filter(|&parent| tree.kind(parent) == Kind::Tuple).unwrap_or(node);
        let around = tree.parent(argument).map(|parent| tree.expression(parent));
        if !matches!(around, Some(Expression::Call(call)) if call.argument == argument) {
            return self.mark_unknown(node, Fault::StrayUnderscore);
        }
        let expected = self.types.or_unknown(mode.ty, node);
        self.deferred.push((node, expected));
        self.types.unknown(node)
    }

    /// ```text
    /// Γ ⊢ f ⇒ τ    τ ▸ forall a -> τ′
    /// ───────────────────────────────
    ///      Γ ⊢ f@<σ> ⇒ τ′[σ/a]
    /// ```
    pub(super) fn type_call(&mut self, call: Call, mode: Mode) -> Step<'a> {
        let node = call.node;
        let forall = self.types.make(Con::Forall(Symbol::HOLE), Rule::TypeCallHead, node, &[Ty::FREE]);
        self.then(call.function, Mode::new(Goal::Demand, forall), move |checker, function| {
            let (arguments, reading) = checker.type_arguments(call, function.in_context);
            let types = &mut checker.types;
            let body = arguments.into_iter().fold(function.in_context, |function, argument| {
                let head = types.expose(function);
                if let Con::Forall(_) = types.con(head) { types.instantiate(head, argument) } else { head }
            });
            let body = types.or_unknown(body, node);
            let body = types.guard(reading, body);
            let own = types.through(Rule::TypeCallResult, node, body);
            checker.subsume(node, mode, own)
        })
    }

    /// The types that `f@<…>` gives to `function` one after another, and why they are read so. `f@<A, B>` gives
    /// two, unless that would leave `f` too few `forall`s: then it gives the pair.
    fn type_arguments(&mut self, call: Call, function: Ty) -> (Vec<Ty>, Reason) {
        let (tree, whole) = (self.tree, self.written(call.argument));
        let arguments = tree.arguments(call.node);
        if arguments.len() == 1 {
            return (vec![whole], Reason::ALWAYS);
        }
        self.note_non_monotone(call.node);
        let is_type_call = |&up: &NodeId| tree.kind(up) == Kind::TypeApply;
        let later = tree.ancestors(call.node).skip(1).take(MOST_LATER_CALLS).take_while(is_type_call).count();
        let mut rest = function;
        for _ in 0..arguments.len() + later {
            let head = self.types.expose(rest);
            match self.types.con(head) {
                Con::Forall(_) => rest = self.types.part(head, 0),
                Con::Unknown => break,
                _ => return (vec![whole], self.types.reason(head)),
            }
        }
        self.record(call.node, |facts| facts.spreads = true);
        let arguments = arguments.iter().map(|&argument| self.argument_type(argument)).collect();
        (arguments, Reason::node(Rule::Supports, call.argument))
    }
}
