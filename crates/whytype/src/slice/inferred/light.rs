//! Which nodes of an inferred slice light up.

use crate::infer::Trail;
use crate::program::Program;
use crate::syntax::ast::{Expression, Form};
use crate::syntax::{NodeId, Tree};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Light(BTreeSet<NodeId>);

/// The form that expects a type of `node`. A `let`, a `type` or a `;` expects nothing of what follows it.
fn surroundings(tree: &Tree, mut node: NodeId) -> Option<NodeId> {
    loop {
        let parent = tree.parent(node)?;
        let passes_on = match tree.form(parent) {
            Form::Expression(Expression::Let(form)) => form.body == node,
            Form::Expression(Expression::Alias(_) | Expression::Sequence(_)) => true,
            _ => tree.without_parens(parent) != parent,
        };
        if !passes_on {
            return Some(parent);
        }
        node = parent;
    }
}

impl Light {
    /// The nodes of `trails` among those `kept`, with the forms that pass a type to or from them.
    pub fn of<'a>(
        program: &Program,
        kept: &[NodeId],
        focus: NodeId,
        trails: impl Iterator<Item = &'a Trail>,
    ) -> Light {
        let (tree, mut light) = (&program.tree, Light::default());
        for link in trails.flatten().filter(|link| kept.binary_search(&link.node).is_ok()) {
            light.0.insert(link.node);
            if link.rule.is_none() {
                light.add_surroundings(tree, link.node);
            }
        }
        light.with(kept.binary_search(&focus).is_ok().then_some(focus))
    }

    pub fn add_surroundings(&mut self, tree: &Tree, node: NodeId) {
        let Some(form) = surroundings(tree, node) else { return };
        self.0.insert(form);
        if let (Form::Arm(_), Some(case)) = (tree.form(form), tree.parent(form)) {
            self.0.insert(case);
        }
    }

    pub fn with(mut self, carriers: impl IntoIterator<Item = NodeId>) -> Light {
        self.0.extend(carriers);
        self
    }

    /// What is kept for its own sake takes part, though no trail passes through it.
    pub fn with_leaves(self, program: &Program, kept: &[NodeId]) -> Light {
        self.with(leaves(&program.tree, kept))
    }

    pub fn without(mut self, node: NodeId) -> Light {
        self.0.remove(&node);
        self
    }

    pub fn has(&self, node: NodeId) -> bool {
        self.0.contains(&node)
    }

    pub fn nodes(&self) -> Vec<NodeId> {
        self.0.iter().copied().collect()
    }
}

/// The nodes among `kept`, which is in order, that hold no other.
pub fn leaves<'a>(tree: &'a Tree, kept: &'a [NodeId]) -> impl Iterator<Item = NodeId> + 'a {
    let is_leaf = |&at: &usize| at == 0 || !tree.contains(kept[at], kept[at - 1]);
    (0..kept.len()).filter(is_leaf).map(|at| kept[at])
}
