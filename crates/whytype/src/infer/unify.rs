//! Solves one equation, or says where it fails.
//!
//! Two constructors are joined only after their parts have been, so no class ever holds itself.

use super::graph::{Cause, Doubt, EquationId, Graph, Labelling, Origin, Term};
use crate::limits::INFERRED_COMPONENTS;
use crate::program::Program;
use crate::syntax::Symbol;
use crate::types::{Con, Shape, Ty, Types};

/// The terms that one equation may compare, or search for a variable. Only types past the limit need more.
const MOST_STEPS: usize = 4 * INFERRED_COMPONENTS;

#[derive(Clone, Debug)]
pub struct Failure {
    /// The innermost equation, between parts of the two types that were compared.
    pub(super) equation: EquationId,
    pub(super) heads: [Term; 2],
    /// If one head is a variable, the way to it from the other: each head on the way, with its part.
    pub(super) cycle: Vec<(Term, Term)>,
}

impl Failure {
    /// Whether a type would have to hold itself.
    pub fn is_cycle(&self) -> bool {
        !self.cycle.is_empty()
    }
}

enum Work {
    Compare(EquationId),
    Join(EquationId),
}

/// Lists that each equation needs, kept from one to the next.
#[derive(Default)]
pub(super) struct Stacks {
    work: Vec<Work>,
    way: Vec<(Term, usize)>,
    sums: Vec<[Shape; 2]>,
}

pub(super) struct Unifier<'a> {
    pub program: &'a Program,
    pub types: &'a mut Types,
    pub graph: &'a mut Graph,
    pub stacks: &'a mut Stacks,
}

