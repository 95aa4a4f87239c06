//! The trails of an inferred type's components.

use super::graph::{EquationId, Graph, Term};
use super::trail::Question;
use super::{Solution, Trail};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::view::{self, Shown, View};
use crate::types::{Con, Ty, Types};
use rustc_hash::FxHashMap;

/// By the head of a class, the other terms that have its constructor. A base type stays in a class of its own,
/// and comes with the equation that compared it.
struct Agreeing(FxHashMap<Term, Vec<Agreement>>);

enum Agreement {
    Member(Term),
    Compared(EquationId, usize),
}

impl Agreeing {
    fn of(graph: &Graph) -> Agreeing {
        let mut found: FxHashMap<Term, Vec<Agreement>> = FxHashMap::default();
        for term in (0..graph.term_count() as u32).map(Term).filter(|&term| !graph.is_variable(term)) {
            found.entry(graph.head(term)).or_default().push(Agreement::Member(term));
        }
        for (equation, id) in graph.equations.iter().zip(0..) {
            let heads @ [left, right] = equation.sides.map(|side| graph.head(side));
            if left != right && graph[left].con == graph[right].con && !graph.is_variable(left) {
                for (side, head) in heads.into_iter().enumerate() {
                    found.entry(head).or_default().push(Agreement::Compared(EquationId(id), side));
                }
            }
        }
        Agreeing(found)
    }

    /// The sources of `term`, and of the terms that it is a copy of.
    fn sources(&self, graph: &Graph, term: Term) -> Vec<Question> {
        let original =
            |&term: &Term| Some(graph.original(graph.head(term))).filter(|&it| it != graph.head(term));
        let mut questions = Vec::new();
        for term in std::iter::successors(Some(term), original) {
            for agreement in self.0.get(&graph.head(term)).into_iter().flatten() {
                match *agreement {
                    Agreement::Member(member) => {
                        questions.extend([Question::Path(term, member), Question::Origin(member, true)])
                    }
                    Agreement::Compared(equation, side) => {
                        let sides = graph.equation(equation).sides;
                        let (near, far, head) = (sides[side], sides[1 - side], graph.head(sides[1 - side]));
                        questions.extend([Question::Path(term, near), Question::Equation(equation, side)]);
                        questions.extend([Question::Path(far, head), Question::Origin(head, true)]);
                    }
                }
            }
        }
        questions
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
    /// For each component that is `asked` about in a `view` at `focus` of the type `term`, its trail. That of a
    /// variable leads to its previous place in the type. Variables come with their term. With `all`, it
    /// goes on to every other source that agrees.
    pub fn trails(
        &self,
        program: &Program,
        types: &mut Types,
        (focus, term): (NodeId, Term),
        view: &View,
        asked: &[bool],
        all: bool,
    ) -> Vec<(Trail, Option<Term>)> {
        let graph = &self.graph;
        let mut places: Vec<Option<Place>> = vec![None; asked.len()];
        let mut variables: Vec<Term> = Vec::new();
        let agreeing = all.then(|| Agreeing::of(graph));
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
                    questions.extend(agreeing.iter().flat_map(|agreeing| agreeing.sources(graph, term)));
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
            trails[at].0 = tracer.run(usize::MAX).0;
        }
        trails
    }
}
