//! For one claim about a term, the rule that justifies it and the claims that this rule rests on.
//!
//! The reasons say which nodes take part in a slice. This only arranges them by form, and decides no type.

use super::shares::Shares;
use crate::model::Side;
use crate::program::Program;
use crate::syntax::ast::{Call, Cons, Expression, Form, Pattern, Type};
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::{Con, Formula, Reason, Reasons, Rule, RuleKind, Shapes, Ty};

/// That a term has a type, or that one is expected of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    pub node: NodeId,
    pub side: Side,
}

impl Claim {
    pub fn ty(self, program: &Program) -> Ty {
        let facts = program.facts(self.node);
        if self.side == Side::Synthesis { facts.own } else { facts.expected }
    }

    /// Parentheses have the own type of what is inside them, and an annotated pattern the type that is written.
    pub fn plain(self, tree: &Tree) -> Claim {
        if self.side == Side::Analysis {
            return self;
        }
        let node = tree.without_parens(self.node);
        match tree.pattern(node) {
            Pattern::Ascription(form) => Claim { node: tree.without_parens(form.annotation), ..self },
            _ => Claim { node, ..self },
        }
    }
}

/// Why a claim holds.
#[derive(Clone, Copy, Debug)]
pub struct Justification {
    pub rule: Rule,
    /// The form whose rule that is.
    pub form: NodeId,
    /// For a variable, where it is bound. Then the rule is the one that gives that binder its type.
    pub binder: Option<NodeId>,
}

const OWN: [RuleKind; 4] = [RuleKind::Introduces, RuleKind::Gives, RuleKind::Uses, RuleKind::Binds];
const EXPECTED: [RuleKind; 3] = [RuleKind::Expects, RuleKind::Demands, RuleKind::Assumes];

pub struct Premises<'a> {
    pub program: &'a Program,
    pub shapes: &'a Shapes,
    pub shares: &'a Shares<'a>,
    /// [`Premises::justify`] adds the premises that take part in the slice.
    pub found: &'a mut Vec<Claim>,
}

