//! Decides where casts go. Each term is built at the type that its form gives it, and is then cast to the
//! type at which its surroundings take it. A pattern casts the other way, from the value that arrives.

use super::casts::{CastId, Casts, unlabelled};
use super::definitions::library_entry;
use crate::program::Program;
use crate::syntax::ast::{Call, Expression, Form, Pattern, Tuple};
use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, Rule, Ty, Types};
use rustc_hash::FxHashMap;

/// What happens to the value of an expression, or to the value that reaches a pattern.
#[derive(Clone, Copy, Debug)]
pub enum Adjustment {
    Cast(CastId),
    /// An expression is put into a labelled 1-tuple, and a pattern looks inside one.
    Label(Symbol),
}

#[derive(Debug, Default)]
pub struct Elaboration {
    /// By node, in the order in which they happen.
    pub adjustments: FxHashMap<NodeId, Vec<Adjustment>>,
    /// The label in each slot of a tuple expression that has any, or [`Symbol::HOLE`].
    pub labels: FxHashMap<NodeId, Vec<Symbol>>,
}

pub fn elaborate(program: &Program, types: &mut Types, casts: &mut Casts) -> Elaboration {
    let mut elaborator = Elaborator { program, types, casts, result: Elaboration::default() };
    let tree = &program.tree;
    for node in tree.descendants(tree.root()) {
        if let Form::Expression(expression) = tree.form(node) {
            elaborator.types.shapes.renew_budget();
            elaborator.expression(node, expression);
        }
    }
    elaborator.result
}

/// Whether a tuple repeats a label, so that its items do not line up with its type.
pub fn repeats_label(program: &Program, types: &Types, tuple: Tuple) -> bool {
    types.width(program.facts(tuple.node).own) != tuple.items.len()
}

/// The types that the `f@<…>` at `call` gives, one after another.
pub fn type_arguments(program: &Program, call: NodeId) -> Vec<NodeId> {
    match program.tree.expression(call) {
        _ if program.facts(call).spreads => program.tree.arguments(call).to_vec(),
        Expression::TypeCall(call) => vec![call.argument],
        _ => Vec::new(),
    }
}

/// What one of the [`type_arguments`] means. With a label, it is a tuple of one.
pub fn argument_type(program: &Program, types: &mut Types, argument: NodeId) -> Ty {
    let ty = program.facts(argument).own;
    if let Con::Label(_) = types.con(ty) {
        types.make(Con::Tuple, Rule::Written, argument, &[ty])
    } else {
        ty
    }
}

struct Elaborator<'a> {
    program: &'a Program,
    types: &'a mut Types,
    casts: &'a mut Casts,
    result: Elaboration,
}

