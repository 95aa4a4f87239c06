//! The typing rules, one function each, under its judgement.
//!
//! `Γ ⊢ e ⇒ τ` says that `e` synthesises `τ`, and `Γ ⊢ e ⇐ τ` that it is analysed against `τ`. One function
//! serves for both, according to its [`Mode`]. `τ ▸ …` matches a type against a constructor, taking every part
//! of `?` to be `?`, and `τ₁ ⊔ τ₂` is the join.
//!
//! A rule puts into its reasons everything that it looked at. Where replacing a term by `?` would change the
//! rule's outcome, as with recursion, labels and `_` arguments, that term belongs there as [`Rule::Supports`].
//! If that could give a different type, and not just a vaguer one, the rule also calls `note_non_monotone`.

mod aliases;
mod annotations;
mod branches;
mod calls;
mod constructors;
mod definitions;
mod families;
mod functions;
mod implied_labels;
mod items;
mod lists;
mod operators;
mod patterns;
mod subsumption;
mod tuples;
mod variables;
mod written;

pub(super) use patterns::Binding;

use super::checker::Checker;
use super::driver::{Step, Term};
use super::mode::Mode;
use crate::syntax::NodeId;
use crate::syntax::ast::{Expression, Pattern, Type};
use crate::types::{Con, Rule, Shape, Ty};

impl<'a> Checker<'a> {
    pub(super) fn expression_rule(&mut self, node: NodeId, mode: Mode) -> Step<'a> {
        let term = Term::Expression;
        let own = match self.tree.expression(node) {
            Expression::Hole | Expression::Undefined | Expression::Invalid => self.types.unknown(node),
            Expression::Literal(literal) => self.literal(node, literal),
            Expression::Variable(name) => self.variable(node, name),
            Expression::Constructor(_) => self.constructor_value(node, mode),
            Expression::Deferred => self.deferred_argument(node, mode),
            Expression::Test(form) => self.test(form),
            // A labelled item is checked by the tuple that it is in.
            Expression::Labelled(_) => self.types.unknown(node),
            Expression::Tuple(form) => return Step::Done(self.tuple(form, mode, term)),
            Expression::List(form) => return Step::Done(self.list(form, mode, term)),
            Expression::Case(form) => return Step::Done(self.case(form, mode)),
            Expression::Fix(form) => return Step::Done(self.fix(form, mode)),
            Expression::TypFun(form) => return Step::Done(self.type_function(form, mode)),
            Expression::Adjacent(form) => return self.adjacent(form, mode),
            Expression::Parens(form) => return self.parens(form, mode),
            Expression::Cons(form) => return self.cons(form, mode, term),
            Expression::Append(form) => return self.append(form, mode),
            Expression::Ascription(form) => return self.ascription(form, mode),
            Expression::Binary(op, form) => return self.binary(op, form, mode),
            Expression::Negate(form) => return self.unary(form, Shape::INT, mode),
            Expression::Not(form) => return self.unary(form, Shape::BOOL, mode),
            Expression::Call(form) => return self.call(form, mode),
            Expression::Pipe(form) => return self.pipe(form, mode),
            Expression::TypeCall(form) => return self.type_call(form, mode),
            Expression::Projection(form) => return self.projection(form, mode),
            Expression::Extension(form) => return self.extension(form, mode),
            Expression::Fun(form) => return self.function(form, mode),
            Expression::Let(form) => return self.definition(form, mode),
            Expression::Alias(form) => return self.alias(form, mode),
            Expression::If(form) => return self.conditional(form, mode),
            Expression::Sequence(form) => return self.sequence(form, mode),
        };
        Step::Done(self.subsume(node, mode, own))
    }

    pub(super) fn pattern_rule(&mut self, node: NodeId, mode: Mode, binding: Binding) -> Step<'a> {
        let term = Term::Pattern(binding);
        let own = match self.tree.pattern(node) {
            Pattern::Hole | Pattern::Invalid | Pattern::Wildcard => self.wildcard(node, binding),
            Pattern::Literal(literal) => self.literal(node, literal),
            Pattern::Adjacent(form) => self.adjacent_patterns(form, binding),
            Pattern::Constructor(form) => self.constructor_pattern(form, mode, binding),
            Pattern::Ascription(form) => self.annotated_pattern(form, binding),
            // A labelled item is checked by the tuple that it is in.
            Pattern::Labelled(_) => self.types.unknown(node),
            Pattern::Variable(name) => return Step::Done(self.pattern_variable(node, name, mode, binding)),
            Pattern::Tuple(form) => return Step::Done(self.tuple(form, mode, term)),
            Pattern::List(form) => return Step::Done(self.list(form, mode, term)),
            Pattern::Parens(form) => return self.parens(form, mode),
            Pattern::Cons(form) => return self.cons(form, mode, term),
        };
        Step::Done(self.subsume(node, mode, own))
    }

    /// What the type written at `node` means.
    pub(super) fn written_rule(&mut self, node: NodeId) -> Ty {
        let ty = match self.tree.written_type(node) {
            Type::Hole | Type::Invalid => self.types.unknown(node),
            Type::Unit => self.types.leaf(Shape::UNIT, Rule::Written, node),
            Type::Name(name) => self.type_name(node, name),
            Type::Parens(form) => self.written_rule(form.inner),
            Type::List(form) => self.written_around(Con::List, form.node, Some(form.element)),
            Type::Labelled(form) => self.written_around(Con::Label(form.label), node, Some(form.value)),
            Type::Tuple(form) => self.written_tuple(form),
            Type::Arrow(form) => self.written_arrows(form),
            Type::Sum(form) => self.written_sum(form),
            Type::Variant(form) => self.stray_variant(form),
            Type::Instance(form) => self.written_instance(form),
            Type::Projection(_) | Type::Extension(_) => self.written_items(node),
            Type::Forall(form) => self.written_quantifier(Con::Forall, form),
            Type::Rec(form) => self.written_quantifier(Con::Rec, form),
        };
        self.means(node, ty)
    }
}
