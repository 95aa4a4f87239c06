//! Which code some run could reach. It errs on the side of "could", so what it rules out is proved dead.

use crate::check::Fault;
use crate::eval::{Action, Casts};
use crate::program::Program;
use crate::syntax::ast::{Case, Expression, Form, If, Pattern};
use crate::syntax::{Kind, NodeId};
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
    for node in tree.descendants(tree.root()).filter(|&node| matches!(tree.form(node), Form::Expression(_))) {
        let facts = program.facts(node);
        let is_deferred = |&argument: &NodeId| tree.kind(argument) == Kind::Underscore;
        opaque[node.index()] = facts.own.is_unknown()
            && match tree.expression(node) {
                Expression::Hole | Expression::Undefined | Expression::Invalid | Expression::Adjacent(_) => {
                    true
                }
                Expression::Variable(_) | Expression::Constructor(_) => facts.binder.is_none_or(|binder| {
                    let form = tree.parent(binder).map(|form| tree.expression(form));
                    matches!(form, Some(Expression::Let(form)) if opaque[form.definition.index()])
                }),
                Expression::Call(_) if tree.arguments(node).iter().any(is_deferred) => false,
                Expression::Call(call) | Expression::TypeCall(call) => opaque[call.function.index()],
                Expression::Parens(parens) => opaque[parens.inner.index()],
                // To say no is always safe.
                _ => false,
            };
    }
    opaque
}

impl Walk<'_> {
    fn visit(&mut self, node: NodeId) {
        let tree = &self.program.tree;
        match tree.expression(node) {
            Expression::Variable(_) => {
                let binder = self.program.facts(node).binder;
                self.used.extend(binder);
                if let Some(function) = binder.and_then(|binder| self.uncalled.remove(&binder)) {
                    self.causes.remove(&function);
                    self.waiting.push(function);
                }
            }
            Expression::If(form) => self.enter_branches(form),
            Expression::Case(case) => self.enter_arms(case),
            Expression::Let(form) => {
                self.enter_definition(form.pattern, form.definition);
                self.enter_body(form.pattern, Some(form.definition), form.body);
            }
            Expression::Fun(fun) => self.enter_body(fun.binder, None, fun.body),
            // Every part of these may run.
            Expression::Hole
            | Expression::Undefined
            | Expression::Invalid
            | Expression::Adjacent(_)
            | Expression::Constructor(_)
            | Expression::Deferred
            | Expression::Literal(_)
            | Expression::Parens(_)
            | Expression::Tuple(_)
            | Expression::Labelled(_)
            | Expression::List(_)
            | Expression::Cons(_)
            | Expression::Append(_)
            | Expression::Ascription(_)
            | Expression::Binary(..)
            | Expression::Negate(_)
            | Expression::Not(_)
            | Expression::Call(_)
            | Expression::Pipe(_)
            | Expression::TypeCall(_)
            | Expression::Projection(_)
            | Expression::Extension(_)
            | Expression::Fix(_)
            | Expression::TypFun(_)
            | Expression::Alias(_)
            | Expression::Sequence(_)
            | Expression::Test(_) => self.waiting.extend(tree.children(node)),
        }
    }

    fn enter_branches(&mut self, form: If) {
        let tree = &self.program.tree;
        let condition = tree.without_parens(form.condition);
        let is_literal = |text| tree.kind(condition) == Kind::Bool && tree.text(condition) == text;
        self.waiting.push(condition);
        for (branch, against) in [(form.consequent, "false"), (form.alternative, "true")] {
            self.enter(branch, (self.is_stuck(condition) || is_literal(against)).then_some(Dead::Condition));
        }
    }

    fn enter_arms(&mut self, case: Case) {
        let tree = &self.program.tree;
        self.waiting.push(case.scrutinee);
        let mut settled = false;
        for arm in case.arms() {
            if settled {
                self.causes.insert(arm.node, Dead::EarlierArm);
                continue;
            }
            let pattern = tree.without_parens(arm.pattern);
            self.enter_body(arm.pattern, Some(case.scrutinee), arm.body);
            settled = matches!(tree.pattern(pattern), Pattern::Variable(_) | Pattern::Wildcard)
                || self.is_undecided(pattern)
                || self.is_stuck(case.scrutinee) && self.inspects(pattern);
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
    fn enter_definition(&mut self, pattern: NodeId, definition: NodeId) {
        let tree = &self.program.tree;
        let pattern = tree.without_annotations(pattern);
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
        match self.program.tree.pattern(pattern) {
            Pattern::Constructor(_)
            | Pattern::Literal(_)
            | Pattern::Tuple(_)
            | Pattern::List(_)
            | Pattern::Cons(_) => true,
            Pattern::Hole
            | Pattern::Invalid
            | Pattern::Adjacent(_)
            | Pattern::Wildcard
            | Pattern::Variable(_)
            | Pattern::Parens(_)
            | Pattern::Labelled(_)
            | Pattern::Ascription(_) => false,
        }
    }

    /// Whether no value can be told to match this pattern or to miss it.
    fn is_undecided(&self, pattern: NodeId) -> bool {
        let is_unbound = self.program.tree.kind(pattern) == Kind::Constructor
            && self.program.facts(pattern).own.is_unknown();
        self.inspects(pattern) && (is_unbound || self.failing.contains(&pattern))
    }
}
