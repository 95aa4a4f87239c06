//! What several pieces need to know about a term.

use super::Proposals;
use crate::check::names_in_scope;
use crate::fix::change::{Change, Likeness, Row};
use crate::fix::edits::{replace, surround};
use crate::syntax::ast::{Call, Expression, Form, Let, Pattern};
use crate::syntax::{Bytes, NodeId, Sort, TextEdit};
use crate::types::Shape;

/// More arguments or items than this are not permuted or regrouped.
pub const LONGEST_ROW: usize = 8;

/// `head(a)(b)…`
pub struct Chain {
    pub head: NodeId,
    /// Innermost first.
    pub calls: Vec<Call>,
}

impl<'a> Proposals<'a> {
    pub(super) fn bytes(&self, node: NodeId) -> Bytes {
        self.tree.bytes(node)
    }

    pub(super) fn text(&self, node: NodeId) -> &'a str {
        self.tree.text(node)
    }

    /// The tokens of `node` itself: its operator, its commas, or its brackets.
    pub(super) fn tokens(&self, node: NodeId) -> Vec<Bytes> {
        self.tree.own_tokens(node).map(|position| self.tree.tokens[position].bytes).collect()
    }

    pub(super) fn first_token(&self, node: NodeId) -> Bytes {
        let first = self.tree.own_tokens(node).next();
        first.map_or(self.bytes(node), |position| self.tree.tokens[position].bytes)
    }

    pub(super) fn last_token(&self, node: NodeId) -> Bytes {
        self.tree.tokens[self.tree.token_range(node).end - 1].bytes
    }

    pub(super) fn as_call(&self, node: NodeId) -> Option<Call> {
        if let Expression::Call(call) = self.tree.expression(node) { Some(call) } else { None }
    }

    /// The call of which `node` is the function.
    pub(super) fn call_of(&self, node: NodeId) -> Option<Call> {
        self.as_call(self.tree.parent(node)?).filter(|call| call.function == node)
    }

    /// The call of which `node` is all that stands between the brackets.
    pub(super) fn call_with(&self, node: NodeId) -> Option<Call> {
        self.as_call(self.tree.parent(node)?).filter(|call| call.argument == node)
    }

    /// The chain of which `node` is the last call.
    pub(super) fn chain(&self, node: NodeId) -> Option<Chain> {
        let last = self.as_call(node).filter(|_| self.call_of(node).is_none());
        let calls = std::iter::successors(last, |call| self.as_call(call.function));
        let mut calls: Vec<Call> = calls.take(LONGEST_ROW + 1).collect();
        calls.reverse();
        let head = calls.first()?.function;
        (calls.len() <= LONGEST_ROW).then_some(Chain { head, calls })
    }

    /// The items of a tuple that is short enough to rearrange, and what they are to the reader.
    pub(super) fn row(&self, node: NodeId) -> Option<(&'a [NodeId], Row)> {
        let items = self.tree.tuple(node)?.items;
        let is_parameter = |(form, part)| matches!(self.tree.expression(form), Expression::Fun(function) if function.binder == part);
        let row = match self.tree.context(node) {
            _ if self.call_with(node).is_some() => Row::Arguments,
            Some(context) if is_parameter(context) => Row::Parameters,
            _ => Row::Items,
        };
        (self.tree.sort(node) != Sort::Type && items.len() <= LONGEST_ROW).then_some((items, row))
    }

    pub(super) fn is_parens(&self, node: NodeId) -> bool {
        self.tree.without_parens(node) != node
    }

    /// The parentheses directly around `node`.
    pub(super) fn parens_around(&self, node: NodeId) -> Option<NodeId> {
        self.tree.parent(node).filter(|&parent| self.is_parens(parent))
    }

    /// Whether `node` can stand beside any operator without parentheses.
    pub(super) fn is_atom(&self, node: NodeId) -> bool {
        use Expression::*;
        match self.tree.form(node) {
            Form::Expression(expression) => matches!(
                expression,
                Hole | Variable(_)
                    | Constructor(_)
                    | Literal(_)
                    | Parens(_)
                    | List(_)
                    | Call(_)
                    | TypeCall(_)
                    | Projection(_)
                    | Case(_)
            ),
            Form::Pattern(pattern) => {
                !matches!(pattern, Pattern::Cons(_) | Pattern::Tuple(_) | Pattern::Ascription(_))
            }
            Form::Type(_) | Form::TypeBinder(_) | Form::Arm(_) => false,
        }
    }

    /// Whether `node` is between brackets, commas or keywords, where any operator may stand bare.
    pub(super) fn stands_alone(&self, node: NodeId) -> bool {
        use Expression::*;
        self.tree.parent(node).is_none_or(|parent| match self.tree.form(parent) {
            Form::Expression(Call(call)) => call.argument == node,
            Form::Expression(form) => matches!(
                form,
                Parens(_)
                    | Tuple(_)
                    | Labelled(_)
                    | List(_)
                    | Let(_)
                    | Alias(_)
                    | If(_)
                    | Case(_)
                    | Fun(_)
                    | Test(_)
            ),
            Form::Pattern(form) => !matches!(form, Pattern::Cons(_) | Pattern::Ascription(_)),
            Form::Arm(_) | Form::Type(_) | Form::TypeBinder(_) => true,
        })
    }

    /// Whether a comma after `node` would stand between brackets.
    pub(super) fn is_in_row(&self, node: NodeId) -> bool {
        let around = self.tree.parent(node).map(|parent| self.tree.expression(parent));
        self.call_with(node).is_some()
            || matches!(around, Some(Expression::Tuple(_) | Expression::List(_) | Expression::Parens(_)))
    }

    /// Whether the value of `node` goes straight into the program's result. Any type will do there, so an
    /// edit that takes a call apart would pass without making anything agree.
    pub(super) fn is_final_result(&self, node: NodeId) -> bool {
        use Expression::*;
        let mut steps = self.tree.ancestors(node).zip(self.tree.ancestors(node).skip(1));
        steps.all(|(part, form)| match self.tree.expression(form) {
            Let(definition) => part == definition.body || self.is_unused(definition),
            Parens(_) | Tuple(_) | Labelled(_) | Alias(_) | Sequence(_) => true,
            _ => false,
        })
    }

    /// Whether an unannotated `let` defines a variable that nothing but the program's result refers to.
    fn is_unused(&self, definition: Let) -> bool {
        let refers = |&it: &NodeId| self.checked.program.facts(it).binder == Some(definition.pattern);
        self.budget.spend(self.tree.subtree(definition.body).len() / 16);
        matches!(self.tree.pattern(definition.pattern), Pattern::Variable(_))
            && self.tree.descendants(definition.body).filter(refers).all(|it| it == definition.body)
    }

    /// The parentheses that an operator needs if it is to stand where `node` does.
    pub(super) fn parens_for_operator(&self, node: NodeId) -> (&'static str, &'static str) {
        if self.stands_alone(node) { ("", "") } else { ("(", ")") }
    }

    /// Whether `node` is a value that it makes sense to put inside something. Parentheses and definitions are
    /// not, since the term inside them is.
    pub(super) fn is_wrappable(&self, node: NodeId) -> bool {
        use Expression::*;
        let is_value = match self.tree.form(node) {
            Form::Expression(form) => !matches!(
                form,
                Hole | Invalid
                    | Deferred
                    | Parens(_)
                    | Labelled(_)
                    | Let(_)
                    | Alias(_)
                    | Sequence(_)
                    | Test(_)
            ),
            Form::Pattern(form) => matches!(
                form,
                Pattern::Literal(_) | Pattern::Variable(_) | Pattern::Tuple(_) | Pattern::Cons(_)
            ),
            Form::Type(_) | Form::TypeBinder(_) | Form::Arm(_) => false,
        };
        is_value && self.call_of(node).is_none() && !self.tree.is_empty_argument(node)
    }

    /// Puts `node` between brackets, which take the place of any parentheses that only group it.
    pub(super) fn enclose(&self, node: NodeId, before: &str, after: &str) -> [TextEdit; 2] {
        match self.parens_around(node) {
            Some(parens) => {
                [replace(self.first_token(parens), before), replace(self.last_token(parens), after)]
            }
            None => surround(self.bytes(node), before, after),
        }
    }

    /// How much less likely it is that all of a large term is at fault, and not a part of it.
    pub(super) fn bulk(&self, node: NodeId) -> u32 {
        (self.tree.token_range(node).len() as u32 / 6).min(8)
    }

    /// Whether the text of `node` can go without taking a problem of its own with it.
    pub(super) fn is_sound(&self, node: NodeId) -> bool {
        let bytes = self.bytes(self.tree.without_parens(node));
        let is_inside = |problem: Bytes| bytes.contains(problem) && problem != bytes;
        !self.is_unbound(node) && !self.checked.symptoms.iter().any(|symptom| is_inside(symptom.bytes))
    }

    pub(super) fn is_unbound(&self, node: NodeId) -> bool {
        self.checked.is_unbound(node)
    }

    pub(super) fn is_constructor(&self, node: NodeId) -> bool {
        matches!(
            self.tree.form(node),
            Form::Expression(Expression::Constructor(_)) | Form::Pattern(Pattern::Constructor(_))
        )
    }

    pub(super) fn names_a_type(&self, node: NodeId) -> bool {
        self.in_scope(node, Sort::TypeBinder)
            .iter()
            .any(|&alias| self.tree.symbol(alias) == self.tree.symbol(node))
    }

    /// The type that is expected of `node`, or else where its value ends up and the problem is.
    pub(super) fn expected(&self, node: NodeId) -> Shape {
        let [here, there] = [node, self.subject].map(|it| self.checked.program.facts(it).expected.shape);
        if here == Shape::UNKNOWN { there } else { here }
    }

    /// The binders of this sort that `node` can see, nearest first. Constructors have the sort of types.
    pub(super) fn in_scope(&self, node: NodeId, sort: Sort) -> Vec<NodeId> {
        let mut binders = names_in_scope(self.tree, &self.checked.program.statics, node);
        self.budget.spend(binders.len());
        binders.retain(|&binder| self.tree.sort(binder) == sort);
        binders
    }

    /// Every node with the same name as `node` that is not defined either.
    pub(super) fn unbound_namesakes(&self, node: NodeId) -> Vec<NodeId> {
        let marked = self.checked.program.statics.problems.iter().map(|problem| problem.node);
        marked
            .filter(|&other| self.tree.symbol(other) == self.tree.symbol(node) && self.is_unbound(other))
            .collect()
    }

    /// Proposes `new` in place of the token at `bytes` of `node`.
    pub(super) fn add_replacement(&mut self, node: NodeId, bytes: Bytes, new: &str, likeness: Likeness) {
        let old = self.tree.source.slice(bytes).to_owned();
        self.add(Change::Replace { old, new: new.into(), likeness }, node, [replace(bytes, new)]);
    }

    /// Proposes `new` for the undefined name at `node`, wherever that is written.
    pub(super) fn add_respelling(&mut self, node: NodeId, new: &str, likeness: Likeness) {
        let everywhere = self.unbound_namesakes(node);
        if everywhere.len() > 1 {
            let change = Change::Replace { old: self.tree.name(node).into(), new: new.into(), likeness };
            let edits: Vec<_> = everywhere.iter().map(|&it| replace(self.first_token(it), new)).collect();
            self.add(change, node, edits);
        }
        self.add_replacement(node, self.first_token(node), new, likeness);
    }
}
