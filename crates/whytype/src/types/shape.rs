//! Plain types, interned, so that equal types share one number and a type that doubles stays small.
//!
//! A variable bound by `forall` or `rec` inside a type is a de Bruijn index, and a free one is named by
//! its binder's node. So substitution cannot capture, and same-named types are told apart.

use super::family::{Family, FamilyId};
use crate::limits::{Limit, TYPE_DEPTH, TYPE_WORK};
use crate::syntax::{NodeId, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// A type constructor, with its children in brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Con {
    Unknown,
    Int,
    Float,
    Bool,
    String,
    /// `[parameter, result]`
    Arrow,
    /// `[element]`
    List,
    /// `[items…]`. The unit type has none.
    Tuple,
    /// `[type]`, directly inside a tuple.
    Label(Symbol),
    /// `[variants…]`, each a `Variant` or `Unknown`.
    Sum,
    /// `[payload]` or none.
    Variant(Symbol),
    /// `[body]`. The name is only for printing.
    Forall(Symbol),
    /// `[body]`. The name is only for printing.
    Rec(Symbol),
    /// `[definition]`, named by its binder. It stays in the type outside its scope, where it prints unfolded.
    Alias(NodeId),
    /// `[arguments…]` of an alias with parameters, or of one of the library's types.
    Instance(FamilyId),
    Free(NodeId),
    Bound(u32),
    /// Only in an inferred type, where any type will do. They are numbered in order of appearance.
    Variable(u32),
}

impl Con {
    pub fn binds(self) -> bool {
        matches!(self, Con::Forall(_) | Con::Rec(_))
    }

