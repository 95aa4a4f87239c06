//! The way through the code by which a type got a constructor, or two types came to clash.

use super::forest::Forest;
use super::graph::{Cause, EquationId, Graph, Origin, Term};
use super::{Failure, Solution};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::syntax::ast::Expression;
use crate::types::{Formula, Reason, Rule, Types};
use rustc_hash::FxHashSet;

/// A node that a type passes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    pub node: NodeId,
    /// The rule by which it brings a type, or `None` where it only has the type that its surroundings expect.
    pub rule: Option<Rule>,
    /// How many constructors deep in the node's type the one in question is.
    pub depth: u8,
    /// Whether it introduces the constructor in question.
    pub is_source: bool,
    /// Whether the trail goes from its surroundings into it, and not out of it.
    pub is_inward: bool,
}

/// From the term that was asked about to the source.
pub type Trail = Vec<Link>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    /// Why two terms are in one class.
    Path(Term, Term),
    /// Why an equation holds, going from this side to the other.
    Equation(EquationId, usize),
    /// Why a head has its constructor, and whether that is the one in question.
    Origin(Term, bool),
    Reason(Reason, bool),
}

pub(super) struct Tracer<'a> {
    program: &'a Program,
    types: &'a Types,
    graph: &'a Graph,
    /// Each with its [`Link::depth`].
    waiting: Vec<(Question, u8)>,
    asked: FxHashSet<Question>,
    linked: FxHashSet<(NodeId, Option<Rule>, bool)>,
    trail: Trail,
}

impl Tracer<'_> {
    pub fn ask(&mut self, depth: u8, questions: impl IntoIterator<Item = Question>) {
        self.waiting.extend(questions.into_iter().map(|question| (question, depth)));
    }

    /// Past `room` questions, it goes straight to the source. It says whether the trail is whole.
    pub fn run(mut self, room: usize) -> (Trail, bool) {
        self.waiting.reverse();
        while let Some((question, depth)) = self.waiting.pop() {
            let earlier = self.waiting.len();
            let leads_to_source = matches!(question, Question::Origin(_, true) | Question::Reason(_, true));
            let is_wanted =
                if self.asked.len() < room { self.asked.insert(question) } else { leads_to_source };
            if is_wanted {
                self.answer(question, depth);
            }
            self.waiting[earlier..].reverse();
        }
        (self.trail, self.asked.len() < room)
    }

    fn answer(&mut self, question: Question, depth: u8) {
        use Question::{Equation, Path};
        let graph = self.graph;
        match question {
            Path(from, to) => self.path(from, to, depth),
            Equation(equation, side) => match graph.equation(equation).cause {
                Cause::Fits(node) => self.fits(node, side, depth),
                Cause::Parts { whole, heads } => {
                    let (sides, other) = (graph.equation(whole).sides, 1 - side);
                    let there = [Question::Origin(heads[side], false), Path(heads[side], sides[side])];
                    let back = [Path(sides[other], heads[other]), Question::Origin(heads[other], false)];
                    self.ask(
                        depth.saturating_add(1),
                        there.into_iter().chain([Equation(whole, side)]).chain(back),
                    );
                }
                Cause::Taken { of, head } => {
                    self.ask(depth.saturating_add(1), [Path(of, head), Question::Origin(head, false)])
                }
                Cause::Declared(reason) => self.ask(depth, [Question::Reason(reason, false)]),
                Cause::Copied | Cause::Shared => {}
            },
            Question::Origin(term, is_source) => match graph[term].origin {
                Origin::Reason(reason) => self.ask(depth, [Question::Reason(reason, is_source)]),
                Origin::Copy { of, head } => {
                    self.ask(depth, [Path(of, head), Question::Origin(head, is_source)])
                }
            },
            Question::Reason(reason, is_source) => match self.types.reasons.formula(reason) {
                Formula::Always => {}
                Formula::Node(rule, node) => {
                    self.link(Link { node, rule: Some(rule), depth, is_source, is_inward: true })
                }
                Formula::All { via, main } => {
                    self.ask(depth, [Question::Reason(via, false), Question::Reason(main, is_source)])
                }
                Formula::Any { right, .. } => self.ask(depth, [Question::Reason(right, is_source)]),
            },
        }
    }

    /// Copies of one variable are equal for the reason that their originals are.
    fn path(&mut self, from: Term, to: Term, depth: u8) {
        let graph = self.graph;
        let path = graph.forest.get_or_init(|| Forest::of(graph)).path(graph, [from, to]);
        let is_copied = |step: &(EquationId, usize)| matches!(graph.equation(step.0).cause, Cause::Copied);
        for run in path.chunk_by(|one, next| is_copied(one) && is_copied(next)) {
            let [(first, entered), (last, side)] = [run[0], run[run.len() - 1]];
            let ends = [graph.equation(first).sides[entered], graph.equation(last).sides[1 - side]];
            let [from, to] = ends.map(|end| graph.original(end));
            let question =
                if is_copied(&run[0]) { Question::Path(from, to) } else { Question::Equation(first, side) };
            self.ask(depth, [question]);
        }
    }

    /// The uses of a variable share one term with its binder, which so lies on their own side.
    fn fits(&mut self, node: NodeId, side: usize, depth: u8) {
        let is_variable = matches!(self.program.tree.expression(node), Expression::Variable(_));
        let mut nodes = [self.program.facts(node).binder.filter(|_| is_variable), Some(node)];
        nodes.rotate_left(side);
        for node in nodes.into_iter().flatten() {
            self.link(Link { node, rule: None, depth, is_source: false, is_inward: side == 1 });
        }
    }

    fn link(&mut self, link: Link) {
        if self.linked.insert((link.node, link.rule, link.is_source)) {
            self.trail.push(link);
        }
    }
}

