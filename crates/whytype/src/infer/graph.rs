//! Types in the making: a union-find of terms, which remembers the equation behind each union.

use super::forest::Forest;
use super::outermost;
use crate::limits::{COPIED_COMPONENTS, COPIED_COMPONENTS_PER_NODE, INFERRED_COMPONENTS};
use crate::syntax::{NodeId, Sort, Symbol, Tree};
use crate::types::{Con, Reason, Ty, Types};
use std::cell::{Cell, OnceCell};

/// A type of at most this many components is made whatever the budget.
pub(super) const SMALL: usize = 32;

/// One occurrence of a type. Terms that are known to be equal form a class, whose *head* says what is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub(super) u32);

/// Why a variable is shown as `?`, and not as one for which any type will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// It comes from a `?` that the student wrote, or from an item whose label is open.
    Written,
    Conflict,
    TooLarge,
}

/// How firmly an item of a tuple has its label, or has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Labelling {
    /// Any will do, as for a `?` in a type, a hole, or a name in a pattern.
    Open,
    /// It is built so, but the checker sees a `?` there, and so no cast looks at its label.
    Loose,
    /// A cast fails where one strict item has a label and the other has none.
    Strict,
}

/// Why a term has its constructor.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    Reason(Reason),
    /// It is a copy `of` a term in a generalised type, whose class had this `head`.
    Copy {
        of: Term,
        head: Term,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    parent: Cell<Term>,
    /// How many definitions deep the outermost mention of the class is. Those deeper than a `let` are general.
    pub level: u32,
    /// Never an alias, and [`Con::Unknown`] for a variable.
    pub con: Con,
    /// Its parts are this many terms in a row.
    pub width: u32,
    pub first_part: Term,
    /// The checker's type that it stands for, or [`Ty::FREE`]. Its parts are made only when they are needed.
    pub written: Ty,
    pub origin: Origin,
    /// Its label, as an item of a tuple.
    pub label: Option<Symbol>,
    pub labelling: Labelling,
    pub doubt: Option<Doubt>,
    /// Whether an equation has failed on the class.
    pub has_clashed: bool,
    /// When a walk last came by.
    pub visit: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct EquationId(pub u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct Equation {
    /// For [`Cause::Fits`], the term's own type comes first.
    pub sides: [Term; 2],
    pub cause: Cause,
    /// Whether it joined two classes. Those that did form a forest.
    pub joins: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    /// A term has the type that its surroundings expect.
    Fits(NodeId),
    /// The sides are parts of the `heads` that another equation compared.
    Parts { whole: EquationId, heads: [Term; 2] },
    /// A part was taken from the type `of`, which was known to have this `head`.
    Taken { of: Term, head: Term },
    /// A declaration has a parameter there.
    Declared(Reason),
    /// The sides are copies of one variable.
    Copied,
    /// A copy shares what is not general.
    Shared,
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    pub equations: Vec<Equation>,
    most_terms: usize,
    /// The last number given to [`Node::visit`].
    pub visits: u32,
    pub forest: OnceCell<Forest>,
}

impl std::ops::Index<Term> for Graph {
    type Output = Node;

    fn index(&self, term: Term) -> &Node {
        &self.nodes[term.0 as usize]
    }
}

impl std::ops::IndexMut<Term> for Graph {
    fn index_mut(&mut self, term: Term) -> &mut Node {
        &mut self.nodes[term.0 as usize]
    }
}

/// Whether `ty` is a `?` that the student wrote.
pub(super) fn is_written_unknown(tree: &Tree, types: &Types, ty: Ty) -> bool {
    let is_in_a_type = |origin| tree.sort(origin) == Sort::Type;
    types.shapes.con(types.shapes.unalias(ty.shape)) == Con::Unknown
        && types.origin(ty).is_some_and(is_in_a_type)
}

impl Graph {
    /// For a program of this many `nodes`, of which so many are to be `solved`.
    pub fn new(nodes: usize, solved: usize) -> Graph {
        Graph {
            nodes: Vec::with_capacity(2 * solved),
            equations: Vec::with_capacity(2 * solved),
            most_terms: COPIED_COMPONENTS + COPIED_COMPONENTS_PER_NODE * nodes,
            ..Graph::default()
        }
    }

    /// Whether the budget allows one more type of this `size`.
    pub fn has_room_for(&self, size: usize) -> bool {
        size <= SMALL || size <= INFERRED_COMPONENTS && self.nodes.len() < self.most_terms
    }

    pub fn term_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn variable(&mut self, level: u32) -> Term {
        let term = Term(self.nodes.len() as u32);
        self.nodes.push(Node {
            parent: Cell::new(term),
            level,
            con: Con::Unknown,
            width: 0,
            first_part: term,
            written: Ty::FREE,
            origin: Origin::Reason(Reason::ALWAYS),
            label: None,
            labelling: Labelling::Open,
            doubt: None,
            has_clashed: false,
            visit: 0,
        });
        term
    }

    /// `con` around `width` new variables.
    pub fn make(&mut self, con: Con, width: usize, reason: Reason, level: u32) -> Term {
        let term = self.variable(level);
        self.shape(term, con, width, Origin::Reason(reason));
        term
    }

    /// Turns a new variable into `con` around `width` new variables.
    pub fn shape(&mut self, term: Term, con: Con, width: usize, origin: Origin) {
        let first_part = Term(self.nodes.len() as u32);
        for _ in 0..width {
            self.variable(self[term].level);
        }
        let node = &mut self[term];
        (node.con, node.width, node.first_part, node.origin) = (con, width as u32, first_part, origin);
    }

    /// A type of the checker's, with a new variable for each `?`.
    pub fn written(&mut self, tree: &Tree, types: &mut Types, ty: Ty, level: u32) -> Term {
        let term = self.variable(level);
        self.write(tree, types, term, ty);
        term
    }

    /// Turns a new variable into a type of the checker's.
    pub fn write(&mut self, tree: &Tree, types: &mut Types, term: Term, ty: Ty) {
        let head = outermost(types, ty);
        let node = &mut self[term];
        if head.is_unknown() {
            node.doubt = is_written_unknown(tree, types, ty).then_some(Doubt::Written);
            return;
        }
        (node.con, node.origin) = (types.con(head), Origin::Reason(types.reason(ty)));
        if head != ty || types.width(head) > 0 || matches!(node.con, Con::Sum | Con::Instance(_)) {
            node.written = ty;
        }
    }

    /// Makes the parts of a written type, and says whether there was room for them. A sum or a `forall` is
    /// compared as a whole, and gets none.
    pub fn expand(&mut self, tree: &Tree, types: &mut Types, head: Term) -> bool {
        let Node { written, width, con, origin, .. } = self[head];
        if written == Ty::FREE || width > 0 || matches!(con, Con::Sum | Con::Forall(_)) {
            return true;
        }
        let ty = outermost(types, written);
        if !self.has_room_for(types.width(ty)) {
            return false;
        }
        self.shape(head, con, types.width(ty), origin);
        for (position, term) in self.parts(head).enumerate() {
            let part = self.label_from(types, term, ty, position);
            self.write(tree, types, term, part);
        }
        true
    }

    /// Gives `term` the label of the part of `ty` at `position`, and returns that part without it.
    pub fn label_from(&mut self, types: &mut Types, term: Term, ty: Ty, position: usize) -> Ty {
        let part = types.part(ty, position);
        self[term].labelling = match types.con(part) {
            _ if types.con(ty) != Con::Tuple => Labelling::Open,
            Con::Unknown | Con::Label(Symbol::HOLE) => Labelling::Open,
            Con::Variable(_) | Con::Free(_) => Labelling::Loose,
            _ => Labelling::Strict,
        };
        let Con::Label(label) = types.con(part) else { return part };
        self[term].label = Some(label);
        types.part(part, 0)
    }

    pub fn part(&self, head: Term, position: usize) -> Term {
        Term(self[head].first_part.0 + position as u32)
    }

    pub fn parts(&self, head: Term) -> impl DoubleEndedIterator<Item = Term> + ExactSizeIterator + use<> {
        let Node { first_part: Term(first), width, .. } = self[head];
        (first..first + width).map(Term)
    }

    pub fn position(&self, head: Term, part: Term) -> usize {
        part.0.wrapping_sub(self[head].first_part.0) as usize
    }

    pub fn is_variable(&self, head: Term) -> bool {
        self[head].con == Con::Unknown
    }

    pub fn head(&self, mut term: Term) -> Term {
        loop {
            let parent = self[term].parent.get();
            if parent == term {
                return term;
            }
            let grandparent = self[parent].parent.get();
            self[term].parent.set(grandparent);
            term = grandparent;
        }
    }

    pub fn state(&mut self, sides: [Term; 2], cause: Cause) -> EquationId {
        self.equations.push(Equation { sides, cause, joins: false });
        EquationId(self.equations.len() as u32 - 1)
    }

    pub fn equation(&self, EquationId(id): EquationId) -> Equation {
        self.equations[id as usize]
    }

    /// Joins two classes, of which the one with the head `kept` goes on to speak for both.
    pub fn join(&mut self, equation: EquationId, dropped: Term, kept: Term) {
        let Node { level, doubt, has_clashed, .. } = self[dropped];
        self[dropped].parent.set(kept);
        self.equations[equation.0 as usize].joins = true;
        let node = &mut self[kept];
        node.level = node.level.min(level);
        node.has_clashed |= has_clashed;
        if node.con == Con::Unknown {
            node.doubt = node.doubt.max(doubt);
        }
    }

    /// Makes a new variable, which is in no other type, the same as `other`.
    pub fn link(&mut self, variable: Term, other: Term, cause: Cause) {
        let equation = self.state([variable, other], cause);
        self.join(equation, variable, self.head(other));
    }
}
