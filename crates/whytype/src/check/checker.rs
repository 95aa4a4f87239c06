//! The checker's state, and the rules that relate a term's own type to the expected one.

use super::scope::Scope;
use super::{Facts, Fault, Problem, Statics};
use crate::syntax::{Kind, NodeId, Sort, Symbol, Tree};
use crate::types::{Con, Rule, Shape, Ty, Types};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Synthesise,
    /// Synthesise, but the term has to be a function, or polymorphic.
    Demand,
    /// Analyse. The expected type is all that the surroundings go on to use.
    Check,
    /// Analyse, and join the expected type with what the term adds.
    Refine,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mode {
    pub goal: Goal,
    pub ty: Ty,
}

impl Mode {
    pub const SYNTHESISE: Mode = Mode { goal: Goal::Synthesise, ty: Ty::FREE };

    pub fn new(goal: Goal, ty: Ty) -> Mode {
        if ty == Ty::FREE { Mode::SYNTHESISE } else { Mode { goal, ty } }
    }

    pub fn check(ty: Ty) -> Mode {
        Mode::new(Goal::Check, ty)
    }

    pub fn analyses(self) -> bool {
        matches!(self.goal, Goal::Check | Goal::Refine)
    }
}

/// The types of a term, as in [`Facts`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Typed {
    pub own: Ty,
    pub in_context: Ty,
}

impl Typed {
    pub fn both(ty: Ty) -> Typed {
        Typed { own: ty, in_context: ty }
    }
}

/// The expected type, matched against the constructor that a form introduces.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matched {
    pub mode: Mode,
    /// The expected type with that constructor at its head, or else a `?`.
    pub head: Ty,
    pub fits: bool,
}

pub(super) struct Checker<'a> {
    pub tree: &'a Tree,
    pub types: Types,
    pub scope: Scope,
    pub statics: Statics,
    /// In a trial only the resulting type matters: nothing is recorded, and terms that cannot affect it are
    /// skipped. That keeps nested recursive definitions from being checked an exponential number of times.
    pub is_trial: bool,
    /// Whether this is inside a recursive function whose type is inferred.
    pub is_inferring: bool,
    pub frames: Vec<super::expression::Frame>,
    /// For each pattern variable, the next expression that has its name.
    pub next_use: Vec<NodeId>,
    /// For each label, the last item that was seen to have it.
    pub last_labelled: Vec<NodeId>,
    /// The sum that an application hands down to the constructor at its head.
    pub handed_down: Option<(NodeId, Ty)>,
    /// The `_` arguments of the partial applications in progress, with the types expected of them.
    pub deferred: Vec<(NodeId, Ty)>,
}

impl<'a> Checker<'a> {
    pub fn run(tree: &'a Tree) -> (Statics, Types) {
        let free = Ty::FREE;
        let blank = Facts {
            own: free,
            expected: free,
            in_context: free,
            binder: None,
            marked: false,
            recursive: false,
            implied_labels: 0,
        };
        let facts = vec![blank; tree.node_count()];
        let mut checker = Checker {
            tree,
            types: Types::new(tree.node_count()),
            scope: Scope::new(tree),
            statics: Statics {
                facts,
                slots: FxHashMap::default(),
                problems: Vec::new(),
                assumes: false,
                non_monotone: Vec::new(),
            },
            is_trial: false,
            is_inferring: false,
            frames: Vec::new(),
            next_use: next_uses(tree),
            last_labelled: vec![tree.root(); tree.symbol_count()],
            handed_down: None,
            deferred: Vec::new(),
        };
        checker.expression(tree.root(), Mode::SYNTHESISE);
        (checker.statics, checker.types)
    }

