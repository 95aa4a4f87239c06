//! Compiles patterns. Their variables are pushed in the order in which they are written.

use super::Compiler;
use crate::eval::code::Pattern;
use crate::eval::elaborate::{Adjustment, repeats_label};
use crate::eval::value::Value;
use crate::syntax::{Kind, NodeId, ast};

impl Compiler<'_> {
    pub(super) fn variables(&self, pattern: NodeId) -> Vec<NodeId> {
        let tree = &self.program.tree;
        let is_variable = |&node: &NodeId| matches!(tree.pattern(node), ast::Pattern::Variable(_));
        tree.descendants(pattern).filter(is_variable).collect()
    }

    /// The term inside any parentheses and annotations, if it has one of these forms and no cast is on the way.
    pub(super) fn uncast(&self, node: NodeId, kinds: &[Kind]) -> Option<NodeId> {
        let tree = &self.program.tree;
        let inner = tree.without_annotations(node);
        let mut way = tree.ancestors(inner).take_while(|&outer| tree.contains(node, outer));
        let is_plain = kinds.contains(&tree.kind(inner))
            && way.all(|it| !self.elaboration.adjustments.contains_key(&it));
        is_plain.then_some(inner)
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
        match program.tree.pattern(node) {
            ast::Pattern::Wildcard | ast::Pattern::Hole => Pattern::Any,
            ast::Pattern::Invalid | ast::Pattern::Adjacent(_) => Pattern::Broken,
            ast::Pattern::Variable(_) => Pattern::Bind,
            ast::Pattern::Literal(literal) => Pattern::Literal(self.literal(node, literal)),
            ast::Pattern::Parens(parens) => self.pattern(parens.inner),
            ast::Pattern::Ascription(ascription) => self.pattern(ascription.term),
            ast::Pattern::Labelled(item) => self.pattern(item.value),
            ast::Pattern::Tuple(tuple) if repeats_label(program, self.types, tuple) => Pattern::Broken,
            ast::Pattern::Tuple(tuple) => {
                let slots = (0..).map(|position| program.statics.slot(node, position) as u32);
                Pattern::Tuple(slots.zip(tuple.items.iter().map(|&item| self.pattern(item))).collect())
            }
            ast::Pattern::List(list) => {
                let elements = list.elements.iter().map(|&element| self.pattern(element)).collect();
                Pattern::List(elements, Box::new(Pattern::Literal(Value::Nil)))
            }
            ast::Pattern::Cons(cons) => {
                Pattern::List(vec![self.pattern(cons.head)], Box::new(self.pattern(cons.tail)))
            }
            ast::Pattern::Constructor(_) if program.facts(node).own.is_unknown() => Pattern::Broken,
            ast::Pattern::Constructor(ast::Constructor { name, payload, .. }) => {
                let payload = payload.map(|payload| Box::new(self.pattern(payload)));
                Pattern::Constructor { name, payload, is_sound: !program.facts(node).marked }
            }
        }
    }
}
