//! Goes through a program with a list of tasks, so that no depth of nesting takes any recursion.

use super::graph::{Cause, Graph, SMALL, Term, is_written_unknown};
use super::unify::{Failure, Stacks, Unifier};
use super::{Clash, Outline, Postponed, Solution};
use crate::program::Program;
use crate::syntax::ast::{Call, Expression, Pattern};
use crate::syntax::{NodeId, Sort, Tree};
use crate::types::{Con, Reason, Rule, Shape, Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};

/// The part of a program to solve.
#[derive(Clone, Copy)]
pub struct Extent<'a> {
    pub outline: Outline,
    /// In source order.
    pub pieces: &'a [NodeId],
    /// In order. With these, the other nodes of the pieces are holes.
    pub kept: Option<&'a [NodeId]>,
    /// A term that is fitted to its surroundings only when all else has been solved.
    pub postponed: Option<NodeId>,
}

/// What a use of a variable gets.
#[derive(Clone, Copy, Debug)]
enum Scheme {
    /// The very type of the binder.
    Shared,
    /// An instance of the type of a `let` at this level.
    General {
        level: u16,
        size: u16,
    },
    /// The checker's type, which leaves nothing to infer.
    Checked,
    TooLarge,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub term: Term,
    scheme: Scheme,
}

#[derive(Debug)]
pub(super) enum Entries {
    Every(Vec<Option<Entry>>),
    Some(FxHashMap<NodeId, Entry>),
}

impl Entries {
    pub fn get(&self, node: NodeId) -> Option<Entry> {
        match self {
            Entries::Every(entries) => *entries.get(node.index())?,
            Entries::Some(entries) => entries.get(&node).copied(),
        }
    }

    fn set(&mut self, node: NodeId, entry: Entry) {
        match self {
            Entries::Every(entries) => entries[node.index()] = Some(entry),
            Entries::Some(entries) => drop(entries.insert(node, entry)),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Infer an expression or a pattern, of which this type is expected.
    Infer(NodeId, Term),
    /// Finish a form whose type is taken from that of its `operand`.
    Finish { node: NodeId, operand: Term, expected: Term },
    /// A form has the type of the one inside it.
    Pass { node: NodeId, inner: NodeId },
    /// Leave the definition of this pattern.
    Generalise(NodeId),
}

pub(super) struct Solver<'a> {
    pub program: &'a Program,
    pub tree: &'a Tree,
    pub types: &'a mut Types,
    pub graph: Graph,
    /// How many definitions deep the task is.
    pub level: u32,
    extent: Option<Extent<'a>>,
    tasks: Vec<Task>,
    stacks: Stacks,
    entries: Entries,
    clashes: Vec<Clash>,
    failures: u32,
    /// The calls whose function or argument clashed.
    failed_calls: FxHashSet<NodeId>,
    postponed: Option<(NodeId, [Term; 2])>,
    /// The type that the surroundings of the postponed term get in its place.
    stand_in: Option<Shape>,
}

impl<'a> Solver<'a> {
    pub fn new(program: &'a Program, types: &'a mut Types, extent: Option<Extent<'a>>) -> Solver<'a> {
        let count = program.tree.node_count();
        let (graph, entries) = match extent {
            None => (Graph::new(count, count), Entries::Every(vec![None; count])),
            Some(_) => (Graph::new(count, SMALL), Entries::Some(FxHashMap::default())),
        };
        types.shapes.renew_budget();
        Solver {
            program,
            tree: &program.tree,
            types,
            graph,
            level: 0,
            extent,
            tasks: Vec::new(),
            stacks: Stacks::default(),
            entries,
            clashes: Vec::new(),
            failures: 0,
            failed_calls: FxHashSet::default(),
            postponed: None,
            stand_in: None,
        }
    }

    pub fn with_stand_in(self, shape: Shape) -> Solver<'a> {
        Solver { stand_in: Some(shape), ..self }
    }

    pub fn solve(mut self) -> Solution {
        match self.extent {
            None => self.apart(self.tree.root()),
            Some(Extent { outline, pieces, .. }) => {
                for &piece in pieces {
                    match self.tree.expression(piece) {
                        _ if outline.is_last(piece) => self.apart(piece),
                        Expression::Let(form) => self.definition(form),
                        Expression::Sequence(form) => self.apart(form.left),
                        _ => {}
                    }
                    self.run();
                }
            }
        }
        self.run();
        let postponed =
            self.postponed.map(|(node, terms)| Postponed { terms, failure: self.equate(node, terms).err() });
        let Solver { graph, entries, clashes, failures, .. } = self;
        Solution { graph, entries, clashes, failures, postponed, letters: FxHashMap::default() }
    }