impl Elaborator<'_> {
    /// The type at which the surroundings take `node`, with their reasons where it adds nothing to them.
    fn taken(&self, node: NodeId) -> Ty {
        let facts = self.program.facts(node);
        let is_as_expected = facts.expected != Ty::FREE && facts.expected.shape == facts.in_context.shape;
        if is_as_expected { facts.expected } else { facts.in_context }
    }

    fn in_context(&self, node: NodeId) -> Ty {
        self.program.facts(node).in_context
    }

    fn adjust(&mut self, node: NodeId, adjustment: Adjustment) {
        self.result.adjustments.entry(node).or_default().push(adjustment);
    }

    fn cast(&mut self, node: NodeId, from: Ty, to: Ty) {
        let [from, to] = [from, to].map(|ty| self.types.or_unknown(ty, node));
        if let Some(cast) = self.casts.insert(self.types, node, from, to) {
            self.adjust(node, Adjustment::Cast(cast));
        }
    }

    /// Casts a child that has been elaborated, to the type that its parent needs.
    fn convert(&mut self, child: NodeId, to: Ty) {
        self.cast(child, self.in_context(child), to);
    }

    /// The parts of `ty` if it has this constructor and width, and otherwise `?` for each.
    fn parts(&mut self, node: NodeId, ty: Ty, con: Con, width: usize) -> Vec<Ty> {
        let head = self.types.expose(ty);
        if self.types.con(head) == con && self.types.width(head) == width {
            return (0..width).map(|position| self.types.part(head, position)).collect();
        }
        vec![if head.is_unknown() { head } else { self.types.unknown(node) }; width]
    }

    /// The list type that `node` builds or takes apart, and its element.
    fn list(&mut self, node: NodeId, ty: Ty) -> (Ty, Ty) {
        let element = self.parts(node, ty, Con::List, 1);
        (self.types.make(Con::List, Rule::List, node, &element), element[0])
    }

    /// Takes off the labels that are implied around `node`, outermost first.
    fn unwrap(&mut self, node: NodeId, mut ty: Ty) -> (Ty, Vec<Symbol>) {
        let mut labels = Vec::new();
        for _ in 0..self.program.facts(node).implied_labels {
            let item = self.parts(node, ty, Con::Tuple, 1)[0];
            labels.push(self.types.shapes.name(item.shape).unwrap_or(Symbol::HOLE));
            ty = unlabelled(self.types, item);
        }
        (ty, labels)
    }

    /// Casts the parts of a list that `node` builds, and gives its type.
    fn build_list(&mut self, node: NodeId, target: Ty, elements: &[NodeId], lists: &[NodeId]) -> Ty {
        let (list, element) = self.list(node, target);
        elements.iter().for_each(|&part| self.convert(part, element));
        lists.iter().for_each(|&part| self.convert(part, list));
        list
    }

    /// A definition of the library runs at its general type, which may say more than the checker's does.
    fn variable(&mut self, node: NodeId, own: Ty) -> Ty {
        let general = library_entry(self.program, node).map(|entry| entry.general.at(node, self.types));
        general.filter(|general| general.shape != own.shape).unwrap_or(own)
    }

    fn check_function(&mut self, call: Call) {
        if self.types.expose(self.in_context(call.function)).is_unknown() {
            self.convert(call.function, self.program.facts(call.function).expected);
        }
    }

    /// In `f@<A, B>`, what `f@<A>` gives may be `?`. No term stands for it, so its cast goes with `B`.
    fn check_between_type_arguments(&mut self, call: Call) {
        let mut given = self.types.expose(self.in_context(call.function));
        for (position, argument) in type_arguments(self.program, call.node).into_iter().enumerate() {
            if let Con::Forall(_) = self.types.con(given) {
                let ty = argument_type(self.program, self.types, argument);
                let body = self.types.instantiate(given, ty);
                given = self.types.expose(body);
            } else if position > 0 {
                let forall = self.program.facts(call.function).expected;
                if let Some(cast) = self.casts.insert(self.types, call.node, given, forall) {
                    self.adjust(argument, Adjustment::Cast(cast));
                }
            }
        }
    }

    fn expression(&mut self, node: NodeId, expression: Expression) {
        let program = self.program;
        let own = program.facts(node).own;
        let (target, labels) = self.unwrap(node, self.taken(node));
        let built = match expression {
            Expression::Parens(_)
            | Expression::Alias(_)
            | Expression::Sequence(_)
            | Expression::Labelled(_) => return,
            // A deferred argument arrives at the expected type.
            Expression::Deferred if !program.facts(node).marked => return,
            Expression::Let(form) => {
                let arriving = program.facts(form.pattern).expected;
                self.convert(form.definition, arriving);
                return self.pattern(form.pattern, arriving);
            }
            Expression::Fix(fix) => {
                self.convert(fix.body, self.in_context(fix.binder));
                return self.pattern(fix.binder, self.in_context(fix.binder));
            }
            Expression::If(form) => {
                self.convert(form.consequent, target);
                return self.convert(form.alternative, target);
            }
            Expression::Case(case) => {
                for arm in case.arms() {
                    self.pattern(arm.pattern, self.in_context(case.scrutinee));
                    self.convert(arm.body, target);
                }
                return;
            }
            Expression::Fun(fun) => {
                let (parameter, result) = (self.in_context(fun.binder), self.in_context(fun.body));
                self.pattern(fun.binder, parameter);
                self.types.make(Con::Arrow, Rule::Function, node, &[parameter, result])
            }
            Expression::TypFun(fun) => {
                let body = self.types.close(self.in_context(fun.body), fun.binder);
                self.types.make(self.types.con(own), Rule::TypeFunction, node, &[body])
            }
            Expression::Tuple(tuple) if repeats_label(program, self.types, tuple) => own,
            Expression::Tuple(tuple) => self.tuple(tuple, target),
            Expression::List(list) => self.build_list(node, target, list.elements, &[]),
            Expression::Cons(cons) => self.build_list(node, target, &[cons.head], &[cons.tail]),
            Expression::Append(it) => self.build_list(node, target, &[], &[it.left, it.right]),
            Expression::Call(call) | Expression::Pipe(call) => {
                self.check_function(call);
                own
            }
            Expression::TypeCall(call) => {
                self.check_function(call);
                self.check_between_type_arguments(call);
                own
            }
            Expression::Extension(it) => {
                if own.is_unknown() {
                    [it.left, it.right].into_iter().for_each(|operand| self.convert(operand, own));
                }
                own
            }
            Expression::Variable(_) => self.variable(node, own),
            Expression::Hole
            | Expression::Undefined
            | Expression::Invalid
            | Expression::Adjacent(_)
            | Expression::Deferred
            | Expression::Constructor(_)
            | Expression::Literal(_)
            | Expression::Ascription(_)
            | Expression::Binary(..)
            | Expression::Negate(_)
            | Expression::Not(_)
            | Expression::Projection(_)
            | Expression::Test(_) => own,
        };
        self.cast(node, built, target);
        labels.into_iter().rev().for_each(|label| self.adjust(node, Adjustment::Label(label)));
    }

    /// An item's own label, with the term under it.
    fn item(&self, item: NodeId) -> (Option<Symbol>, NodeId) {
        self.program.tree.labelled(item).map_or((None, item), |item| (Some(item.label), item.value))
    }

    /// The type of `tuple` beside `other`, whose labels its unlabelled items take. `content` gives
    /// the type under each label, from the term there and the type in the same slot of `other`.
    fn tuple_type(&mut self, tuple: Tuple, other: Ty, content: fn(&mut Self, NodeId, Ty) -> Ty) -> Ty {
        let Tuple { node, items } = tuple;
        let mut slots = self.parts(node, other, Con::Tuple, items.len());
        for (position, &item) in items.iter().enumerate() {
            let slot = &mut slots[self.program.statics.slot(node, position)];
            let (label, term) = self.item(item);
            let beside = unlabelled(self.types, *slot);
            let ty = content(self, term, beside);
            *slot = match (label, self.types.con(*slot)) {
                (Some(label), _) => self.types.make(Con::Label(label), Rule::Label, item, &[ty]),
                (None, con @ Con::Label(_)) => {
                    self.types.make_because(con, self.types.reason(*slot), item, &[ty])
                }
                _ => ty,
            };
        }
        self.types.make(Con::Tuple, Rule::Tuple, node, &slots)
    }

    fn tuple(&mut self, tuple: Tuple, target: Ty) -> Ty {
        let built = self.tuple_type(tuple, target, |elaborator, term, _| elaborator.in_context(term));
        let shapes = &self.types.shapes;
        let labels = shapes.children(built.shape).iter().map(|&item| shapes.name(item));
        if labels.clone().any(|label| label.is_some()) {
            self.result
                .labels
                .insert(tuple.node, labels.map(|label| label.unwrap_or(Symbol::HOLE)).collect());
        }
        built
    }

    fn pattern(&mut self, node: NodeId, arriving: Ty) {
        let program = self.program;
        let own = program.facts(node).own;
        let (arriving, labels) = self.unwrap(node, arriving);
        labels.into_iter().for_each(|label| self.adjust(node, Adjustment::Label(label)));
        let needed = match program.tree.pattern(node) {
            Pattern::Parens(parens) => return self.pattern(parens.inner, arriving),
            Pattern::Wildcard | Pattern::Hole => return,
            Pattern::Tuple(tuple) if repeats_label(program, self.types, tuple) => return,
            Pattern::Tuple(tuple) => self.tuple_type(tuple, arriving, |elaborator, term, ty| {
                elaborator.pattern(term, ty);
                ty
            }),
            Pattern::List(pattern) => {
                let (list, element) = self.list(node, arriving);
                pattern.elements.iter().for_each(|&part| self.pattern(part, element));
                list
            }
            Pattern::Cons(cons) => {
                let (list, element) = self.list(node, arriving);
                self.pattern(cons.head, element);
                self.pattern(cons.tail, list);
                list
            }
            Pattern::Ascription(ascription) => {
                self.pattern(ascription.term, program.facts(ascription.term).expected);
                own
            }
            Pattern::Constructor(constructor) => {
                if let Some(payload) = constructor.payload {
                    self.pattern(payload, program.facts(payload).expected);
                }
                own
            }
            // Its tuple goes straight to the pattern under a label.
            Pattern::Labelled(_)
            | Pattern::Variable(_)
            | Pattern::Literal(_)
            | Pattern::Invalid
            | Pattern::Adjacent(_) => own,
        };
        self.cast(node, arriving, needed);
    }
}
