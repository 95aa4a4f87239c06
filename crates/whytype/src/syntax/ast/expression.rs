//! The forms of expressions.

use super::{Abstraction, Ascription, Cons, Labelled, List, Literal, Operands, Parens, Tuple};
use crate::syntax::{Kind, NodeId, Op, Sort, Symbol, Tree};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(strum::IntoStaticStr, strum::VariantNames))]
pub enum Expression<'t> {
    Hole,
    Undefined,
    /// Text that means nothing. The parser has reported it.
    Invalid,
    /// Terms side by side, or around an unknown operator. The parser has reported it.
    Adjacent(Operands),
    Variable(Symbol),
    Constructor(Symbol),
    /// `_`, which as an argument is left for later.
    Deferred,
    Literal(Literal),
    Parens(Parens),
    Tuple(Tuple<'t>),
    Labelled(Labelled),
    List(List<'t>),
    Cons(Cons),
    /// `left @ right`
    Append(Operands),
    Ascription(Ascription),
    Binary(Op, Operands),
    /// `-operand`
    Negate(Prefixed),
    /// `!operand`
    Not(Prefixed),
    /// `function(argument)`
    Call(Call),
    /// `argument |> function`
    Pipe(Call),
    /// `function@<argument>`
    TypeCall(Call),
    Projection(Projection),
    /// `left ... right`
    Extension(Operands),
    Fun(Abstraction),
    Fix(Abstraction),
    TypFun(Abstraction),
    Let(Let),
    Alias(Alias<'t>),
    If(If),
    Case(Case<'t>),
    /// `left; right`
    Sequence(Operands),
    /// `test operand end`
    Test(Prefixed),
}

#[derive(Clone, Copy, Debug)]
pub struct Prefixed {
    pub node: NodeId,
    pub operand: NodeId,
}

#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub node: NodeId,
    pub function: NodeId,
    /// A tuple, if there are several between the brackets. See [`Tree::arguments`].
    pub argument: NodeId,
}

/// `tuple.label`, where `tuple` may also be a list of them.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    pub node: NodeId,
    pub tuple: NodeId,
    pub label: Symbol,
}

/// `let pattern = definition in body`
#[derive(Clone, Copy, Debug)]
pub struct Let {
    pub node: NodeId,
    pub pattern: NodeId,
    pub definition: NodeId,
    pub body: NodeId,
}

/// `type binder = definition in body`
#[derive(Clone, Copy, Debug)]
pub struct Alias<'t> {
    pub node: NodeId,
    /// The name, with its parameters inside it.
    pub binder: NodeId,
    pub parameters: &'t [NodeId],
    pub definition: NodeId,
    pub body: NodeId,
}

/// `if condition then consequent else alternative`
#[derive(Clone, Copy, Debug)]
pub struct If {
    pub node: NodeId,
    pub condition: NodeId,
    pub consequent: NodeId,
    pub alternative: NodeId,
}

/// `case scrutinee | … end`
#[derive(Clone, Copy, Debug)]
pub struct Case<'t> {
    pub node: NodeId,
    pub scrutinee: NodeId,
    tree: &'t Tree,
}

impl<'t> Case<'t> {
    pub fn arms(self) -> impl DoubleEndedIterator<Item = Arm> + ExactSizeIterator + Clone + use<'t> {
        self.tree.children(self.node)[1..].iter().map(move |&arm| self.tree.arm(arm))
    }
}

/// `| pattern => body`. It is not a term: it is never omitted by itself, and never the focus.
#[derive(Clone, Copy, Debug)]
pub struct Arm {
    pub node: NodeId,
    pub pattern: NodeId,
    pub body: NodeId,
}

