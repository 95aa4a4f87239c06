//! Compiles patterns. Their variables are pushed in the order in which they are written.

use super::Compiler;
use crate::eval::code::Pattern;
use crate::eval::elaborate::{Adjustment, repeats_label};
use crate::eval::value::Value;
use crate::syntax::{Kind, NodeId, Sort};

impl Compiler<'_> {
    pub(super) fn variables(&self, pattern: NodeId) -> Vec<NodeId> {
        let tree = &self.program.tree;
        let is_variable = |&node: &NodeId| tree.kind(node) == Kind::Name && tree.sort(node) == Sort::Pattern;
        tree.descendants(pattern).filter(is_variable).collect()
    }

    /// The term inside any parentheses and annotations, if it has one of these forms and no cast is on the way.
    pub(super) fn plainly(&self, mut node: NodeId, kinds: &[Kind]) -> Option<NodeId> {
        while !self.elaboration.adjustments.contains_key(&node) {
            match self.program.tree.kind(node) {
                Kind::Parens | Kind::Ascription => node = self.program.tree.child(node, 0),
                kind => return kinds.contains(&kind).then_some(node),
            }
        }
        None
    }

    pub(super) fn pattern(&mut self, node: NodeId) -> Pattern {
        let mut pattern = self.bare_pattern(node);
        for adjustment in self.elaboration.adjustments.get(&node).into_iter().flatten().rev() {
            pattern = match *adjustment {
                Adjustment::Cast(cast) => Pattern::Cast(self.open_cast(cast), Box::new(pattern)),
                Adjustment::Label(_) => Pattern::Tuple(vec![(0, pattern)]),
            };
        }
        pattern
    }

    fn bare_pattern(&mut self, node: NodeId) -> Pattern {
        let program = self.program;
        let children = program.tree.children(node);
        match program.tree.kind(node) {
            Kind::Underscore | Kind::Hole => Pattern::Any,
            Kind::Name => Pattern::Bind,
            Kind::Parens | Kind::Ascription | Kind::Labelled => self.pattern(children[0]),
            Kind::Tuple if !repeats_label(program, self.types, node) => {
                let slots = (0..).map(|position| program.statics.slot(node, position) as u32);
                Pattern::Tuple(slots.zip(children.iter().map(|&item| self.pattern(item))).collect())
            }
            Kind::List => {
                let elements = children.iter().map(|&element| self.pattern(element)).collect();
                Pattern::List(elements, Box::new(Pattern::Literal(Value::Nil)))
            }
            Kind::Cons => Pattern::List(vec![self.pattern(children[0])], Box::new(self.pattern(children[1]))),
            Kind::Constructor if !program.facts(node).own.is_unknown() => {
                let payload = children.first().map(|&payload| Box::new(self.pattern(payload)));
                Pattern::Constructor(program.tree.symbol(node), payload)
            }
            _ => self.literal(node).map_or(Pattern::Broken, Pattern::Literal),
        }
    }
}