    /// A rule lists its tasks in the order in which they are to be done.
    fn run(&mut self) {
        self.tasks.reverse();
        while let Some(task) = self.tasks.pop() {
            let earlier = self.tasks.len();
            match task {
                Task::Infer(node, expected) => self.infer(node, expected),
                Task::Finish { node, operand, expected } => self.finish(node, operand, expected),
                Task::Pass { node, inner } => self.record(node, self.term_of(inner)),
                Task::Generalise(pattern) => self.generalise(pattern),
            }
            self.tasks[earlier..].reverse();
        }
    }

    pub fn then(&mut self, task: Task) {
        self.tasks.push(task);
    }

    pub fn expect(&mut self, node: NodeId, expected: Term) {
        self.then(Task::Infer(node, expected));
    }

    /// Infers a term of which nothing is expected.
    pub fn apart(&mut self, node: NodeId) {
        let anything = self.variable();
        self.expect(node, anything);
    }

    pub fn is_kept(&self, node: NodeId) -> bool {
        self.extent.and_then(|extent| extent.kept).is_none_or(|kept| kept.binary_search(&node).is_ok())
    }

    fn infer(&mut self, node: NodeId, expected: Term) {
        if !self.is_kept(node) {
            return self.record(node, expected);
        }
        let expected = self.surroundings(node, expected);
        match self.tree.sort(node) {
            Sort::Pattern => self.pattern_rule(node, expected),
            _ => self.expression_rule(node, expected),
        }
    }

    /// What is expected of `node` itself. Nothing is, of a marked term or where a `?` was written.
    fn surroundings(&mut self, node: NodeId, expected: Term) -> Term {
        let facts = self.program.facts(node);
        if facts.marked || is_written_unknown(self.tree, self.types, facts.expected) {
            return self.variable();
        }
        if facts.implied_labels == 0 {
            return expected;
        }
        let mut inner = self.written(facts.expected);
        self.require(node, [inner, expected]);
        for _ in 0..facts.implied_labels {
            let tuple = self.graph.head(inner);
            self.graph.expand(self.tree, self.types, tuple);
            inner = self.graph.parts(tuple).next().unwrap_or(inner);
        }
        inner
    }

    // Terms

    pub fn variable(&mut self) -> Term {
        self.graph.variable(self.level)
    }

    pub fn make(&mut self, con: Con, width: usize, rule: Rule, node: NodeId) -> Term {
        self.graph.make(con, width, Reason::node(rule, node), self.level)
    }

    pub fn written(&mut self, ty: Ty) -> Term {
        self.graph.written(self.tree, self.types, ty, self.level)
    }

    pub fn record(&mut self, node: NodeId, term: Term) {
        self.entries.set(node, Entry { term, scheme: Scheme::Shared });
    }

    /// The type of a node that has been inferred.
    pub fn term_of(&self, node: NodeId) -> Term {
        self.entries.get(node).map_or(Term(0), |entry| entry.term)
    }

    // Equations

    /// Gives `node` its `own` type, which has to be the `expected` one.
    pub fn fit(&mut self, node: NodeId, own: Term, expected: Term) {
        self.record(node, own);
        if self.extent.is_some_and(|extent| extent.postponed == Some(node)) {
            self.postponed = Some((node, [own, expected]));
            if let Some(shape) = self.stand_in {
                let stand_in = self.written(Ty::of(shape));
                self.require(node, [stand_in, expected]);
            }
        } else {
            self.require(node, [own, expected]);
        }
    }

    fn equate(&mut self, node: NodeId, sides: [Term; 2]) -> Result<(), Failure> {
        let Solver { program, types, graph, stacks, .. } = self;
        Unifier { program, types, graph, stacks }.equate(sides, Cause::Fits(node))
    }