    pub fn trial<T>(&mut self, is_trial: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_trial, is_trial);
        let result = work(self);
        self.is_trial = outer;
        result
    }

    pub fn record(&mut self, node: NodeId, update: impl FnOnce(&mut Facts)) {
        if !self.is_trial {
            update(&mut self.statics.facts[node.index()]);
        }
    }

    pub fn record_types(&mut self, node: NodeId, mode: Mode, typed: Typed) -> Typed {
        self.record(node, |facts| {
            (facts.own, facts.in_context, facts.expected) = (typed.own, typed.in_context, mode.ty)
        });
        typed
    }

    /// See [`Statics::non_monotone`].
    pub fn note_unsteady(&mut self, node: NodeId) {
        if self.is_inferring {
            self.statics.non_monotone.push(node);
        }
    }

    pub fn mark(&mut self, node: NodeId, fault: Fault) {
        self.note_unsteady(node);
        if !self.is_trial {
            self.statics.facts[node.index()].marked = true;
            self.statics.problems.push(Problem { node, fault });
        }
    }

    /// Marks an error that leaves the term with no type.
    pub fn mark_unknown(&mut self, node: NodeId, fault: Fault) -> Ty {
        self.mark(node, fault);
        self.types.unknown(node)
    }

    /// The mode of a child of `node` that is analysed against `ty`.
    pub fn expecting(&mut self, node: NodeId, goal: Goal, ty: Ty) -> Mode {
        Mode::new(goal, self.types.through(Rule::Expects, node, ty))
    }

    /// The mode of a child that stands for the whole of `node`.
    pub fn same(&mut self, node: NodeId, mode: Mode) -> Mode {
        self.expecting(node, mode.goal, mode.ty)
    }

    pub fn matched(&mut self, node: NodeId, mode: Mode, accepts: impl FnOnce(Con, usize) -> bool) -> Matched {
        let head = self.types.expose(mode.ty);
        if head.is_unknown() || accepts(self.types.con(head), self.types.width(head)) {
            return Matched { mode, head, fits: true };
        }
        Matched { mode, head: if mode.analyses() { self.types.unknown(node) } else { Ty::FREE }, fits: false }
    }

    /// A part of a type that has been exposed. The parts of `?` are that same `?`.
    pub fn part_or_unknown(&mut self, head: Ty, position: usize) -> Ty {
        if head.is_unknown() { head } else { self.types.part(head, position) }
    }

    pub fn part_mode(&mut self, node: NodeId, matched: Matched, position: usize) -> Mode {
        let part = self.part_or_unknown(matched.head, position);
        self.expecting(node, matched.mode.goal, part)
    }

    /// Finishes a form whose children were analysed against the parts of the expected type, so that only its
    /// outermost constructor can clash. `from_fitted` builds its type from theirs.
    pub fn introduce(
        &mut self,
        node: NodeId,
        Matched { mode, fits, .. }: Matched,
        own: Ty,
        from_fitted: impl FnOnce(&mut Self) -> Ty,
    ) -> Typed {
        let in_context = match mode.goal {
            _ if !fits => {
                self.mark(node, Fault::Mismatch { own, expected: mode.ty });
                mode.ty
            }
            Goal::Synthesise | Goal::Demand => own,
            Goal::Check => mode.ty,
            Goal::Refine => {
                let built = from_fitted(self);
                self.types.join(mode.ty, built).unwrap_or(mode.ty)
            }
        };
        Typed { own, in_context }
    }

    /// Finishes a form whose own type owes nothing to the expected one.
    pub fn subsume(&mut self, node: NodeId, mode: Mode, own: Ty) -> Typed {
        if mode.goal == Goal::Synthesise {
            return Typed::both(own);
        }
        if mode.goal == Goal::Check && mode.ty.shape == own.shape {
            return Typed { own, in_context: mode.ty };
        }
        let (inner, wraps) = self.unwrap(node, mode, |checker, label| {
            let head = checker.types.shapes.expose(own.shape);
            head != Shape::UNKNOWN && checker.only_label(head) != Some(label)
        });
        let fits = self.types.consistent(inner.ty, own);
        let typed = self.introduce(node, Matched { mode: inner, head: inner.ty, fits }, own, |_| own);
        self.rewrap(node, mode, wraps, typed)
    }

    /// Finishes a form that has the type of whichever of `branches` runs.
    pub fn branches(&mut self, node: NodeId, mode: Mode, branches: &[(NodeId, Typed)]) -> Typed {
        let own = self.join_branches(node, mode.goal == Goal::Synthesise, branches, |typed| typed.own);
        let own = self.types.through(Rule::Gives, node, own);
        if matches!(mode.goal, Goal::Synthesise | Goal::Check) {
            return Typed { own, in_context: if mode.analyses() { mode.ty } else { own } };
        }
        let joined = self.join_branches(node, mode.goal == Goal::Demand, branches, |typed| typed.in_context);
        let joined = self.types.through(Rule::Gives, node, joined);
        let in_context =
            if mode.analyses() { self.types.join(mode.ty, joined).unwrap_or(mode.ty) } else { joined };
        Typed { own, in_context }
    }

    /// The join of the branches, or `?` if they have none. That is an error only if they `must_agree`.
    pub fn join_branches(
        &mut self,
        node: NodeId,
        must_agree: bool,
        branches: &[(NodeId, Typed)],
        pick: fn(&Typed) -> Ty,
    ) -> Ty {
        let Some((_, first)) = branches.first() else { return self.types.unknown(node) };
        let mut joined = pick(first);
        for (position, (second, typed)) in branches.iter().enumerate().skip(1) {
            let ty = pick(typed);
            match self.types.join(joined, ty) {
                Some(wider) => joined = wider,
                None if must_agree => {
                    let earlier = &branches[..position];
                    let first = earlier.iter().find(|(_, other)| !self.types.consistent(pick(other), ty));
                    return self.mark_unknown(node, Fault::Branches(first.unwrap_or(&earlier[0]).0, *second));
                }
                None => {
                    self.note_unsteady(node);
                    return self.types.unknown(node);
                }
            }
        }
        joined
    }

    /// The label of a 1-tuple.
    fn only_label(&self, shape: Shape) -> Option<Symbol> {
        match (self.types.shapes.con(shape), self.types.shapes.children(shape)) {
            (Con::Tuple, &[item]) => self.types.shapes.name(item),
            _ => None,
        }
    }

    /// Against `(l=T)`, a term that `lacks` the label is analysed against `T`. Gives that mode, and how many
    /// labels were implied.
    pub fn unwrap(
        &mut self,
        node: NodeId,
        mut mode: Mode,
        lacks: impl Fn(&mut Self, Symbol) -> bool,
    ) -> (Mode, u8) {
        // A recursive type can go on implying labels for ever.
        const MOST: u8 = 16;
        let mut wraps = 0;
        while mode.analyses() && !mode.ty.is_unknown() && wraps < MOST {
            let head = self.types.shapes.expose(mode.ty.shape);
            if !self.only_label(head).is_some_and(|label| lacks(self, label)) {
                break;
            }
            let item = self.only_item(mode.ty);
            mode = Mode::new(mode.goal, self.types.part(item, 0));
            wraps += 1;
        }
        if wraps > 0 {
            self.note_unsteady(node);
            self.record(node, |facts| facts.implied_labels = wraps);
        }
        (mode, wraps)
    }

    /// [`Self::unwrap`] for a form that builds a value, which has a label only if one is written.
    pub fn unwrap_literal(&mut self, node: NodeId, mode: Mode) -> (Mode, u8) {
        let written = match (self.tree.kind(node), self.tree.children(node)) {
            (Kind::Tuple, &[item]) => Some(self.tree.symbol(item)),
            _ => None,
        };
        self.unwrap(node, mode, |_, label| written != Some(label) && written != Some(Symbol::HOLE))
    }

    fn only_item(&mut self, tuple: Ty) -> Ty {
        let head = self.types.expose(tuple);
        self.types.part(head, 0)
    }

    /// Puts back the labels that [`Self::unwrap`] took off.
    pub fn rewrap(&mut self, node: NodeId, mode: Mode, wraps: u8, typed: Typed) -> Typed {
        if wraps == 0 {
            return typed;
        }
        let item = self.only_item(mode.ty);
        let inner = Mode { ty: self.types.part(item, 0), ..mode };
        let inner = self.rewrap(node, inner, wraps - 1, typed).in_context;
        let (con, reason) = (self.types.con(item), self.types.reason(item));
        let matched = Matched { mode, head: mode.ty, fits: true };
        self.introduce(node, matched, typed.own, |checker| {
            let item = checker.types.make_because(con, reason, node, &[inner]);
            checker.types.make_because(Con::Tuple, reason, node, &[item])
        })
    }
}

fn next_uses(tree: &Tree) -> Vec<NodeId> {
    const NEVER: NodeId = NodeId(u32::MAX);
    let mut by_name = vec![NEVER; tree.symbol_count()];
    let mut by_node = vec![NEVER; tree.node_count()];
    for node in tree.descendants(tree.root()).rev().filter(|&node| tree.kind(node) == Kind::Name) {
        match tree.sort(node) {
            Sort::Expression => by_name[tree.symbol(node).index()] = node,
            _ => by_node[node.index()] = by_name[tree.symbol(node).index()],
        }
    }
    by_node
}