impl Unifier<'_> {
    /// Stops at the first failure, and keeps what it has learnt until then.
    pub fn equate(&mut self, sides: [Term; 2], cause: Cause) -> Result<(), Failure> {
        let first = self.graph.state(sides, cause);
        self.stacks.work.clear();
        self.stacks.sums.clear();
        self.compare(first)?;
        for _ in 0..MOST_STEPS {
            match self.stacks.work.pop() {
                Some(Work::Compare(equation)) => self.compare(equation)?,
                Some(Work::Join(equation)) => self.join_constructors(equation),
                None => break,
            }
        }
        Ok(())
    }

    fn heads(&self, equation: EquationId) -> [Term; 2] {
        self.graph.equation(equation).sides.map(|side| self.graph.head(side))
    }

    fn compare(&mut self, equation: EquationId) -> Result<(), Failure> {
        let heads @ [left, right] = self.heads(equation);
        let is_solved = match heads.map(|head| self.graph[head].con) {
            _ if left == right => true,
            [Con::Unknown, _] => return self.bind(equation, left, right),
            [_, Con::Unknown] => return self.bind(equation, right, left),
            [Con::Forall(_), Con::Forall(_)] if self.is_any_forall(left) => {
                return self.bind(equation, left, right);
            }
            [Con::Forall(_), Con::Forall(_)] if self.is_any_forall(right) => {
                return self.bind(equation, right, left);
            }
            [con @ (Con::Sum | Con::Instance(_)), other @ (Con::Sum | Con::Instance(_))] if con != other => {
                self.compare_variants(equation, heads)
            }
            [con, other] => {
                con.same(other)
                    && self.compare_written(heads).unwrap_or_else(|| self.compare_parts(equation, heads))
            }
        };
        if is_solved { Ok(()) } else { Err(Failure { equation, heads, cycle: Vec::new() }) }
    }

    /// All that `f@<T>` asks of `f`.
    fn is_any_forall(&self, head: Term) -> bool {
        self.graph[head].width == 0 && self.graph[head].written == Ty::FREE
    }

    /// Whether two written types agree, if the checker can say so and their parts have nothing to learn.
    fn compare_written(&mut self, heads: [Term; 2]) -> Option<bool> {
        let sides @ [left, right] = heads.map(|head| self.graph[head].written);
        if sides.contains(&Ty::FREE) {
            return None;
        }
        let agree = self.types.consistent(left, right);
        let shapes = &self.types.shapes;
        let is_whole = match self.graph[heads[0]].con {
            Con::Sum | Con::Forall(_) => true,
            Con::Instance(_) => false,
            _ => sides.iter().any(|side| shapes.is_rec(side.shape)),
        };
        (is_whole || agree && !sides.iter().any(|side| shapes.has_unknown(side.shape))).then_some(agree)
    }

    /// Says whether the heads agree, and leaves their parts to be compared.
    fn compare_parts(&mut self, whole: EquationId, heads: [Term; 2]) -> bool {
        let (graph, cause) = (&mut *self.graph, Cause::Parts { whole, heads });
        if let Con::Forall(_) = graph[heads[0]].con {
            let bodies = graph.bodies(self.program, self.types, heads);
            self.stacks.work.push(Work::Compare(graph.state(bodies, cause)));
            return true;
        }
        if !heads.iter().all(|&head| graph.expand(&self.program.tree, self.types, head)) {
            return true;
        }
        let [left, right] = heads.map(|head| graph.parts(head));
        if left.len() != right.len() {
            return false;
        }
        if graph.parts(heads[0]).zip(graph.parts(heads[1])).any(|items| graph.labels_clash(items.into())) {
            return false;
        }
        // Base types stay apart, so that a clash with one does not spread to every use of the other.
        if left.len() > 0 {
            self.stacks.work.push(Work::Join(whole));
        }
        for (left, right) in left.zip(right).rev() {
            self.stacks.work.push(Work::Compare(graph.state([left, right], cause)));
        }
        true
    }

    /// [`Self::compare_parts`] for sums of different declarations, of which one has parameters.
    fn compare_variants(&mut self, whole: EquationId, heads: [Term; 2]) -> bool {
        let sums = heads.map(|head| self.graph.variants(self.types, head).shape);
        // Recursive sums lead back to this pair.
        if self.stacks.sums.contains(&sums) {
            return true;
        }
        self.stacks.sums.push(sums);
        for side in [0, 1] {
            for variant in self.types.shapes.children(sums[side]).to_vec() {
                let shapes = &mut self.types.shapes;
                let Some(name) = shapes.name(variant) else { continue };
                if shapes.position(sums[1 - side], name).is_none() {
                    if !shapes.is_open(sums[1 - side]) {
                        return false;
                    }
                } else if side == 0 {
                    match heads.map(|head| self.graph.payload(&self.program.tree, self.types, head, name)) {
                        [Some(left), Some(right)] => {
                            let payloads = self.graph.state([left, right], Cause::Parts { whole, heads });
                            self.stacks.work.push(Work::Compare(payloads));
                        }
                        [None, None] => {}
                        _ => return false,
                    }
                }
            }
        }
        true
    }

    /// The head that has a name, or surer labels, says more.
    fn join_constructors(&mut self, equation: EquationId) {
        let heads @ [left, right] = self.heads(equation);
        let graph = &mut *self.graph;
        let [left_says, right_says] = heads.map(|head| {
            let written = graph[head].written;
            let is_named = matches!(self.types.con(written), Con::Alias(_) | Con::Rec(_));
            let count = |how| graph.parts(head).filter(|&part| graph[part].labelling == how).count();
            let has_label = graph.parts(head).any(|part| graph.label(part).is_some());
            (is_named, count(Labelling::Strict), has_label, count(Labelling::Loose), written != Ty::FREE)
        });
        match left_says > right_says {
            _ if left == right => {}
            true => graph.join(equation, right, left),
            false => graph.join(equation, left, right),
        }
    }

    /// Joins `variable` to `head`, unless it occurs there. All of `head` is then in scope where `variable` is.
    fn bind(&mut self, equation: EquationId, variable: Term, head: Term) -> Result<(), Failure> {
        let (graph, way) = (&mut *self.graph, &mut self.stacks.way);
        let (level, doubt) = (graph[variable].level, graph[variable].doubt);
        graph.visits += 1;
        way.clear();
        way.push((head, 0));
        let mut steps = 0;
        while let Some((outer, taken)) = way.last_mut() {
            let Some(part) = graph.parts(*outer).nth(*taken) else {
                way.pop();
                continue;
            };
            (*taken, steps) = (*taken + 1, steps + 1);
            let (inner, visit) = (graph.head(part), graph.visits);
            if inner == variable {
                let cycle = way.iter().map(|&(head, taken)| (head, graph.part(head, taken - 1))).collect();
                return Err(Failure { equation, heads: self.heads(equation), cycle });
            }
            if steps > MOST_STEPS {
                graph[variable].doubt = Some(Doubt::TooLarge);
                return Ok(());
            }
            let node = &mut graph[inner];
            if std::mem::replace(&mut node.visit, visit) != visit {
                node.level = node.level.min(level);
                match node.con {
                    Con::Unknown => node.doubt = node.doubt.max(doubt),
                    _ => way.push((inner, 0)),
                }
            }
        }
        graph.join(equation, variable, head);
        Ok(())
    }
}

impl Graph {
    /// The equations from the outermost one to that which failed, each with the heads that it compared.
    pub(super) fn descent(&self, failure: &Failure) -> Vec<(EquationId, [Term; 2])> {
        let outer = |&(equation, _): &(EquationId, [Term; 2])| match self.equation(equation).cause {
            Cause::Parts { whole, heads } => Some((whole, heads)),
            _ => None,
        };
        let mut descent: Vec<_> =
            std::iter::successors(Some((failure.equation, failure.heads)), outer).collect();
        descent.reverse();
        descent
    }

    /// The label of an item, unless it is a hole.
    pub(super) fn label(&self, item: Term) -> Option<Symbol> {
        self[item].label.filter(|&label| label != Symbol::HOLE)
    }

    fn labels_clash(&self, items: [Term; 2]) -> bool {
        match items.map(|item| self.label(item)) {
            [Some(one), Some(other)] => one != other,
            [None, None] => false,
            _ => items.iter().all(|&item| self[item].labelling == Labelling::Strict),
        }
    }

    /// The term that `term` is a copy of.
    pub(super) fn original(&self, term: Term) -> Term {
        match self[term].origin {
            Origin::Copy { of, .. } => of,
            Origin::Reason(_) => term,
        }
    }
}