    /// One mistake gives one conflict, however often its variable is used or however many arguments it moves.
    fn require(&mut self, node: NodeId, sides: [Term; 2]) {
        let Err(failure) = self.equate(node, sides) else { return };
        let heads = failure.heads.map(|head| self.graph.head(head));
        // `f(a, b)` for `f(a)(b)` also leaves a function where its result was meant.
        let is_unfinished = self.graph[self.graph.head(sides[0])].con == Con::Arrow
            && self
                .tree
                .application(node)
                .is_some_and(|call| self.failed_calls.contains(&first_call(self.tree, call)));
        let is_new_call =
            !is_unfinished && call_around(self.tree, node).is_none_or(|call| self.failed_calls.insert(call));
        let is_new = is_new_call && !heads.iter().any(|&head| self.graph[head].has_clashed);
        // Of a type that would hold itself, the constructors are beyond doubt.
        for head in heads {
            self.graph[head].has_clashed |= !failure.is_cycle() || self.graph.is_variable(head);
        }
        self.failures += 1;
        self.clashes.extend(is_new.then_some(Clash { node, failure }));
    }

    // Variables

    pub fn bind(&mut self, binder: NodeId, expected: Term) {
        let checked = self.program.facts(binder).own;
        let mut patterns = self.tree.ancestors(binder).take_while(|&up| self.tree.sort(up) == Sort::Pattern);
        let is_settled = patterns.any(|up| self.tree.ascription(up).is_some())
            || self.types.shapes.has_unknown(checked.shape) && self.has_only_written_unknowns(checked);
        let term = if is_settled { self.written(checked) } else { self.variable() };
        self.fit(binder, term, expected);
        if is_settled {
            self.entries.set(binder, Entry { term, scheme: Scheme::Checked });
        }
    }

    /// It looks at no more than a small type has.
    fn has_only_written_unknowns(&mut self, ty: Ty) -> bool {
        if ty.is_unknown() {
            return is_written_unknown(self.tree, self.types, ty);
        }
        let mut waiting = vec![ty];
        for _ in 0..SMALL {
            let Some(ty) = waiting.pop() else { return true };
            match self.types.con(ty) {
                Con::Unknown if !is_written_unknown(self.tree, self.types, ty) => return false,
                Con::Alias(_) | Con::Sum | Con::Rec(_) => {}
                _ => {
                    for position in 0..self.types.width(ty) {
                        if self.types.shapes.has_unknown(self.types.shapes.child(ty.shape, position)) {
                            waiting.push(self.types.part(ty, position));
                        }
                    }
                }
            }
        }
        false
    }

    fn generalise(&mut self, pattern: NodeId) {
        self.level -= 1;
        for binder in self.tree.descendants(pattern) {
            let Pattern::Variable(_) = self.tree.pattern(binder) else { continue };
            let Some(Entry { term, scheme: Scheme::Shared }) = self.entries.get(binder) else { continue };
            let is_known = !self.types.shapes.has_unknown(self.program.facts(binder).own.shape);
            let scheme = match self.graph.size(term) {
                Some(size) if size <= SMALL || !is_known => {
                    Scheme::General { level: self.level as u16, size: size as u16 }
                }
                _ if is_known => Scheme::Checked,
                _ => Scheme::TooLarge,
            };
            self.entries.set(binder, Entry { term, scheme });
        }
    }

    /// The type of a use of the variable that `binder` binds.
    pub fn use_of(&mut self, node: NodeId, binder: NodeId) -> Term {
        let Some(Entry { term, scheme }) = self.entries.get(binder) else { return self.variable() };
        match scheme {
            Scheme::Shared => term,
            Scheme::Checked => self.written(self.program.facts(node).own),
            Scheme::General { level, size } if self.graph.has_room_for(size.into()) => {
                self.graph.instance(self.program, self.types, term, level.into(), self.level)
            }
            Scheme::General { .. } | Scheme::TooLarge => self.graph.too_large(self.level),
        }
    }
}

/// The [`first_call`] of the call that has `node` as its function or as one of its arguments.
fn call_around(tree: &Tree, node: NodeId) -> Option<NodeId> {
    let (mut form, _) = tree.context(node)?;
    if tree.tuple(form).is_some() {
        (form, _) = tree.context(form)?;
    }
    Some(first_call(tree, tree.application(form)?))
}

/// The `f(a)` of `f(a)(b)(c)`.
fn first_call(tree: &Tree, call: Call) -> NodeId {
    let calls = std::iter::successors(Some(call), |call| tree.application(call.function));
    calls.take(SMALL).last().unwrap_or(call).node
}
