//! An inferred type as a plain shape, which prints and is asked about like the checker's.

use super::graph::{Doubt, Graph, Node, Term};
use super::{Failure, Solution};
use crate::syntax::{NodeId, Sort, Tree};
use crate::types::{Con, Shape, Shapes, Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug)]
pub struct Inferred {
    pub shape: Shape,
    /// The weightiest reason for a `?` in it.
    pub doubt: Option<Doubt>,
}

struct Reader<'a> {
    graph: &'a Graph,
    shapes: &'a mut Shapes,
    /// Whether a class on which an equation failed reads as `?`.
    hides_clashes: bool,
    /// In order of appearance.
    variables: Vec<Term>,
    /// The numbers that no variable may have.
    taken: Vec<u32>,
    doubt: Option<Doubt>,
}

impl Solution {
    /// The inferred type of an expression or a pattern.
    pub fn shape_of(&self, types: &mut Types, node: NodeId) -> Shape {
        self.term_of(node).map_or(Shape::UNKNOWN, |term| self.read(types, [term])[0].shape)
    }

    /// Some types, with one set of names for their variables.
    pub fn read<const N: usize>(&self, types: &mut Types, terms: [Term; N]) -> [Inferred; N] {
        self.read_all(types, terms, true)
    }

    /// A type whose variables are numbered by their position in `variables`, to which it adds any new ones.
    pub fn read_among(&self, types: &mut Types, term: Term, variables: &mut Vec<Term>) -> Shape {
        let mut reader = Reader { variables: std::mem::take(variables), ..self.reader(types, true) };
        let shape = reader.read(term).shape;
        *variables = reader.variables;
        shape
    }

    /// Whether the variable with this number would print like a type that the student has named.
    pub fn is_letter_taken(&self, number: u32) -> bool {
        self.letters.values().any(|&taken| taken == number)
    }

    /// The two types that `failure` was found between, with the constructors that clash.
    pub(super) fn compared(&self, types: &mut Types, failure: &Failure) -> [Shape; 2] {
        let terms = self.graph.equation(self.graph.descent(failure)[0].0).sides;
        self.read_all(types, terms, false).map(|inferred| inferred.shape)
    }

    fn reader<'a>(&'a self, types: &'a mut Types, hides_clashes: bool) -> Reader<'a> {
        let (graph, shapes) = (&self.graph, &mut types.shapes);
        Reader { graph, shapes, hides_clashes, variables: Vec::new(), taken: Vec::new(), doubt: None }
    }

    fn read_all<const N: usize>(
        &self,
        types: &mut Types,
        terms: [Term; N],
        hides_clashes: bool,
    ) -> [Inferred; N] {
        let mut reader = self.reader(types, hides_clashes);
        let first = terms.map(|term| reader.read(term));
        if reader.variables.is_empty() || self.letters.is_empty() {
            return first;
        }
        // A variable must not print like a type that the student has named.
        let (mut waiting, mut seen) = (first.map(|it| it.shape).to_vec(), FxHashSet::default());
        while let Some(shape) = waiting.pop() {
            reader.taken.extend(self.letters.get(&reader.shapes.con(shape)));
            waiting.extend(reader.shapes.children(shape).iter().filter(|&&child| seen.insert(child)));
        }
        if reader.taken.is_empty() { first } else { terms.map(|term| reader.read(term)) }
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

/// The constructors that print as one small letter, each with the number of the variable that prints so.
pub(super) fn letters(tree: &Tree) -> FxHashMap<Con, u32> {
    let mut letters = FxHashMap::default();
    for binder in tree.descendants(tree.root()).filter(|&node| tree.sort(node) == Sort::TypeBinder) {
        if let &[letter @ b'a'..=b'z'] = tree.name(binder).as_bytes() {
            let name = tree.symbol(binder);
            let cons = [Con::Free(binder), Con::Alias(binder), Con::Forall(name), Con::Rec(name)];
            letters.extend(cons.map(|con| (con, u32::from(letter - b'a'))));
        }
    }
    letters
}

impl Reader<'_> {
    fn read(&mut self, term: Term) -> Inferred {
        match self.graph.size(term) {
            Some(_) => Inferred { shape: self.shape(term), doubt: self.doubt.take() },
            None => Inferred { shape: Shape::UNKNOWN, doubt: Some(Doubt::TooLarge) },
        }
    }

    fn shape(&mut self, term: Term) -> Shape {
        let (graph, head) = (self.graph, self.graph.head(term));
        let Node { con, doubt, has_clashed, .. } = graph[head];
        if let Some(doubt) = if has_clashed && self.hides_clashes { Some(Doubt::Conflict) } else { doubt } {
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
        let position = self.variables.iter().position(|&known| known == head).unwrap_or_else(|| {
            self.variables.push(head);
            self.variables.len() - 1
        });
        let number = (0..).filter(|number| !self.taken.contains(number)).nth(position);
        self.shapes.make(Con::Variable(number.unwrap_or_default()), &[])
    }
}
