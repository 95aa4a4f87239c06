//! Decides where casts go. Each term is built at the type that its form gives it, and is then cast to the
//! type at which its surroundings take it. A pattern casts the other way, from the value that arrives.

use super::casts::{CastId, Casts, unlabelled};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort, Symbol};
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
    /// The label in each slot of a tuple expression, or [`Symbol::HOLE`].
    pub labels: FxHashMap<NodeId, Vec<Symbol>>,
}

pub fn elaborate(program: &Program, types: &mut Types, casts: &mut Casts) -> Elaboration {
    let mut elaborator = Elaborator { program, types, casts, result: Elaboration::default() };
    let tree = &program.tree;
    for node in tree.descendants(tree.root()).filter(|&node| tree.sort(node) == Sort::Expression) {
        elaborator.types.shapes.renew_budget();
        elaborator.expression(node);
    }
    elaborator.result
}

/// Whether a tuple repeats a label, so that its items do not line up with its type.
pub fn repeats_label(program: &Program, types: &Types, tuple: NodeId) -> bool {
    types.width(program.facts(tuple).own) != program.tree.children(tuple).len()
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

    fn expression(&mut self, node: NodeId) {
        let program = self.program;
        let (tree, own) = (&program.tree, program.facts(node).own);
        let children = tree.children(node);
        let (target, labels) = self.unwrap(node, self.taken(node));
        let built = match tree.kind(node) {
            Kind::Parens | Kind::Alias | Kind::Sequence | Kind::Labelled | Kind::Arm => return,
            // A deferred argument arrives at the expected type.
            Kind::Underscore if !program.facts(node).marked => return,
            Kind::Let => {
                let arriving = program.facts(children[0]).expected;
                self.convert(children[1], arriving);
                return self.pattern(children[0], arriving);
            }
            Kind::Fix => return self.pattern(children[0], self.in_context(children[0])),
            Kind::If => return children[1..].iter().for_each(|&branch| self.convert(branch, target)),
            Kind::Case => {
                for &arm in &children[1..] {
                    self.pattern(tree.child(arm, 0), self.in_context(children[0]));
                    self.convert(tree.child(arm, 1), target);
                }
                return;
            }
            Kind::Fun => {
                let parts = [self.in_context(children[0]), self.in_context(children[1])];
                self.pattern(children[0], parts[0]);
                self.types.make(Con::Arrow, Rule::Function, node, &parts)
            }
            Kind::TypFun => {
                let body = self.types.close(self.in_context(children[1]), children[0]);
                self.types.make(self.types.con(own), Rule::TypeFunction, node, &[body])
            }
            Kind::Tuple if !repeats_label(program, self.types, node) => self.tuple(node, target),
            kind @ (Kind::List | Kind::Cons | Kind::Append) => {
                let (list, element) = self.list(node, target);
                for (position, &child) in children.iter().enumerate() {
                    let is_list = kind == Kind::Append || kind == Kind::Cons && position == 1;
                    self.convert(child, if is_list { list } else { element });
                }
                list
            }
            Kind::Apply | Kind::Pipe | Kind::TypeApply => {
                let head = tree.call(node).map_or(children[0], |(head, _)| head);
                if self.types.expose(self.in_context(head)).is_unknown() {
                    self.convert(head, program.facts(head).expected);
                }
                own
            }
            _ => own,
        };
        self.cast(node, built, target);
        labels.into_iter().rev().for_each(|label| self.adjust(node, Adjustment::Label(label)));
    }

    /// An item's own label, with the term under it.
    fn item(&self, item: NodeId) -> (Option<Symbol>, NodeId) {
        let tree = &self.program.tree;
        match tree.kind(item) {
            Kind::Labelled => (Some(tree.symbol(item)), tree.child(item, 0)),
            _ => (None, item),
        }
    }

    /// The type of the tuple `node` beside `other`, whose labels its unlabelled items take. `content` gives
    /// the type under each label, from the term there and the type in the same slot of `other`.
    fn tuple_type(&mut self, node: NodeId, other: Ty, content: fn(&mut Self, NodeId, Ty) -> Ty) -> Ty {
        let items = self.program.tree.children(node);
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

    fn tuple(&mut self, node: NodeId, target: Ty) -> Ty {
        let built = self.tuple_type(node, target, |elaborator, term, _| elaborator.in_context(term));
        let shapes = &self.types.shapes;
        let labels = shapes.children(built.shape).iter().map(|&item| shapes.name(item));
        self.result.labels.insert(node, labels.map(|label| label.unwrap_or(Symbol::HOLE)).collect());
        built
    }

    fn pattern(&mut self, node: NodeId, arriving: Ty) {
        let program = self.program;
        let (children, own) = (program.tree.children(node), program.facts(node).own);
        let (arriving, labels) = self.unwrap(node, arriving);
        labels.into_iter().for_each(|label| self.adjust(node, Adjustment::Label(label)));
        let needed = match program.tree.kind(node) {
            Kind::Parens => return self.pattern(children[0], arriving),
            Kind::Underscore | Kind::Hole => return,
            Kind::Tuple if repeats_label(program, self.types, node) => return,
            Kind::Tuple => self.tuple_type(node, arriving, |elaborator, term, ty| {
                elaborator.pattern(term, ty);
                ty
            }),
            kind @ (Kind::List | Kind::Cons) => {
                let (list, element) = self.list(node, arriving);
                for (position, &child) in children.iter().enumerate() {
                    self.pattern(child, if kind == Kind::Cons && position == 1 { list } else { element });
                }
                list
            }
            Kind::Ascription | Kind::Constructor => {
                if let Some(&inner) = children.first() {
                    self.pattern(inner, program.facts(inner).expected);
                }
                own
            }
            _ => own,
        };
        self.cast(node, arriving, needed);
    }
}
