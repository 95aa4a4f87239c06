//! The typing rules of expressions.
//!
//! Each rule is split at the child that [`Kind::spine`] names: `enter` does what comes before it and `leave`
//! what comes after, so that a chain of any length takes no recursion.

use super::checker::{Checker, Goal, Matched, Mode, Typed};
use super::collections::Children;
use super::pattern::Binder;
use super::scope::Namespace;
use super::{Fault, builtin};
use crate::syntax::{Kind, NodeId, Op, Symbol};
use crate::types::{Con, Rule, Shape, Ty};

/// A form whose spine child is being checked.
pub(super) struct Frame {
    pub node: NodeId,
    /// The mode of the form, without the labels that it implies.
    pub matched: Matched,
    /// The types of a child that came before the spine.
    pub held: Typed,
    outer: Mode,
    wraps: u8,
    scope: usize,
}

pub(super) enum Next {
    Done(Typed),
    Descend(NodeId, Mode),
}

/// The type of an operator's operands, unless it takes any, and of its result.
fn operator(op: Op) -> (Option<Shape>, Shape) {
    use Op::*;
    match op {
        Add | Subtract | Multiply | Divide | Power => (Some(Shape::INT), Shape::INT),
        Less | LessEqual | Greater | GreaterEqual => (Some(Shape::INT), Shape::BOOL),
        FloatAdd | FloatSubtract | FloatMultiply | FloatDivide | FloatPower => {
            (Some(Shape::FLOAT), Shape::FLOAT)
        }
        FloatLess | FloatLessEqual | FloatGreater | FloatGreaterEqual | FloatEqual | FloatNotEqual => {
            (Some(Shape::FLOAT), Shape::BOOL)
        }
        Equal | NotEqual => (None, Shape::BOOL),
        StringEqual => (Some(Shape::STRING), Shape::BOOL),
        Concat => (Some(Shape::STRING), Shape::STRING),
        And | Or => (Some(Shape::BOOL), Shape::BOOL),
    }
}

/// The operand and result types of a form that is an operator.
fn operation(kind: Kind) -> Option<(Option<Shape>, Shape)> {
    match kind {
        Kind::Binary(op) => Some(operator(op)),
        Kind::Negate => Some((Some(Shape::INT), Shape::INT)),
        Kind::Not => Some((Some(Shape::BOOL), Shape::BOOL)),
        _ => None,
    }
}