impl Tree {
    /// A node that is not an expression is [`Expression::Invalid`].
    #[inline]
    pub fn expression(&self, node: NodeId) -> Expression<'_> {
        let child = |position| self.child(node, position);
        let prefixed = || Prefixed { node, operand: child(0) };
        let call = || Call { node, function: child(0), argument: child(1) };
        match self.kind(node) {
            _ if self.sort(node) != Sort::Expression => Expression::Invalid,
            Kind::Hole => Expression::Hole,
            Kind::Undefined => Expression::Undefined,
            Kind::Adjacent => Expression::Adjacent(self.as_operands(node)),
            Kind::Name => Expression::Variable(self.symbol(node)),
            Kind::Constructor => Expression::Constructor(self.symbol(node)),
            Kind::Underscore => Expression::Deferred,
            Kind::Int => Expression::Literal(Literal::Int),
            Kind::Float => Expression::Literal(Literal::Float),
            Kind::String => Expression::Literal(Literal::String),
            Kind::Bool => Expression::Literal(Literal::Bool),
            Kind::Unit => Expression::Literal(Literal::Unit),
            Kind::Parens => Expression::Parens(self.as_parens(node)),
            Kind::Tuple => Expression::Tuple(self.as_tuple(node)),
            Kind::Labelled => Expression::Labelled(self.as_labelled(node)),
            Kind::List => Expression::List(self.as_list(node)),
            Kind::Cons => Expression::Cons(self.as_cons(node)),
            Kind::Append => Expression::Append(self.as_operands(node)),
            Kind::Ascription | Kind::Returns => Expression::Ascription(self.as_ascription(node)),
            Kind::Binary(op) => Expression::Binary(op, self.as_operands(node)),
            Kind::Negate => Expression::Negate(prefixed()),
            Kind::Not => Expression::Not(prefixed()),
            Kind::Apply => Expression::Call(call()),
            Kind::Pipe => Expression::Pipe(Call { node, argument: child(0), function: child(1) }),
            Kind::TypeApply => Expression::TypeCall(call()),
            Kind::Project => Expression::Projection(self.as_projection(node)),
            Kind::Extend => Expression::Extension(self.as_operands(node)),
            Kind::Fun => Expression::Fun(self.as_abstraction(node)),
            Kind::Fix => Expression::Fix(self.as_abstraction(node)),
            Kind::TypFun => Expression::TypFun(self.as_abstraction(node)),
            Kind::Let => {
                Expression::Let(Let { node, pattern: child(0), definition: child(1), body: child(2) })
            }
            Kind::Alias => Expression::Alias(Alias {
                node,
                binder: child(0),
                parameters: self.children(child(0)),
                definition: child(1),
                body: child(2),
            }),
            Kind::If => {
                Expression::If(If { node, condition: child(0), consequent: child(1), alternative: child(2) })
            }
            Kind::Case => Expression::Case(Case { node, scrutinee: child(0), tree: self }),
            Kind::Sequence => Expression::Sequence(self.as_operands(node)),
            Kind::Test => Expression::Test(prefixed()),
            Kind::Invalid | Kind::Arm | Kind::Arrow | Kind::Sum | Kind::Forall | Kind::Rec => {
                Expression::Invalid
            }
        }
    }

    pub(super) fn arm(&self, node: NodeId) -> Arm {
        Arm { node, pattern: self.child(node, 0), body: self.child(node, 1) }
    }

    /// The `f(a)` or `a |> f` at `node`.
    pub fn application(&self, node: NodeId) -> Option<Call> {
        match self.expression(node) {
            Expression::Call(call) | Expression::Pipe(call) => Some(call),
            _ => None,
        }
    }

    /// What follows the `let … in`, `type … in` or `…;` at `node`.
    pub fn rest_of_chain(&self, node: NodeId) -> Option<NodeId> {
        match self.expression(node) {
            Expression::Let(form) => Some(form.body),
            Expression::Alias(form) => Some(form.body),
            Expression::Sequence(form) => Some(form.right),
            _ => None,
        }
    }

    /// The arguments between the brackets of the `f(…)` or `f@<…>` at `call`.
    pub fn arguments(&self, call: NodeId) -> &[NodeId] {
        self.items(&self.children(call)[1])
    }
}