impl Solution {
    pub(super) fn tracer<'a>(&'a self, program: &'a Program, types: &'a Types) -> Tracer<'a> {
        Tracer {
            program,
            types,
            graph: &self.graph,
            waiting: Vec::new(),
            asked: FxHashSet::default(),
            linked: FxHashSet::default(),
            trail: Vec::new(),
        }
    }

    /// The trail from `node` to each of the two constructors that clash there, and whether that is whole, which
    /// it is if it takes at most `room` steps.
    pub fn clash_trails(
        &self,
        program: &Program,
        types: &Types,
        node: NodeId,
        failure: &Failure,
        room: usize,
    ) -> [(Trail, bool); 2] {
        let (graph, descent) = (&self.graph, self.graph.descent(failure));
        [0, 1].map(|side| {
            let mut tracer = self.tracer(program, types);
            let depth_of = |level: usize| (descent.len() - 1 - level).min(u8::MAX.into()) as u8;
            tracer.link(Link {
                node,
                rule: None,
                depth: depth_of(0),
                is_source: false,
                is_inward: side == 0,
            });
            if side == 0 {
                tracer.fits(node, 1, depth_of(0));
            }
            for (level, &(equation, heads)) in descent.iter().enumerate() {
                let (term, head, depth) =
                    (graph.equation(equation).sides[side], heads[side], depth_of(level));
                if depth > 0 || failure.cycle.first().is_none_or(|way| way.0 == head) {
                    tracer.ask(depth, [Question::Path(term, head), Question::Origin(head, depth == 0)]);
                }
            }
            if failure.cycle.first().is_some_and(|way| way.0 == failure.heads[side]) {
                let variable = graph.equation(failure.equation).sides[1 - side];
                let inner = failure.cycle[1..].iter().map(|way| way.0).chain([variable]);
                for (&(head, part), inner) in failure.cycle.iter().zip(inner) {
                    tracer.ask(0, [Question::Origin(head, true), Question::Path(part, inner)]);
                }
            }
            tracer.run(room)
        })
    }
}
