//! Which code some run could reach. It errs on the side of "could", so what it rules out is proved dead.

use crate::check::Fault;
use crate::eval::{Action, Casts};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort};
use crate::types::{Con, Types};
use rustc_hash::{FxHashMap, FxHashSet};

/// Why code never runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dead {
    BadPattern,
    EarlierArm,
    Condition,
    Uncalled,
}

#[derive(Debug)]
pub struct Liveness {
    /// By node.
    dead: Vec<Option<Dead>>,
    /// By node: terms that never give a value, nor anything that has had a type.
    opaque: Vec<bool>,
}

struct Walk<'a> {
    program: &'a Program,
    opaque: &'a [bool],
    /// Terms whose cast fails each time that it runs.
    failing: FxHashSet<NodeId>,
    /// Patterns with an error that keeps them from matching.
    unmatchable: FxHashSet<NodeId>,
    /// Functions that wait for a use of their variable.
    uncalled: FxHashMap<NodeId, NodeId>,
    used: FxHashSet<NodeId>,
    waiting: Vec<NodeId>,
    causes: FxHashMap<NodeId, Dead>,
}

impl Liveness {
    /// `callable` are the variables that a call from outside may use.
    pub fn new(program: &Program, types: &mut Types, casts: &Casts, callable: FxHashSet<NodeId>) -> Liveness {
        let tree = &program.tree;
        let opaque = opaque_terms(program);
        let mut failing = FxHashSet::default();
        for (_, cast) in casts.inserted().filter(|(_, cast)| cast.action == Action::Fail) {
            let heads = [cast.from, cast.to].map(|ty| types.shapes.expose(ty.shape));
            // A cast on a type variable passes at some types.
            if !heads.iter().any(|&head| matches!(types.shapes.con(head), Con::Free(_))) {
                failing.insert(cast.site);
            }
        }
        let unmatchable = (program.statics.problems.iter())
            .filter(|it| {
                matches!(it.fault, Fault::MissingPayload | Fault::UnexpectedPayload | Fault::Redundant)
            })
            .map(|problem| problem.node)
            .collect();
        let mut walk = Walk {
            program,
            opaque: &opaque,
            failing,
            unmatchable,
            uncalled: FxHashMap::default(),
            used: callable,
            waiting: vec![tree.root()],
            causes: FxHashMap::default(),
        };
        while let Some(node) = walk.waiting.pop() {
            walk.visit(node);
        }
        let mut dead = vec![None; tree.node_count()];
        for node in tree.descendants(tree.root()).rev() {
            let inherited = tree.parent(node).and_then(|parent| dead[parent.index()]);
            dead[node.index()] = inherited.or(walk.causes.get(&node).copied());
        }
        // A function that is never called is still made, and cast.
        for function in walk.uncalled.values() {
            dead[function.index()] = None;
        }
        Liveness { dead, opaque }
    }

    pub fn dead(&self, node: NodeId) -> Option<Dead> {
        self.dead[node.index()]
    }

    pub fn is_opaque(&self, node: NodeId) -> bool {
        self.opaque[node.index()]
    }
}

fn opaque_terms(program: &Program) -> Vec<bool> {
    let tree = &program.tree;
    let mut opaque = vec![false; tree.node_count()];
    for node in tree.descendants(tree.root()).filter(|&node| tree.sort(node) == Sort::Expression) {
        let facts = program.facts(node);
        let is_gap = |&argument: &NodeId| tree.kind(argument) == Kind::Underscore;
        opaque[node.index()] = facts.own.is_unknown()
            && match (tree.kind(node), facts.binder) {
                (Kind::Hole | Kind::Undefined | Kind::Invalid | Kind::Adjacent, _) => true,
                (Kind::Name | Kind::Constructor, None) => true,
                (Kind::Name, Some(binder)) => tree
                    .parent(binder)
                    .is_some_and(|form| tree.kind(form) == Kind::Let && opaque[tree.child(form, 1).index()]),
                (Kind::Apply, _) if tree.arguments(node).iter().any(is_gap) => false,
                (Kind::Parens | Kind::Apply | Kind::TypeApply, _) => opaque[tree.child(node, 0).index()],
                _ => false,
            };
    }
    opaque
}

