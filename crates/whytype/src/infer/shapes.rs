//! An inferred type as a plain shape, which prints and is asked about like the checker's.

use super::graph::{Doubt, Graph, Node, Term};
use super::{Failure, Solution};
use crate::syntax::NodeId;
use crate::types::{Con, Shape, Shapes, Ty, Types};

#[derive(Clone, Copy, Debug)]
pub struct Inferred {
    pub shape: Shape,
    /// The weightiest reason for a `?` in it.
    pub doubt: Option<Doubt>,
}

struct Reader<'a> {
    graph: &'a Graph,
    shapes: &'a mut Shapes,
    /// In order of appearance.
    variables: Vec<Term>,
    doubt: Option<Doubt>,
}

impl Solution {
    /// The inferred type of an expression or a pattern.
    pub fn shape_of(&self, types: &mut Types, node: NodeId) -> Shape {
        self.term_of(node).map_or(Shape::UNKNOWN, |term| self.read(types, [term])[0].shape)
    }

    /// Some types, with one set of names for their variables.
    pub fn read<const N: usize>(&self, types: &mut Types, terms: [Term; N]) -> [Inferred; N] {
        let mut reader =
            Reader { graph: &self.graph, shapes: &mut types.shapes, variables: Vec::new(), doubt: None };
        terms.map(|term| match self.graph.size(term) {
            Some(_) => Inferred { shape: reader.shape(term), doubt: reader.doubt.take() },
            None => Inferred { shape: Shape::UNKNOWN, doubt: Some(Doubt::TooLarge) },
        })
    }

    /// The two types that `failure` was found between.
    pub fn compared(&self, failure: &Failure) -> [Term; 2] {
        self.graph.equation(self.graph.descent(failure)[0].0).sides
    }

    /// In each of the [compared](Self::compared) types, the positions that lead to what clashes. They pass
    /// over aliases and labels.
    pub fn positions(&self, failure: &Failure) -> [Vec<usize>; 2] {
        let (graph, descent) = (&self.graph, self.graph.descent(failure));
        let outer = descent.windows(2).take_while(|pair| {
            let [left, right] = pair[0].1.map(|head| graph[head].con);
            left == right && !left.binds()
        });
        let common: Vec<usize> =
            outer.map(|pair| graph.position(pair[0].1[0], graph.equation(pair[1].0).sides[0])).collect();
        failure.heads.map(|head| {
            let cycle = failure
                .cycle
                .iter()
                .take_while(|way| failure.cycle[0].0 == head && !graph[way.0].con.binds());
            common.iter().copied().chain(cycle.map(|&(head, part)| graph.position(head, part))).collect()
        })
    }

    /// The terms that stand for the same variable as `term`, among `nodes`.
    pub fn sharing(&self, term: Term, nodes: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
        let head = self.graph.head(term);
        nodes.filter(|&node| self.term_of(node).is_some_and(|other| self.graph.head(other) == head)).collect()
    }
}

impl Graph {
    /// The checker's type that a head reads as: one with a name, or of which no part has been inferred.
    pub(super) fn reads_as(&self, shapes: &Shapes, head: Term) -> Option<Ty> {
        let Node { written, width, .. } = self[head];
        let is_named = match shapes.con(written.shape) {
            Con::Alias(_) | Con::Rec(_) => true,
            Con::Instance(_) => !shapes.has_unknown(written.shape),
            _ => false,
        };
        (written != Ty::FREE && (width == 0 || is_named)).then_some(written)
    }
}

impl Reader<'_> {
    fn shape(&mut self, term: Term) -> Shape {
        let (graph, head) = (self.graph, self.graph.head(term));
        let Node { con, doubt, has_clashed, .. } = graph[head];
        if let Some(doubt) = if has_clashed { Some(Doubt::Conflict) } else { doubt } {
            self.doubt = self.doubt.max(Some(doubt));
            return Shape::UNKNOWN;
        }
        if let Some(written) = graph.reads_as(self.shapes, head) {
            return written.shape;
        }
        match con {
            Con::Unknown => self.variable(head),
            Con::Forall(_) => {
                let body = graph.binder(head).map_or(Shape::UNKNOWN, |binder| {
                    let body = self.shape(graph.part(head, 1));
                    self.shapes.close(body, binder)
                });
                self.shapes.make(con, &[body])
            }
            _ => {
                let parts: Vec<Shape> = graph.parts(head).map(|part| self.item(part)).collect();
                self.shapes.make(con, &parts)
            }
        }
    }

    fn item(&mut self, part: Term) -> Shape {
        let shape = self.shape(part);
        self.graph[part].label.map_or(shape, |label| self.shapes.make(Con::Label(label), &[shape]))
    }

    fn variable(&mut self, head: Term) -> Shape {
        let number = self.variables.iter().position(|&known| known == head).unwrap_or_else(|| {
            self.variables.push(head);
            self.variables.len() - 1
        });
        self.shapes.make(Con::Variable(number as u32), &[])
    }
}
