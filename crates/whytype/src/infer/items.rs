//! The equations of `e.l` and `a ... b`. Of a tuple that is not yet known, they say nothing.

use super::graph::{Cause, Term};
use super::solver::Solver;
use crate::syntax::NodeId;
use crate::syntax::ast::{Operands, Projection};
use crate::types::{Con, Rule};

impl Solver<'_> {
    pub(super) fn projected(&mut self, form: Projection) -> Option<Term> {
        let source = self.operand(form.tuple)?;
        let Some(rows) = self.known_as(source, Con::List) else { return self.item(form, source) };
        let item = self.item(form, self.graph.part(rows, 0))?;
        let column = self.make(Con::List, 1, Rule::Column, form.node);
        self.graph.link(self.graph.part(column, 0), item, Cause::Shared);
        Some(self.taken(column, source))
    }

    fn item(&mut self, form: Projection, tuple: Term) -> Option<Term> {
        let head = self.known_as(tuple, Con::Tuple)?;
        let item = self.graph.parts(head).find(|&item| self.graph.label(item) == Some(form.label))?;
        Some(self.taken(item, tuple))
    }

    pub(super) fn extended(&mut self, Operands { node, left, right }: Operands) -> Option<Term> {
        let sides = [self.operand(left)?, self.operand(right)?];
        let (first, second) = (self.known_as(sides[0], Con::Tuple)?, self.known_as(sides[1], Con::Tuple)?);
        let graph = &self.graph;
        if !graph.has_room_for(graph.parts(first).len() + graph.parts(second).len()) {
            return Some(self.graph.too_large(self.level));
        }
        let mut items: Vec<Term> = graph.parts(first).collect();
        for item in graph.parts(second) {
            let label = graph.label(item);
            match items.iter_mut().find(|other| label.is_some() && graph.label(**other) == label) {
                Some(replaced) => *replaced = item,
                None => items.push(item),
            }
        }
        let tuple = self.make(Con::Tuple, items.len(), Rule::Extension, node);
        for (slot, item) in self.graph.parts(tuple).zip(items) {
            self.graph[slot].label = self.graph[item].label;
            self.graph.link(slot, item, Cause::Shared);
        }
        Some(sides.into_iter().fold(tuple, |tuple, side| self.taken(tuple, side)))
    }

    /// The type of an operand, unless it is marked.
    fn operand(&self, node: NodeId) -> Option<Term> {
        let inner = self.tree.without_parens(node);
        (!self.program.facts(inner).marked).then(|| self.term_of(node))
    }

    /// The head of `term`, with its parts, if it is known to be a `con`.
    fn known_as(&mut self, term: Term, con: Con) -> Option<Term> {
        let head = Some(self.graph.head(term)).filter(|&head| self.graph[head].con == con)?;
        self.graph.expand(self.tree, self.types, head).then_some(head)
    }
}