impl Walk<'_> {
    fn visit(&mut self, node: NodeId) {
        let tree = &self.program.tree;
        let children = tree.children(node);
        match tree.kind(node) {
            Kind::Name => {
                let binder = self.program.facts(node).binder;
                self.used.extend(binder);
                if let Some(function) = binder.and_then(|binder| self.uncalled.remove(&binder)) {
                    self.causes.remove(&function);
                    self.waiting.push(function);
                }
            }
            Kind::If => {
                let condition = tree.without_parens(children[0]);
                let is_literal = |text| tree.kind(condition) == Kind::Bool && tree.text(condition) == text;
                self.waiting.push(condition);
                for (branch, against) in [(children[1], "false"), (children[2], "true")] {
                    self.enter(
                        branch,
                        (self.is_stuck(condition) || is_literal(against)).then_some(Dead::Condition),
                    );
                }
            }
            Kind::Case => {
                self.waiting.push(children[0]);
                let mut settled = false;
                for &arm in &children[1..] {
                    if settled {
                        self.causes.insert(arm, Dead::EarlierArm);
                        continue;
                    }
                    let pattern = tree.without_parens(tree.child(arm, 0));
                    self.enter_body(tree.child(arm, 0), Some(children[0]), tree.child(arm, 1));
                    settled = matches!(tree.kind(pattern), Kind::Name | Kind::Underscore)
                        || self.is_undecided(pattern)
                        || self.is_stuck(children[0]) && self.inspects(pattern);
                }
            }
            Kind::Let => {
                self.enter_definition(children[0], children[1]);
                self.enter_body(children[0], Some(children[1]), children[2]);
            }
            Kind::Fun => self.enter_body(children[0], None, children[1]),
            _ => self.waiting.extend(children),
        }
    }

    fn enter(&mut self, node: NodeId, unless: Option<Dead>) {
        match unless {
            Some(cause) => drop(self.causes.insert(node, cause)),
            None => self.waiting.push(node),
        }
    }

    fn enter_body(&mut self, pattern: NodeId, value: Option<NodeId>, body: NodeId) {
        let tree = &self.program.tree;
        let undecided: Vec<NodeId> =
            tree.descendants(pattern).filter(|&part| self.is_undecided(part)).collect();
        let inside = undecided.iter().flat_map(|&part| tree.children(part));
        self.causes.extend(inside.map(|&inner| (inner, Dead::BadPattern)));
        let never_matches = |part: NodeId| self.unmatchable.contains(&part);
        let cause = if !undecided.is_empty() || tree.descendants(pattern).any(never_matches) {
            Some(Dead::BadPattern)
        } else {
            let inspects = self.inspects(tree.without_parens(pattern));
            (inspects && value.is_some_and(|value| self.is_stuck(value))).then_some(Dead::Condition)
        };
        self.enter(body, cause);
    }

    /// The body of a function runs only if its variable is used.
    fn enter_definition(&mut self, mut pattern: NodeId, definition: NodeId) {
        let tree = &self.program.tree;
        while matches!(tree.kind(pattern), Kind::Parens | Kind::Ascription) {
            pattern = tree.child(pattern, 0);
        }
        let function = tree.without_parens(definition);
        let is_unused =
            matches!(tree.kind(pattern), Kind::Name | Kind::Underscore) && !self.used.contains(&pattern);
        if is_unused && matches!(tree.kind(function), Kind::Fun | Kind::TypFun) {
            self.uncalled.insert(pattern, function);
            self.causes.insert(function, Dead::Uncalled);
        } else {
            self.waiting.push(definition);
        }
    }

    fn is_stuck(&self, term: NodeId) -> bool {
        let term = self.program.tree.without_parens(term);
        self.opaque[term.index()] || self.failing.contains(&term)
    }

    fn inspects(&self, pattern: NodeId) -> bool {
        use Kind::*;
        let tree = &self.program.tree;
        tree.sort(pattern) == Sort::Pattern
            && matches!(
                tree.kind(pattern),
                Constructor | Int | Float | String | Bool | Unit | Tuple | List | Cons
            )
    }

    /// Whether no value can be told to match this pattern or to miss it.
    fn is_undecided(&self, pattern: NodeId) -> bool {
        let is_unbound = self.program.tree.kind(pattern) == Kind::Constructor
            && self.program.facts(pattern).own.is_unknown();
        self.inspects(pattern) && (is_unbound || self.failing.contains(&pattern))
    }
}
