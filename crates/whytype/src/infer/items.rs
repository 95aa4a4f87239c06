//! The equations of tuples, `e.l` and `a ... b`. Of a tuple that is not yet known, the last two say nothing.

use super::graph::{Cause, Doubt, Labelling, Term};
use super::solver::Solver;
use crate::syntax::ast::{Expression, Operands, Projection, Tuple};
use crate::syntax::{Kind, NodeId, Sort, Symbol};
use crate::types::{Con, Rule, Shape};

impl Solver<'_> {
    pub(super) fn tuple(&mut self, Tuple { node, items }: Tuple, expected: Term) {
        let own = self.make(Con::Tuple, items.len(), Rule::Tuple, node);
        for (position, &item) in items.iter().enumerate() {
            let position = self.program.statics.slot(node, position);
            let slot = self.graph.part(own, position);
            if !self.gives_hole(item) && !self.program.facts(item).marked {
                let label = self.tree.labelled(item).map(|item| item.label);
                self.graph[slot].label = label;
                self.graph[slot].labelling = self.labelling(node, position, label);
            }
            self.expect(item, slot);
        }
        self.fit(node, own, expected);
    }

    /// Whether `item` is a hole, but for forms that only pass a result on. Those alone say nothing of its label.
    fn gives_hole(&self, mut item: NodeId) -> bool {
        while let Some(rest) = self.tree.rest_of_chain(self.tree.without_parens(item)) {
            item = rest;
        }
        let content = self.tree.without_parens(item);
        match self.tree.expression(content) {
            Expression::Case(case) => case.arms().all(|arm| self.gives_hole(arm.body)),
            _ => !self.is_kept(content) || self.tree.kind(content) == Kind::Hole,
        }
    }

    /// For the item of a `tuple` at `position`, which is written with this `label`.
    fn labelling(&mut self, tuple: NodeId, position: usize, label: Option<Symbol>) -> Labelling {
        let shapes = &mut self.types.shapes;
        let cast = shapes.expose(self.program.facts(tuple).in_context.shape);
        let item = shapes.children(cast).get(position).filter(|&&item| item != Shape::UNKNOWN);
        match (self.tree.sort(tuple), label) {
            (_, Some(Symbol::HOLE)) => Labelling::Open,
            _ if item.is_some_and(|&item| shapes.name(item) == label) => Labelling::Strict,
            (Sort::Pattern, Some(_)) => Labelling::Strict,
            (Sort::Pattern, None) => Labelling::Open,
            _ => Labelling::Loose,
        }
    }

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
        // Such an item may replace another or not, so omitting a label would change the width.
        if graph.parts(first).chain(graph.parts(second)).any(|item| graph[item].labelling == Labelling::Open)
        {
            let unknown = self.variable();
            self.graph[unknown].doubt = Some(Doubt::Written);
            return Some(unknown);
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
            self.graph[slot].labelling = Labelling::Strict;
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
