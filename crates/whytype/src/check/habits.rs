//! Code that is legal, but that almost surely does not mean what was intended.
//!
//! A false alarm costs more than a miss, so each warning needs a second sign: a variable that is never used,
//! an arm that can never run, or a label that nothing reads.

use super::scope::variable_in_scope;
use super::{Fault, Statics};
use crate::syntax::ast::{Arm, Case, Expression, Form, Labelled, Pattern};
use crate::syntax::{Bytes, Kind, NodeId, Sort, Symbol, Tree};
use crate::types::{Con, Shape, Shapes};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Habit {
    pub node: NodeId,
    pub kind: HabitKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HabitKind {
    /// The pattern `down` is a variable, where the constructor `Down` would fit.
    SmallConstructor(Symbol),
    /// The pattern is a new variable, where a comparison with an older one was meant. If that is a constant,
    /// this is its value.
    HiddenVariable { constant: Option<NodeId> },
    /// `n = 0` is a tuple, where `n` is a variable.
    LabelForComparison,
}

impl Habit {
    /// What is underlined: a variable, or a label with its `=`.
    pub fn bytes(self, tree: &Tree) -> Bytes {
        let last = tree.own_tokens(self.node).last().map(|position| tree.tokens[position].bytes);
        last.map_or(tree.bytes(self.node), |last| tree.bytes(self.node).to(last))
    }
}

pub fn habits(tree: &Tree, statics: &Statics, shapes: &mut Shapes) -> Vec<Habit> {
    let is_redundant = |problem: &&super::Problem| matches!(problem.fault, Fault::Redundant);
    let redundant = statics.problems.iter().filter(is_redundant).map(|problem| problem.node).collect();
    let mut search = Search { tree, statics, shapes, redundant, names: OnceCell::new(), found: Vec::new() };
    for node in tree.descendants(tree.root()) {
        if matches!(tree.kind(node), Kind::Case | Kind::Labelled) {
            match tree.expression(node) {
                Expression::Case(case) => search.case(case),
                Expression::Labelled(item) => search.label(item),
                _ => {}
            }
        }
    }
    search.found
}

struct Search<'a> {
    tree: &'a Tree,
    statics: &'a Statics,
    shapes: &'a mut Shapes,
    /// The patterns of the arms that can never run.
    redundant: FxHashSet<NodeId>,
    names: OnceCell<Names>,
    found: Vec<Habit>,
}

/// What the whole program does with each name. Most programs never need it.
#[derive(Default)]
struct Names {
    constants: FxHashSet<Symbol>,
    /// Those that are projected, or that stand in a type or a pattern.
    read_labels: FxHashSet<Symbol>,
}