pub(super) fn literal_shape(kind: Kind) -> Option<Shape> {
    match kind {
        Kind::Int => Some(Shape::INT),
        Kind::Float => Some(Shape::FLOAT),
        Kind::Bool => Some(Shape::BOOL),
        Kind::String => Some(Shape::STRING),
        Kind::Unit => Some(Shape::UNIT),
        _ => None,
    }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, mut node: NodeId, mut outer: Mode) -> Typed {
        let base = self.frames.len();
        let mut typed = loop {
            let (mode, wraps) =
                if self.builds_value(node) { self.unwrap_literal(node, outer) } else { (outer, 0) };
            let matched = Matched { mode, head: mode.ty, fits: true };
            let mut frame =
                Frame { node, matched, held: Typed::both(Ty::FREE), outer, wraps, scope: self.scope.mark() };
            match self.enter(&mut frame) {
                Next::Done(typed) => break self.finish(&frame, typed),
                Next::Descend(child, mode) => (node, outer) = (child, mode),
            }
            self.frames.push(frame);
        };
        while self.frames.len() > base {
            let Some(frame) = self.frames.pop() else { break };
            typed = self.leave(&frame, typed);
            typed = self.finish(&frame, typed);
        }
        typed
    }

    /// Checks a term whose type the form around it does not use.
    pub(super) fn aside(&mut self, node: NodeId, mode: Mode) {
        if !self.is_trial {
            self.expression(node, mode);
        }
    }

    fn builds_value(&self, node: NodeId) -> bool {
        use Kind::*;
        matches!(self.tree.kind(node), Fun | TypFun | Tuple | List | Cons | Append | Constructor)
            || self.applied_constructor(node).is_some()
    }

    #[inline(always)]
    fn finish(&mut self, frame: &Frame, typed: Typed) -> Typed {
        self.scope.restore(frame.scope);
        let typed =
            if frame.wraps == 0 { typed } else { self.rewrap(frame.node, frame.outer, frame.wraps, typed) };
        self.record_types(frame.node, frame.outer, typed)
    }

    fn demanding(&mut self, node: NodeId, shape: Shape) -> Mode {
        Mode::check(self.types.leaf(shape, Rule::Demands, node))
    }

    fn operand_mode(&mut self, node: NodeId, operand: Option<Shape>) -> Mode {
        match operand {
            Some(shape) => self.demanding(node, shape),
            None => Mode::new(Goal::Refine, self.types.unknown(node)),
        }
    }

    fn enter(&mut self, frame: &mut Frame) -> Next {
        let (node, mode) = (frame.node, frame.matched.mode);
        let (kind, children) = (self.tree.kind(node), self.tree.children(node));
        if let Some((operand, result)) = operation(kind) {
            if self.is_trial {
                let own = self.types.leaf(result, Rule::Introduces, node);
                return Next::Done(self.subsume(node, mode, own));
            }
            let spine = usize::from(matches!(kind, Kind::Binary(op) if op.groups_right()));
            let operand = self.operand_mode(node, operand);
            if let Some(&other) = children.get(1 - spine) {
                frame.held = self.expression(other, operand);
            }
            return Next::Descend(children[spine], operand);
        }
        let own = match kind {
            Kind::Name => self.variable(node),
            Kind::Constructor => self.constructor_value(node, mode),
            Kind::Underscore => self.underscore(node, mode),
            Kind::Test => {
                let condition = self.demanding(node, Shape::BOOL);
                self.aside(children[0], condition);
                self.types.leaf(Shape::UNIT, Rule::Introduces, node)
            }
            Kind::Ascription => {
                let ty = self.written(children[1]);
                frame.held.own = self.types.through(Rule::Gives, node, ty);
                if !self.is_trial {
                    return Next::Descend(children[0], self.expecting(node, Goal::Check, ty));
                }
                frame.held.own
            }
            Kind::Adjacent => {
                self.aside(children[1], Mode::SYNTHESISE);
                return Next::Descend(children[0], Mode::SYNTHESISE);
            }
            Kind::Parens => return Next::Descend(children[0], self.same(node, mode)),
            Kind::Project => return Next::Descend(children[0], Mode::SYNTHESISE),
            Kind::Sequence => {
                self.aside(children[0], Mode::SYNTHESISE);
                return Next::Descend(children[1], self.same(node, mode));
            }
            Kind::Let => {
                self.bind_let(node);
                return Next::Descend(children[2], self.same(node, mode));
            }
            Kind::Alias => {
                self.bind_alias(node);
                return Next::Descend(children[2], self.same(node, mode));
            }
            Kind::If => {
                let condition = self.demanding(node, Shape::BOOL);
                self.aside(children[0], condition);
                let branch = self.same(node, mode);
                frame.held = self.expression(children[1], branch);
                return Next::Descend(children[2], branch);
            }
            Kind::Fun => {
                frame.matched = self.matched(node, mode, |con, _| con == Con::Arrow);
                let parameter = self.part_mode(node, frame.matched, 0);
                frame.held = self.bind_pattern(children[0], parameter, Binder::of(node));
                return Next::Descend(children[1], self.part_mode(node, frame.matched, 1));
            }
            Kind::Cons => {
                let tail = self.enter_cons(node, &mut frame.matched, &mut frame.held, Children::Expressions);
                return Next::Descend(children[1], tail);
            }
            Kind::Append => return self.enter_append(frame),
            Kind::Apply | Kind::Pipe | Kind::TypeApply => return self.enter_call(frame),
            Kind::Tuple => return Next::Done(self.tuple(node, mode, Children::Expressions)),
            Kind::List => return Next::Done(self.list(node, mode, Children::Expressions)),
            Kind::Case => return Next::Done(self.case(node, mode)),
            Kind::Fix => return Next::Done(self.fix(node, mode)),
            Kind::TypFun => return Next::Done(self.type_function(node, mode)),
            _ => match literal_shape(kind) {
                Some(shape) => self.types.leaf(shape, Rule::Introduces, node),
                None => self.types.unknown(node),
            },
        };
        Next::Done(self.subsume(node, mode, own))
    }

    fn leave(&mut self, frame: &Frame, spine: Typed) -> Typed {
        let Frame { node, matched, held, .. } = *frame;
        let (kind, children) = (self.tree.kind(node), self.tree.children(node));
        let own = match kind {
            Kind::Parens => return spine,
            Kind::Let | Kind::Alias | Kind::Sequence => {
                let own = self.types.through(Rule::Supports, node, spine.own);
                return Typed {
                    own,
                    in_context: if spine.in_context == spine.own { own } else { spine.in_context },
                };
            }
            Kind::If => {
                return self.branches(node, matched.mode, &[(children[1], held), (children[2], spine)]);
            }
            Kind::Fun => {
                let own = self.types.make(Con::Arrow, Rule::Introduces, node, &[held.own, spine.own]);
                return self.introduce(node, matched, own, |checker| {
                    checker.types.make(
                        Con::Arrow,
                        Rule::Introduces,
                        node,
                        &[held.in_context, spine.in_context],
                    )
                });
            }
            Kind::Cons => return self.list_of(node, matched, held),
            Kind::Append => return self.leave_append(frame, spine),
            Kind::Ascription | Kind::Pipe => held.own,
            Kind::Apply => self.apply(node, spine.in_context),
            Kind::TypeApply => self.instantiate(node, spine.in_context),
            Kind::Project => self.project(node, spine.in_context),
            _ => match operation(kind) {
                Some((operand, result)) => {
                    if operand.is_none() {
                        self.comparison(node, spine.in_context, held.in_context);
                    }
                    self.types.leaf(result, Rule::Introduces, node)
                }
                None => self.types.unknown(node),
            },
        };
        self.subsume(node, matched.mode, own)
    }

    fn variable(&mut self, node: NodeId) -> Ty {
        if let Some(binding) = self.scope.get(Namespace::Values, self.tree.symbol(node)) {
            self.record(node, |facts| facts.binder = Some(binding.binder));
            return self.types.through(Rule::Uses, node, binding.ty);
        }
        match builtin(self.tree.name(node)) {
            Some(signature) => signature.at(node, &mut self.types),
            None => self.mark_unknown(node, Fault::UnboundVariable),
        }
    }

    fn comparison(&mut self, node: NodeId, left: Ty, right: Ty) {
        match self.types.shapes.join(left.shape, right.shape) {
            None => self.mark(node, Fault::Comparison),
            Some(both) if self.types.shapes.has_function(both) => self.mark(node, Fault::ComparesFunctions),
            Some(_) => {}
        }
    }

    #[inline(never)]
    fn case(&mut self, node: NodeId, mode: Mode) -> Typed {
        let tree = self.tree;
        let scrutinee = self.expression(tree.child(node, 0), Mode::SYNTHESISE).in_context;
        let pattern = self.expecting(node, Goal::Check, scrutinee);
        let body_mode = self.same(node, mode);
        let mut bodies = Vec::with_capacity(tree.children(node).len() - 1);
        for &arm in &tree.children(node)[1..] {
            let scope = self.scope.mark();
            let binder = Binder::Because(self.types.reasons.all_of([node, arm]));
            self.bind_pattern(tree.child(arm, 0), pattern, binder);
            let body = tree.child(arm, 1);
            bodies.push((body, self.expression(body, body_mode)));
            self.scope.restore(scope);
        }
        self.branches(node, mode, &bodies)
    }

    #[inline(never)]
    fn fix(&mut self, node: NodeId, mode: Mode) -> Typed {
        let goal = if mode.analyses() { Goal::Refine } else { mode.goal };
        let pattern = self.expecting(node, goal, mode.ty);
        let typed = self.bind_pattern(self.tree.child(node, 0), pattern, Binder::of(node));
        let body = self.expecting(node, Goal::Check, typed.in_context);
        self.aside(self.tree.child(node, 1), body);
        let own = self.types.through(Rule::Gives, node, typed.own);
        Typed { own, in_context: if mode.goal == Goal::Synthesise { own } else { typed.in_context } }
    }

    #[inline(never)]
    fn type_function(&mut self, node: NodeId, mode: Mode) -> Typed {
        let binder = self.tree.child(node, 0);
        let matched = self.matched(node, mode, |con, _| matches!(con, Con::Forall(_)));
        let variable = self.bind_type_variable(binder, node);
        let body = if matched.head.is_unknown() {
            matched.head
        } else {
            self.types.instantiate(matched.head, variable)
        };
        let body = self.expecting(node, mode.goal, body);
        let body = self.expression(self.tree.child(node, 1), body);
        let own = self.quantify(Con::Forall, node, binder, body.own);
        self.introduce(node, matched, own, |checker| {
            checker.quantify(Con::Forall, node, binder, body.in_context)
        })
    }

    #[inline(never)]
    fn project(&mut self, node: NodeId, tuple: Ty) -> Ty {
        let (head, label) = (self.types.expose(tuple), self.tree.symbol(node));
        if head.is_unknown() {
            return head;
        }
        let shapes = &mut self.types.shapes;
        let is_tuple = shapes.con(head.shape) == Con::Tuple;
        if let Some(position) = shapes.position(head.shape, label).filter(|_| is_tuple) {
            let item = self.types.part(head, position);
            let item = self.types.part(item, 0);
            return self.types.through(Rule::Gives, node, item);
        }
        // A label that is a hole may yet turn out to be the one.
        let is_hole = |&item: &Shape| shapes.con(item) == Con::Label(Symbol::HOLE);
        if label == Symbol::HOLE || is_tuple && shapes.children(head.shape).iter().any(is_hole) {
            return self.types.unknown(node);
        }
        self.mark_unknown(node, Fault::MissingLabel)
    }
}