impl Premises<'_> {
    pub fn justify(&mut self, Claim { node, side }: Claim) -> Justification {
        let tree = &self.program.tree;
        let binder = match tree.form(node) {
            _ if side == Side::Analysis => return self.expectation(node),
            Form::Expression(Expression::Variable(_)) => self.program.facts(node).binder,
            Form::Pattern(Pattern::Variable(_)) => Some(node),
            _ => None,
        };
        match binder {
            Some(binder) => Justification { binder: Some(binder), ..self.expectation(binder) },
            None => Justification { rule: self.own_rule(node), form: node, binder: None },
        }
    }

    /// One side of a cast may owe nothing to the claim about its site. Then its derivation starts at the nearest
    /// term whose own type `reason` names.
    pub fn start(mut self, site: Claim, reasons: &Reasons, reason: Reason) -> Claim {
        const MOST_REASONS: usize = 200;
        match site.side {
            Side::Synthesis => self.has(site.node),
            Side::Analysis => _ = self.expected(site.node),
        }
        let mut waiting = if self.found.is_empty() { vec![reason] } else { Vec::new() };
        for _ in 0..MOST_REASONS {
            match waiting.pop().map(|reason| reasons.formula(reason)) {
                Some(Formula::Node(rule, node))
                    if OWN.contains(&rule.kind()) && self.shares.is_named_by(&OWN, node) =>
                {
                    return Claim { node, side: Side::Synthesis };
                }
                Some(
                    Formula::All { via: first, main: later } | Formula::Any { right: first, left: later, .. },
                ) => {
                    waiting.extend([later, first]);
                }
                Some(Formula::Node(..) | Formula::Always) => {}
                None => break,
            }
        }
        // What arrives at a pattern is the type that is expected of it, which may come from no term's own.
        let is_pattern = self.program.tree.sort(site.node) == Sort::Pattern;
        if self.found.is_empty() && is_pattern && self.expected(site.node) {
            Claim { side: Side::Analysis, ..site }
        } else {
            site
        }
    }

    /// The own type of `node` is a premise, if it takes part.
    fn has(&mut self, node: NodeId) {
        let tree = &self.program.tree;
        let node = tree.labelled(node).map_or(node, |item| item.value);
        let claim = Claim { node, side: Side::Synthesis }.plain(tree);
        let takes_part = match tree.rest_of_chain(claim.node) {
            Some(_) => self.shares.is_named_by(&[RuleKind::Supports], claim.node),
            None => self.shares.is_named_by(&OWN, claim.node),
        };
        if takes_part {
            self.found.push(claim);
        }
    }

    /// What is expected of `node` is a premise, if it takes part.
    fn expected(&mut self, node: NodeId) -> bool {
        let tree = &self.program.tree;
        let is_passed_down = |form| {
            let is_payload = matches!(tree.pattern(form), Pattern::Constructor(_));
            self.shares.is_named_by(if is_payload { &[RuleKind::Uses] } else { &EXPECTED }, form)
        };
        let takes_part = !self.program.facts(node).expected.is_unknown()
            && surrounding(tree, node).is_some_and(|(form, _)| is_passed_down(form));
        if takes_part {
            self.found.push(Claim { node, side: Side::Analysis });
        }
        takes_part
    }

    fn own_rule(&mut self, node: NodeId) -> Rule {
        match self.program.tree.form(node) {
            Form::Expression(expression) => self.expression(node, expression),
            Form::Pattern(pattern) => self.pattern(node, pattern),
            Form::Type(Type::Variant(variant)) => {
                variant.payload.into_iter().for_each(|payload| self.has(payload));
                // The other variants are explained by the whole definition.
                let sum = self.program.tree.parent(node).filter(|&sum| self.shares.of(sum).introduces != 0);
                sum.and_then(|sum| alias_defined_as(&self.program.tree, sum))
                    .into_iter()
                    .for_each(|it| self.has(it));
                Rule::Variant
            }
            Form::Type(_) => {
                self.type_names_in(node);
                Rule::Written
            }
            Form::TypeBinder(_) => {
                definition_of(&self.program.tree, node).into_iter().for_each(|it| self.type_names_in(it));
                Rule::TypeBinder
            }
            Form::Arm(_) => Rule::Supports,
        }
    }

    fn expression(&mut self, node: NodeId, expression: Expression) -> Rule {
        use Expression::*;
        let tree = &self.program.tree;
        match expression {
            Hole | Undefined | Invalid | Adjacent(_) | Deferred | Parens(_) => Rule::Supports,
            Literal(_) => Rule::Literal,
            Variable(_) => Rule::Builtin,
            Binary(..) | Negate(_) | Not(_) => Rule::OperatorResult,
            Test(_) => Rule::TestResult,
            Constructor(_) => {
                let call = tree.context(node).and_then(|(form, _)| tree.application(form));
                let applied = call.filter(|call| tree.contains(call.function, node));
                self.constructor(node, applied.map_or(node, |call| call.node));
                Rule::ConstructorResult
            }
            Tuple(form) => self.by(Rule::Tuple, form.items),
            Labelled(form) => self.by(Rule::Label, &[form.value]),
            List(form) => self.by(Rule::List, form.elements),
            Cons(form) => self.by(Rule::List, &[form.head]),
            Append(form) => self.by(Rule::List, &[form.left, form.right]),
            Ascription(form) => self.by(Rule::AscriptionResult, &[form.annotation]),
            Call(call) if is_partial(tree, call) => self.by(Rule::PartialCall, &[call.function]),
            Call(call) | Pipe(call) => self.by(Rule::CallResult, &[call.function]),
            TypeCall(call) => self.by(Rule::TypeCallResult, &[call.function, call.argument]),
            Extension(form) => self.by(Rule::Extension, &[form.left, form.right]),
            Projection(form) if self.is_list(form.tuple) => self.by(Rule::Column, &[form.tuple]),
            Projection(form) => self.by(Rule::Projection, &[form.tuple]),
            Fun(form) => self.by(Rule::Function, &[form.binder, form.body]),
            Fix(form) => self.by(Rule::FixResult, &[form.binder]),
            TypFun(form) => self.by(Rule::TypeFunction, &[form.body]),
            If(form) => self.by(Rule::IfResult, &[form.consequent, form.alternative]),
            Case(form) => {
                form.arms().for_each(|arm| self.has(arm.body));
                Rule::CaseResult
            }
            Let(_) | Alias(_) | Sequence(_) => {
                let bodies = std::iter::successors(Some(node), |&form| tree.rest_of_chain(form));
                self.by(Rule::BodyResult, bodies.last().as_slice())
            }
        }
    }

    fn pattern(&mut self, node: NodeId, pattern: Pattern) -> Rule {
        use Pattern::*;
        match pattern {
            Hole | Invalid | Adjacent(_) | Wildcard | Parens(_) | Variable(_) | Ascription(_) => {
                Rule::Supports
            }
            Literal(_) => Rule::Literal,
            Constructor(_) => {
                self.constructor(node, node);
                Rule::ConstructorResult
            }
            Tuple(form) => self.by(Rule::Tuple, form.items),
            Labelled(form) => self.by(Rule::Label, &[form.value]),
            List(form) => self.by(Rule::List, form.elements),
            Cons(form) => self.by(Rule::List, &[form.head]),
        }
    }

    fn is_list(&self, term: NodeId) -> bool {
        self.shapes.con(self.shapes.unalias(self.program.facts(term).own.shape)) == Con::List
    }

    /// `rule`, which rests on the own types of `terms`.
    fn by(&mut self, rule: Rule, terms: &[NodeId]) -> Rule {
        terms.iter().for_each(|&term| self.has(term));
        rule
    }

    /// `rule`, which passes on what is expected of `form`.
    fn within(&mut self, rule: Rule, form: NodeId) -> Rule {
        self.expected(form);
        rule
    }

    /// A constructor is found by its declaration, and perhaps through the type expected of the `whole` term.
    fn constructor(&mut self, node: NodeId, whole: NodeId) {
        self.expected(whole);
        self.program.facts(node).binder.into_iter().for_each(|variant| self.has(variant));
    }

    fn type_names_in(&mut self, written: NodeId) {
        let program = self.program;
        let binders = program.tree.descendants(written).filter_map(|name| {
            program.facts(name).binder.filter(|_| self.shares.kept.position(name).is_some())
        });
        let binders: Vec<NodeId> =
            binders.filter(|&binder| !program.tree.contains(written, binder)).collect();
        binders.into_iter().for_each(|binder| self.has(binder));
    }

    fn expectation(&mut self, node: NodeId) -> Justification {
        let tree = &self.program.tree;
        let Some((form, child)) = surrounding(tree, node) else {
            return Justification { rule: Rule::Supports, form: node, binder: None };
        };
        let rule = match tree.form(form) {
            Form::Expression(expression) => self.in_expression(form, expression, child),
            Form::Pattern(pattern) => self.in_pattern(form, pattern, child),
            Form::Type(_) | Form::TypeBinder(_) | Form::Arm(_) => Rule::Supports,
        };
        Justification { rule, form, binder: None }
    }

    fn in_expression(&mut self, node: NodeId, expression: Expression, child: NodeId) -> Rule {
        use Expression::*;
        let tree = &self.program.tree;
        match expression {
            Hole | Undefined | Invalid | Adjacent(_) | Variable(_) | Constructor(_) | Deferred
            | Literal(_) | Parens(_) | Labelled(_) | Projection(_) | Extension(_) => Rule::Supports,
            Binary(..) | Negate(_) | Not(_) => Rule::Operand,
            Test(_) => Rule::TestCondition,
            Tuple(_) => self.item(node, child),
            List(_) => self.within(Rule::Element, node),
            Cons(form) => self.cons(form, child),
            Append(_) => self.within(Rule::AppendOperand, node),
            Ascription(form) => self.by(Rule::Ascribed, &[form.annotation]),
            Call(call) | Pipe(call) if child == call.function => Rule::CallHead,
            Call(call) | Pipe(call) => self.by(Rule::CallArgument, &[call.function]),
            TypeCall(_) => Rule::TypeCallHead,
            Fun(form) if child == form.binder => self.within(Rule::FunctionParameter, node),
            Fun(_) => self.within(Rule::FunctionBody, node),
            TypFun(_) => self.within(Rule::TypeFunctionBody, node),
            Fix(form) => {
                if child == form.body {
                    self.has(form.binder);
                }
                self.within(Rule::FixPart, node)
            }
            If(form) if child == form.condition => Rule::IfCondition,
            If(_) => self.within(Rule::IfBranch, node),
            Case(form) if tree.sort(child) == Sort::Pattern => self.by(Rule::CasePattern, &[form.scrutinee]),
            Case(_) => self.within(Rule::CaseBody, node),
            Let(form) if child == form.pattern => {
                // The pattern adds to the type only what is written in it.
                let adds = |inner| {
                    let share = self.shares.of(inner);
                    share.introduces != 0 || share.carries != 0 && tree.sort(inner) == Sort::Type
                };
                if tree.descendants(child).any(adds) {
                    self.has(child);
                }
                self.by(Rule::LetPattern, &[form.definition])
            }
            Let(form) if child == form.definition && self.shares.is_named_by(&[RuleKind::Assumes], node) => {
                self.by(Rule::Assumes, &[form.definition])
            }
            Let(form) if child == form.definition => self.by(Rule::LetDefinition, &[form.pattern]),
            Let(_) | Alias(_) | Sequence(_) => {
                let forms = std::iter::successors(Some(node), |&inner| {
                    tree.parent(inner).filter(|&outer| tree.rest_of_chain(outer) == Some(inner))
                });
                self.within(Rule::Body, forms.last().unwrap_or(node))
            }
        }
    }

    fn in_pattern(&mut self, node: NodeId, pattern: Pattern, child: NodeId) -> Rule {
        use Pattern::*;
        match pattern {
            Hole | Invalid | Adjacent(_) | Wildcard | Variable(_) | Literal(_) | Parens(_) | Labelled(_) => {
                Rule::Supports
            }
            Constructor(_) => {
                self.constructor(node, node);
                Rule::Constructor
            }
            Tuple(_) => self.item(node, child),
            List(_) => self.within(Rule::Element, node),
            Cons(form) => self.cons(form, child),
            Ascription(form) => self.by(Rule::Ascribed, &[form.annotation]),
        }
    }

    fn item(&mut self, tuple: NodeId, child: NodeId) -> Rule {
        let is_labelled = self.program.tree.parent(child) != Some(tuple);
        self.within(if is_labelled { Rule::LabelledValue } else { Rule::TupleItem }, tuple)
    }

    fn cons(&mut self, form: Cons, child: NodeId) -> Rule {
        if child == form.head {
            return self.within(Rule::Element, form.node);
        }
        if !self.expected(form.node) {
            self.has(form.head);
        }
        Rule::ConsTail
    }
}

/// The form whose rule says what is expected of `node`, and the term in it that is `node` in its parentheses.
/// An arm counts as part of its `case`, and a labelled item as part of its tuple.
pub fn surrounding(tree: &Tree, node: NodeId) -> Option<(NodeId, NodeId)> {
    let (form, child) = tree.context(node)?;
    let is_inner = matches!(tree.kind(form), Kind::Arm | Kind::Labelled);
    Some((if is_inner { tree.parent(form)? } else { form }, child))
}

pub fn is_partial(tree: &Tree, call: Call) -> bool {
    tree.arguments(call.node).iter().any(|&argument| tree.kind(argument) == Kind::Underscore)
}

/// What the name after `type` stands for.
pub fn definition_of(tree: &Tree, binder: NodeId) -> Option<NodeId> {
    match tree.expression(tree.parent(binder)?) {
        Expression::Alias(alias) if alias.binder == binder => Some(alias.definition),
        _ => None,
    }
}

/// The binder of the alias whose definition is `written`.
pub fn alias_defined_as(tree: &Tree, written: NodeId) -> Option<NodeId> {
    match tree.expression(tree.context(written)?.0) {
        Expression::Alias(alias) => Some(alias.binder),
        _ => None,
    }
}