    /// Equality, but for the names of bound variables.
    pub fn same(self, other: Con) -> bool {
        self == other
            || matches!((self, other), (Con::Forall(_), Con::Forall(_)) | (Con::Rec(_), Con::Rec(_)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape(u32);

impl Shape {
    pub const UNKNOWN: Shape = Shape(0);
    pub const INT: Shape = Shape(1);
    pub const FLOAT: Shape = Shape(2);
    pub const BOOL: Shape = Shape(3);
    pub const STRING: Shape = Shape(4);
    pub const UNIT: Shape = Shape(5);

    pub const BASES: [(&str, Shape); 4] =
        [("Int", Shape::INT), ("Float", Shape::FLOAT), ("Bool", Shape::BOOL), ("String", Shape::STRING)];

    pub fn base(name: &str) -> Option<Shape> {
        Shape::BASES.iter().find(|base| base.0 == name).map(|base| base.1)
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    con: Con,
    first_child: u32,
    end_child: u32,
    /// How many binders it needs around it.
    loose: u32,
    /// One more than the last binder among its free variables.
    free_below: u32,
    has_function: bool,
    has_unknown: bool,
    has_unknown_child: bool,
    /// The previous shape with the same hash.
    collision: Option<Shape>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Edit {
    /// Turns a free variable into a bound one.
    Close(NodeId),
    /// Replaces a bound variable.
    Open(Shape),
    /// Replaces the parameters of a family by the arguments of this instance.
    Fill(Shape),
    /// Moves a type under this many more binders.
    Shift(u32),
}

#[derive(Clone, Debug)]
pub struct Shapes {
    entries: Vec<Entry>,
    children: Vec<Shape>,
    pub(super) families: Vec<Family>,
    by_hash: FxHashMap<u32, Shape>,
    edits: FxHashMap<(Shape, u32, Edit), Shape>,
    /// Where each name stands in a wide tuple or sum.
    positions: FxHashMap<Shape, FxHashMap<Symbol, u32>>,
    pub(super) joins: FxHashMap<(Shape, Shape), Option<Shape>>,
    /// The pairs of recursive types that are being joined, and count meanwhile as consistent.
    pub(super) assumed: Vec<(Shape, Shape)>,
    depth: u32,
    work: u32,
    /// Once set, results are well formed but mean nothing.
    pub exceeded: Option<Limit>,
}

impl Shapes {
    pub fn with_room(count: usize) -> Shapes {
        let mut shapes = Shapes {
            entries: Vec::with_capacity(count),
            children: Vec::with_capacity(2 * count),
            by_hash: FxHashMap::with_capacity_and_hasher(count, FxBuildHasher),
            edits: FxHashMap::default(),
            positions: FxHashMap::default(),
            joins: FxHashMap::default(),
            families: Vec::new(),
            assumed: Vec::new(),
            depth: 0,
            work: 0,
            exceeded: None,
        };
        for con in [Con::Unknown, Con::Int, Con::Float, Con::Bool, Con::String, Con::Tuple] {
            shapes.make(con, &[]);
        }
        shapes
    }

    pub fn make(&mut self, con: Con, children: &[Shape]) -> Shape {
        let hash = FxBuildHasher.hash_one((con, children)) as u32;
        let collision = self.by_hash.get(&hash).copied();
        let known = std::iter::successors(collision, |&shape| self.entry(shape).collision)
            .find(|&shape| self.con(shape) == con && self.children(shape) == children);
        if let Some(shape) = known {
            return shape;
        }
        let mut entry = Entry {
            con,
            first_child: self.children.len() as u32,
            end_child: (self.children.len() + children.len()) as u32,
            loose: if let Con::Bound(index) = con { index + 1 } else { 0 },
            free_below: if let Con::Free(binder) = con { binder.0 + 1 } else { 0 },
            has_function: match con {
                Con::Instance(family) => self.has_function(self.family(family).definition.shape),
                _ => matches!(con, Con::Arrow | Con::Forall(_)),
            },
            has_unknown: con == Con::Unknown,
            has_unknown_child: children.contains(&Shape::UNKNOWN),
            collision,
        };
        for &child in children {
            self.children.push(child);
            let child = self.entry(child);
            entry.loose = entry.loose.max(child.loose.saturating_sub(u32::from(con.binds())));
            entry.free_below = entry.free_below.max(child.free_below);
            entry.has_function |= child.has_function;
            entry.has_unknown |= child.has_unknown;
        }
        let shape = Shape(self.entries.len() as u32);
        self.entries.push(entry);
        self.by_hash.insert(hash, shape);
        shape
    }

    fn entry(&self, shape: Shape) -> &Entry {
        &self.entries[shape.0 as usize]
    }

    pub fn con(&self, shape: Shape) -> Con {
        self.entry(shape).con
    }

    pub fn children(&self, shape: Shape) -> &[Shape] {
        let entry = self.entry(shape);
        &self.children[entry.first_child as usize..entry.end_child as usize]
    }

    pub fn child(&self, shape: Shape, position: usize) -> Shape {
        self.children(shape)[position]
    }

    /// Whether it mentions a variable that is bound more than `depth` binders above it.
    pub fn is_loose(&self, shape: Shape, depth: u32) -> bool {
        self.entry(shape).loose > depth
    }

    pub fn has_function(&self, shape: Shape) -> bool {
        self.entry(shape).has_function
    }

    /// Whether there is a `?` anywhere in it.
    pub fn has_unknown(&self, shape: Shape) -> bool {
        self.entry(shape).has_unknown
    }

    /// Whether a sum has a `?` variant.
    pub fn is_open(&self, sum: Shape) -> bool {
        self.entry(sum).has_unknown_child
    }

    /// The label of a tuple's item, or the name of a variant.
    pub fn name(&self, shape: Shape) -> Option<Symbol> {
        match self.con(shape) {
            Con::Label(name) | Con::Variant(name) if name != Symbol::HOLE => Some(name),
            _ => None,
        }
    }

    /// Where `name` stands among the items of a tuple or the variants of a sum.
    pub fn position(&mut self, shape: Shape, name: Symbol) -> Option<usize> {
        const WIDE: usize = 16;
        if self.children(shape).len() < WIDE {
            return self.children(shape).iter().position(|&child| self.name(child) == Some(name));
        }
        if !self.positions.contains_key(&shape) {
            let children = self.children(shape).iter().zip(0..);
            let positions = children.filter_map(|(&child, at)| Some((self.name(child)?, at))).collect();
            self.positions.insert(shape, positions);
        }
        self.positions[&shape].get(&name).map(|&position| position as usize)
    }

    /// Binds the free variable `binder`, for the body of a new `forall` or `rec`.
    pub fn close(&mut self, shape: Shape, binder: NodeId) -> Shape {
        self.edit(shape, 0, Edit::Close(binder))
    }

    /// Replaces the variable that is bound `depth` binders above `shape`.
    pub fn open(&mut self, shape: Shape, depth: u32, argument: Shape) -> Shape {
        self.edit(shape, depth, Edit::Open(argument))
    }

    /// Puts the arguments of `instance` into a part of its definition that lies under `depth` binders.
    pub(super) fn fill(&mut self, shape: Shape, depth: u32, instance: Shape) -> Shape {
        self.edit(shape, depth, Edit::Fill(instance))
    }

    pub fn has_free_variable(&self, shape: Shape) -> bool {
        self.entry(shape).free_below > 0
    }

    fn edit(&mut self, shape: Shape, depth: u32, edit: Edit) -> Shape {
        let Entry { con, loose, free_below, .. } = *self.entry(shape);
        match (edit, con) {
            (Edit::Close(binder), _) if free_below <= binder.0 => return shape,
            (Edit::Close(binder), Con::Free(free)) if free == binder => {
                return self.make(Con::Bound(depth), &[]);
            }
            (Edit::Fill(_), _) if free_below == 0 => return shape,
            (Edit::Fill(instance), Con::Free(variable)) => {
                let Some(position) = self.parameter_position(instance, variable) else { return shape };
                return self.edit(self.child(instance, position), 0, Edit::Shift(depth));
            }
            (Edit::Shift(by), Con::Bound(index)) if index >= depth => {
                return self.make(Con::Bound(index + by), &[]);
            }
            (Edit::Open(_) | Edit::Shift(_), _) if loose <= depth => return shape,
            (Edit::Open(argument), Con::Bound(index)) if index == depth => return argument,
            _ => {}
        }
        if let Some(&known) = self.edits.get(&(shape, depth, edit)) {
            return known;
        }
        let edited = self.deeper(shape, |shapes| {
            let inner = depth + u32::from(con.binds());
            let mut children = shapes.children(shape).to_vec();
            children.iter_mut().for_each(|child| *child = shapes.edit(*child, inner, edit));
            shapes.make(con, &children)
        });
        self.edits.insert((shape, depth, edit), edited);
        edited
    }

    /// Runs one level of a recursion over `shape`, or gives `shape` back if a limit is passed.
    pub(super) fn deeper<T: From<Shape>>(&mut self, shape: Shape, step: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth >= TYPE_DEPTH {
            self.exceeded.get_or_insert(Limit::TypeDepth);
        }
        if !self.spend(1 + self.children(shape).len() as u32) {
            return shape.into();
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        result
    }

    /// Counts some work, and says whether all is still within the limits.
    pub(super) fn spend(&mut self, steps: u32) -> bool {
        self.work = self.work.saturating_add(steps);
        if self.work > TYPE_WORK {
            self.exceeded.get_or_insert(Limit::TypeWork);
        }
        self.exceeded.is_none()
    }

    /// Gives the next question a budget of its own.
    pub fn renew_budget(&mut self) {
        (self.work, self.exceeded) = (0, None);
    }

    pub fn unalias(&self, mut shape: Shape) -> Shape {
        while let Con::Alias(_) = self.con(shape) {
            shape = self.child(shape, 0);
        }
        shape
    }

    /// Whether unrolling would never reach a constructor, as in `rec a -> a`.
    pub(super) fn is_vacuous(&self, mut shape: Shape) -> bool {
        while let Con::Alias(_) | Con::Rec(_) = self.con(shape) {
            shape = self.child(shape, 0);
        }
        matches!(self.con(shape), Con::Bound(_))
    }

    /// Expands aliases and unrolls `rec` until a constructor of values is at the head. It is `?` if none comes.
    pub fn expose(&mut self, mut shape: Shape) -> Shape {
        for _ in 0..TYPE_DEPTH {
            let head = self.unalias(shape);
            match self.con(head) {
                Con::Rec(_) if self.is_vacuous(head) => break,
                Con::Rec(_) => shape = self.open(self.child(head, 0), 0, shape),
                Con::Instance(_) if !self.spend(1) => break,
                Con::Instance(_) => shape = self.unfold(head),
                _ => return head,
            }
        }
        Shape::UNKNOWN
    }
}