impl Search<'_> {
    fn names(&self) -> &Names {
        let tree = self.tree;
        self.names.get_or_init(|| {
            let mut names = Names::default();
            for node in tree.descendants(tree.root()) {
                match (tree.kind(node), tree.sort(node)) {
                    (Kind::Project, _) | (Kind::Labelled, Sort::Pattern | Sort::Type) => {
                        names.read_labels.insert(tree.symbol(node));
                    }
                    (Kind::Name, Sort::Pattern) if constant(tree, node).is_some() => {
                        names.constants.insert(tree.symbol(node));
                    }
                    _ => {}
                }
            }
            names
        })
    }

    fn case(&mut self, case: Case) {
        let tree = self.tree;
        let last_redundant = case.arms().rposition(|arm| self.redundant.contains(&arm.pattern));
        for (position, arm) in case.arms().enumerate() {
            let blocks_an_arm = last_redundant.is_some_and(|last| position < last);
            for node in tree.descendants(arm.pattern) {
                let Pattern::Variable(name) = tree.pattern(node) else { continue };
                let is_whole = tree.without_annotations(arm.pattern) == node;
                let constructor = self.constructor_like(case, node, is_whole);
                let kind = match constructor {
                    Some(constructor) => HabitKind::SmallConstructor(constructor),
                    None if blocks_an_arm || is_whole && self.names().constants.contains(&name) => {
                        let Some(hidden) = self.hidden_variable(case, name) else { continue };
                        let constant = constant(tree, hidden);
                        if constant.is_none() && !blocks_an_arm {
                            continue;
                        }
                        HabitKind::HiddenVariable { constant }
                    }
                    None => continue,
                };
                if is_whole && blocks_an_arm || !self.is_used(node, arm) {
                    self.found.push(Habit { node, kind });
                }
            }
        }
    }

    fn is_used(&self, variable: NodeId, arm: Arm) -> bool {
        self.tree.descendants(arm.body).any(|node| self.statics.facts(node).binder == Some(variable))
    }

    /// The variable that a pattern hides. One that is being matched already equals the pattern.
    fn hidden_variable(&self, case: Case, name: Symbol) -> Option<NodeId> {
        let hidden = variable_in_scope(self.tree, self.statics, case.node, name)?;
        let is_matched = self.statics.facts(self.tree.without_parens(case.scrutinee)).binder == Some(hidden);
        (!is_matched).then_some(hidden)
    }

    /// The constructor with no payload that fits at `variable`, is spelt like it, and has no arm of its own.
    fn constructor_like(&mut self, case: Case, variable: NodeId, is_whole: bool) -> Option<Symbol> {
        let (tree, statics) = (self.tree, self.statics);
        let siblings = case.arms().map(|arm| tree.without_annotations(arm.pattern)).filter(|_| is_whole);
        let mut siblings = siblings.filter(|&pattern| tree.kind(pattern) == Kind::Constructor);
        let sum = match self.sum(statics.facts(variable).own.shape) {
            Some(sum) => sum,
            None if is_whole => self.sum(statics.facts(siblings.clone().next()?).own.shape)?,
            None => return None,
        };
        let shapes = &*self.shapes;
        let variants = shapes.children(sum).iter().filter(|&&variant| shapes.children(variant).is_empty());
        let mut names = variants.filter_map(|&variant| shapes.name(variant));
        let name = names.find(|&name| letters(tree.spell(name)).eq(letters(tree.name(variable))))?;
        (!is_whole || siblings.all(|pattern| tree.symbol(pattern) != name)).then_some(name)
    }

    fn sum(&mut self, shape: Shape) -> Option<Shape> {
        Some(self.shapes.expose(shape)).filter(|&head| self.shapes.con(head) == Con::Sum)
    }

    fn label(&mut self, item: Labelled) {
        let tree = self.tree;
        let Some(tuple) = tree.tuple_of_only(item.node) else { return };
        let Some((form, child)) = tree.context(tuple) else { return };
        let is_bare = child == tuple;
        let is_result = match tree.form(form) {
            // In parentheses it is the usual way to write a tuple, unless it is spaced like an operator.
            Form::Expression(Expression::Fun(_)) => is_bare || tree.text(item.node).contains(" = "),
            Form::Arm(_) | Form::Expression(Expression::Let(_) | Expression::If(_)) => is_bare,
            _ => false,
        };
        // Where a type is expected, the tuple either fits it or is an error already.
        let expected = self.shapes.expose(self.statics.facts(tuple).expected.shape);
        let copies_variable =
            matches!(tree.expression(item.value), Expression::Variable(name) if name == item.label);
        if is_result
            && self.shapes.con(expected) == Con::Unknown
            && !copies_variable
            && !self.names().read_labels.contains(&item.label)
            && variable_in_scope(tree, self.statics, item.value, item.label).is_some()
        {
            self.found.push(Habit { node: item.node, kind: HabitKind::LabelForComparison });
        }
    }
}

/// The literal or bare constructor that a `let` gives to `variable`.
fn constant(tree: &Tree, variable: NodeId) -> Option<NodeId> {
    let form = tree.ancestors(variable).find(|&node| tree.sort(node) == Sort::Expression)?;
    let Expression::Let(definition) = tree.expression(form) else { return None };
    let value = tree.without_annotations(definition.definition);
    let unsigned =
        if let Expression::Negate(negation) = tree.expression(value) { negation.operand } else { value };
    let is_constant =
        matches!(tree.expression(unsigned), Expression::Literal(_) | Expression::Constructor(_));
    (is_constant && tree.without_annotations(definition.pattern) == variable).then_some(value)
}

/// What `NotFound` and `not_found` have in common. A name that starts with `_` is unused on purpose.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.char_indices().filter(|&(at, c)| at == 0 || c != '_').flat_map(|(_, c)| c.to_lowercase())
}
