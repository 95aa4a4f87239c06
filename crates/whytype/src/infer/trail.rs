//! The way through the code by which a type got a constructor, or two types came to clash.
//!
//! The equations that joined classes form a forest, so one path leads from a term to any other of its class.

use super::graph::{Cause, EquationId, Graph, Origin, Term};
use super::{Failure, Solution};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::syntax::ast::Expression;
use crate::types::view::{self, Shown, View};
use crate::types::{Con, Formula, Reason, Rule, Ty, Types};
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

/// For each term, the equation that leads to the root of its tree, and how many more there are.
#[derive(Debug)]
pub(super) struct Forest(Vec<(EquationId, u32)>);

impl Forest {
    fn of(graph: &Graph) -> Forest {
        const NONE: u32 = u32::MAX;
        // Each term has a chain of the ends of equations that it is at.
        let (mut first, mut next) = (vec![NONE; graph.term_count()], vec![NONE; 2 * graph.equations.len()]);
        for (equation, id) in graph.equations.iter().zip(0..).filter(|(equation, _)| equation.joins) {
            for (Term(term), end) in equation.sides.into_iter().zip(2 * id..) {
                next[end as usize] = std::mem::replace(&mut first[term as usize], end);
            }
        }
        let mut forest = vec![(EquationId(NONE), NONE); graph.term_count()];
        let mut waiting = Vec::new();
        for root in 0..forest.len() {
            if forest[root].1 == NONE {
                forest[root].1 = 0;
                waiting.push(root);
            }
            while let Some(term) = waiting.pop() {
                while first[term] != NONE {
                    let end = first[term];
                    first[term] = next[end as usize];
                    let other = graph.equation(EquationId(end / 2)).sides[1 - end as usize % 2].0 as usize;
                    if forest[other].1 == NONE {
                        forest[other] = (EquationId(end / 2), forest[term].1 + 1);
                        waiting.push(other);
                    }
                }
            }
        }
        Forest(forest)
    }

    /// The equations between two terms of a class, each with the side at which it is entered.
    fn path(&self, graph: &Graph, mut ends: [Term; 2]) -> Vec<(EquationId, usize)> {
        let mut halves = [Vec::new(), Vec::new()];
        while ends[0] != ends[1] {
            let [from, to] = ends.map(|Term(end)| self.0[end as usize]);
            let (end, (equation, depth)) = if from.1 >= to.1 { (0, from) } else { (1, to) };
            if depth == 0 {
                return Vec::new();
            }
            let sides = graph.equation(equation).sides;
            let lower = usize::from(sides[1] == ends[end]);
            halves[end].push((equation, lower ^ end));
            ends[end] = sides[1 - lower];
        }
        let [up, down] = halves;
        up.into_iter().chain(down.into_iter().rev()).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    /// Why two terms are in one class.
    Path(Term, Term),
    /// Why an equation holds, going from this side to the other.
    Equation(EquationId, usize),
    /// Why a head has its constructor, and whether that is the one in question.
    Origin(Term, bool),
    Reason(Reason, bool),
}

struct Tracer<'a> {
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
    fn ask(&mut self, depth: u8, questions: impl IntoIterator<Item = Question>) {
        self.waiting.extend(questions.into_iter().map(|question| (question, depth)));
    }

    fn run(mut self) -> Trail {
        self.waiting.reverse();
        while let Some((question, depth)) = self.waiting.pop() {
            let earlier = self.waiting.len();
            if self.asked.insert(question) {
                self.answer(question, depth);
            }
            self.waiting[earlier..].reverse();
        }
        self.trail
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

/// Where a component of an inferred type lies.
#[derive(Clone, Copy)]
enum Place {
    Term(Term),
    /// The label of this item.
    Label(Term),
    /// Inside a type of the checker's.
    Written(Ty),
}

impl Solution {
    fn tracer<'a>(&'a self, program: &'a Program, types: &'a Types) -> Tracer<'a> {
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

    /// The trail from `node` to each of the two constructors that clash there.
    pub fn clash_trails(
        &self,
        program: &Program,
        types: &Types,
        node: NodeId,
        failure: &Failure,
    ) -> [Trail; 2] {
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
            tracer.run()
        })
    }

    /// For each component that is `asked` about in a `view` at `focus` of the type `term`, its trail. That of a
    /// variable leads to its previous place in the type. Variables come with their term.
    pub fn trails(
        &self,
        program: &Program,
        types: &mut Types,
        (focus, term): (NodeId, Term),
        view: &View,
        asked: &[bool],
    ) -> Vec<(Trail, Option<Term>)> {
        let graph = &self.graph;
        let mut places: Vec<Option<Place>> = vec![None; asked.len()];
        let mut variables: Vec<Term> = Vec::new();
        places[0] = Some(Place::Term(term));
        let mut trails = vec![(Vec::new(), None); asked.len()];
        for (at, component) in view.components.iter().enumerate().filter(|&(at, _)| asked[at]) {
            let (mut questions, mut written) = (Vec::new(), None);
            let children = component.children.clone();
            match places[at] {
                None => {}
                Some(Place::Label(item)) => {
                    children.for_each(|value| places[value] = Some(Place::Term(item)))
                }
                Some(Place::Written(ty)) => {
                    questions.push(Question::Reason(types.reason(ty), true));
                    written = Some(ty);
                }
                Some(Place::Term(term)) if matches!(types.con(component.ty), Con::Variable(_)) => {
                    let previous = variables.iter().rfind(|&&other| graph.head(other) == graph.head(term));
                    questions.extend(previous.map(|&previous| Question::Path(term, previous)));
                    variables.push(term);
                    trails[at].1 = Some(term);
                }
                Some(Place::Term(_)) if component.shown == Shown::Unknown => {}
                Some(Place::Term(term)) => {
                    let head = graph.head(term);
                    questions.extend([Question::Path(term, head), Question::Origin(head, true)]);
                    written = graph.reads_as(&types.shapes, head);
                    // The variable of a `forall` is no component.
                    let parts = graph.parts(head).skip(usize::from(graph[head].con.binds()));
                    for (child, part) in children.zip(parts).filter(|_| component.shown == Shown::Plain) {
                        let is_label = graph[part].label.is_some();
                        places[child] = Some(if is_label { Place::Label(part) } else { Place::Term(part) });
                    }
                }
            }
            if let Some(ty) = written {
                for (position, child) in component.children.clone().enumerate() {
                    places[child] = Some(Place::Written(match component.shown {
                        Shown::Plain => types.part(ty, position),
                        _ => view::definition(program, types, ty, focus),
                    }));
                }
                if view.asks_closedness(types, at, asked) && types.con(ty) == Con::Sum {
                    questions.push(Question::Reason(types.closedness(ty), false));
                }
            }
            let mut tracer = self.tracer(program, types);
            tracer.ask(0, questions);
            trails[at].0 = tracer.run();
        }
        trails
    }
}
