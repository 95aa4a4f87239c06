//! The typing rules of application: to a value, to some of its arguments, and to a type.

use super::Fault;
use super::checker::{Checker, Goal, Mode};
use super::expression::{Frame, Next};
use crate::syntax::{Kind, NodeId, Symbol};
use crate::types::{Con, Reason, Rule, Ty};

impl Checker<'_> {
    /// The constructor at the head of `C(a)` or `a |> C`.
    pub(super) fn applied_constructor(&self, node: NodeId) -> Option<NodeId> {
        let head = self.tree.without_parens(self.tree.call(node)?.0);
        (self.tree.kind(head) == Kind::Constructor).then_some(head)
    }

    pub(super) fn enter_call(&mut self, frame: &mut Frame) -> Next {
        let (node, mode) = (frame.node, frame.matched.mode);
        let Some((head, argument)) = self.tree.call(node) else {
            let forall = self.types.make(Con::Forall(Symbol::HOLE), Rule::Demands, node, &[Ty::FREE]);
            return Next::Descend(self.tree.child(node, 0), Mode::new(Goal::Demand, forall));
        };
        self.handed_down =
            self.applied_constructor(node).filter(|_| mode.analyses()).map(|head| (head, mode.ty));
        let arrow = self.types.make(Con::Arrow, Rule::Demands, node, &[Ty::FREE; 2]);
        let arrow = Mode::new(Goal::Demand, arrow);
        if self.tree.kind(node) == Kind::Apply {
            return Next::Descend(head, arrow);
        }
        let function = self.expression(head, arrow).in_context;
        let (parameter, result) = self.signature(node, function);
        if self.is_trial {
            return Next::Done(self.subsume(node, mode, result));
        }
        frame.held.own = result;
        Next::Descend(argument, Mode::check(parameter))
    }

    /// The type that the call `node` expects of its argument, and the type of its result.
    fn signature(&mut self, node: NodeId, function: Ty) -> (Ty, Ty) {
        let head = self.types.expose(function);
        let [parameter, result] = [(0, Rule::Expects), (1, Rule::Gives)].map(|(position, rule)| {
            let part =
                if self.types.con(head) == Con::Arrow { self.types.part(head, position) } else { head };
            let part = self.types.or_unknown(part, node);
            self.types.through(rule, node, part)
        });
        (parameter, result)
    }

    pub(super) fn apply(&mut self, node: NodeId, function: Ty) -> Ty {
        let (parameter, result) = self.signature(node, function);
        let (argument, arguments) = (self.tree.child(node, 1), self.tree.arguments(node));
        if !arguments.iter().any(|&argument| self.tree.kind(argument) == Kind::Underscore) {
            self.aside(argument, Mode::check(parameter));
            return result;
        }
        self.apply_in_part(node, parameter, result)
    }

    /// A call with `_` for some of its arguments.
    #[inline(never)]
    fn apply_in_part(&mut self, node: NodeId, parameter: Ty, result: Ty) -> Ty {
        let (argument, arguments) = (self.tree.child(node, 1), self.tree.arguments(node));
        self.note_unsteady(node);
        let head = self.types.expose(parameter);
        let wanted = match self.types.con(head) {
            Con::Unknown => arguments.len(),
            Con::Tuple => self.types.width(head).max(1),
            _ => 1,
        };
        let fits = wanted == arguments.len();
        let expected = if fits { parameter } else { self.types.unknown(node) };
        let earlier = self.deferred.len();
        self.expression(argument, Mode::check(expected));
        let (gaps, types): (Vec<NodeId>, Vec<Ty>) = self.deferred.drain(earlier..).unzip();
        if !fits {
            return self.mark_unknown(node, Fault::ArgumentCount { parameter, wanted });
        }
        // Any one gap makes the call a function, but it takes all of them to fix that function's parameter.
        let (some_gap, every_gap) =
            (self.types.reasons.one_of(gaps.clone()), self.types.reasons.all_of(gaps));
        let call = Reason::node(Rule::Introduces, node);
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

    pub(super) fn underscore(&mut self, node: NodeId, mode: Mode) -> Ty {
        let tree = self.tree;
        let in_tuple = tree.parent(node).filter(|&parent| tree.kind(parent) == Kind::Tuple);
        let argument = in_tuple.unwrap_or(node);
        if !tree
            .parent(argument)
            .is_some_and(|call| tree.kind(call) == Kind::Apply && tree.child(call, 1) == argument)
        {
            return self.mark_unknown(node, Fault::StrayUnderscore);
        }
        let expected = self.types.or_unknown(mode.ty, node);
        self.deferred.push((node, expected));
        self.types.unknown(node)
    }

    #[inline(never)]
    pub(super) fn instantiate(&mut self, node: NodeId, function: Ty) -> Ty {
        let argument = self.written(self.tree.child(node, 1));
        let head = self.types.expose(function);
        let body = match self.types.con(head) {
            Con::Forall(_) => self.types.instantiate(head, argument),
            _ => head,
        };
        let body = self.types.or_unknown(body, node);
        self.types.through(Rule::Gives, node, body)
    }
}
