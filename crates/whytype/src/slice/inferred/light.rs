//! Which tokens of an inferred slice light up.

use crate::infer::Trail;
use crate::model::{Lit, Role};
use crate::program::Program;
use crate::syntax::ast::{Expression, Form};
use crate::syntax::{NodeId, Tree};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Light(BTreeMap<NodeId, Role>);

/// The form that expects a type of `node`. A `let`, a `type` or a `;` expects nothing of what follows it.
pub fn surroundings(tree: &Tree, mut node: NodeId) -> Option<NodeId> {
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
            light.add(link.node, if link.is_source { Role::Source } else { Role::Carrier });
            if link.rule.is_none() {
                light.add_surroundings(tree, link.node);
            }
        }
        light.with(kept.binary_search(&focus).is_ok().then_some(focus))
    }

    fn add(&mut self, node: NodeId, role: Role) {
        self.0.entry(node).and_modify(|held| *held = role.min(*held)).or_insert(role);
    }

    pub fn add_surroundings(&mut self, tree: &Tree, node: NodeId) {
        let Some(form) = surroundings(tree, node) else { return };
        self.add(form, Role::Carrier);
        if let (Form::Arm(_), Some(case)) = (tree.form(form), tree.parent(form)) {
            self.add(case, Role::Carrier);
        }
    }

    pub fn with(mut self, carriers: impl IntoIterator<Item = NodeId>) -> Light {
        carriers.into_iter().for_each(|node| self.add(node, Role::Carrier));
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
        self.0.contains_key(&node)
    }

    pub fn nodes(&self) -> Vec<NodeId> {
        self.0.keys().copied().collect()
    }

    pub fn spans(&self, program: &Program) -> Vec<Lit> {
        let mut spans = Vec::new();
        for (&node, &role) in &self.0 {
            let tokens = program.lit_tokens(node).map(|position| program.tree.tokens[position].bytes);
            spans.extend(tokens.map(|bytes| Lit { span: program.span_of(bytes), role }));
        }
        spans.sort_by_key(|lit| (lit.span, lit.role));
        spans.dedup_by_key(|lit| lit.span);
        spans
    }
}

/// The nodes among `kept`, which is in order, that hold no other.
pub fn leaves<'a>(tree: &'a Tree, kept: &'a [NodeId]) -> impl Iterator<Item = NodeId> + 'a {
    let is_leaf = |&at: &usize| at == 0 || !tree.contains(kept[at], kept[at - 1]);
    (0..kept.len()).filter(is_leaf).map(|at| kept[at])
}
