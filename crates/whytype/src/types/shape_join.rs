//! The join of two plain types: the least type that is at least as precise as both.

use super::{Con, Shape, Shapes};
use crate::syntax::Symbol;

impl Shapes {
    /// `None` when the two are inconsistent.
    pub fn join(&mut self, left: Shape, right: Shape) -> Option<Shape> {
        if left == right || right == Shape::UNKNOWN {
            return Some(left);
        }
        if left == Shape::UNKNOWN {
            return Some(right);
        }
        if let Some(&known) = self.joins.get(&(left, right)) {
            return known;
        }
        let joined = self.deeper(left, |shapes| shapes.join_heads(left, right));
        self.joins.insert((left, right), joined);
        joined
    }

    pub fn is_rec(&self, shape: Shape) -> bool {
        match self.con(self.unalias(shape)) {
            Con::Instance(family) => self.family(family).is_recursive,
            con => matches!(con, Con::Rec(_)),
        }
    }

    pub(super) fn is_instance(&self, shape: Shape) -> bool {
        matches!(self.con(shape), Con::Instance(_))
    }

    /// Whether it is an instance that can simply be replaced by what it stands for.
    pub(super) fn is_abbreviation(&self, shape: Shape) -> bool {
        self.is_instance(shape) && !self.is_rec(shape)
    }

    fn join_heads(&mut self, left: Shape, right: Shape) -> Option<Shape> {
        let (left_head, right_head) = (self.unalias(left), self.unalias(right));
        let is_unknown = left_head == Shape::UNKNOWN || right_head == Shape::UNKNOWN;
        let unfolds = self.is_abbreviation(left_head) || self.is_abbreviation(right_head);
        if self.is_rec(left) != self.is_rec(right) && !is_unknown && !unfolds {
            return self.join_unrolled(left, right);
        }
        if (left_head, right_head) != (left, right) {
            return self.join_as([left, right], [left_head, right_head]);
        }
        if self.is_instance(left) || self.is_instance(right) {
            return self.join_instances(left, right);
        }
        let con = match (self.con(left), self.con(right)) {
            (Con::Rec(_), Con::Rec(_)) if !self.unroll_in_step(left, right) => {
                let is_closed = !self.is_loose(left, 0) && !self.is_loose(right, 0);
                return if is_closed { self.join_unfoldings(left, right) } else { None };
            }
            (Con::Sum, Con::Sum) => return self.join_sums(left, right),
            (Con::Label(Symbol::HOLE), con @ Con::Label(_))
            | (con @ Con::Label(_), Con::Label(Symbol::HOLE)) => con,
            (Con::Forall(Symbol::HOLE), con @ Con::Forall(_)) => con,
            (con, other) if con.same(other) && self.children(left).len() == self.children(right).len() => con,
            _ => return None,
        };
        self.join_children(con, left, right)
    }

    /// Joins two types by their `meanings`. A name is kept when the other side adds nothing to it.
    fn join_as(&mut self, names: [Shape; 2], meanings: [Shape; 2]) -> Option<Shape> {
        let joined = self.join(meanings[0], meanings[1])?;
        let mut sides = names.into_iter().zip(meanings);
        Some(
            sides.find(|&(name, meaning)| name != meaning && meaning == joined).map_or(joined, |side| side.0),
        )
    }

    /// Two instances of one family join by their arguments. Otherwise it is what they stand for that counts.
    fn join_instances(&mut self, left: Shape, right: Shape) -> Option<Shape> {
        let sides = [left, right];
        if self.con(left) == self.con(right) {
            let joined = self.join_children(self.con(left), left, right);
            // Arguments that clash may be ones that the definition never uses.
            if joined.is_some() || self.is_rec(left) {
                return joined;
            }
        }
        if sides.iter().any(|&side| self.is_abbreviation(side)) {
            let meanings =
                sides.map(|side| if self.is_abbreviation(side) { self.unfold(side) } else { side });
            return self.join_as(sides, meanings);
        }
        self.join_unfoldings(left, right)
    }

    /// Whether two types, if both are `rec`, have bodies that join as they stand.
    pub(super) fn unroll_in_step(&mut self, left: Shape, right: Shape) -> bool {
        let [left, right] = [left, right].map(|side| self.unalias(side));
        let are_recs = matches!((self.con(left), self.con(right)), (Con::Rec(_), Con::Rec(_)));
        !are_recs || self.join(self.child(left, 0), self.child(right, 0)).is_some()
    }

    /// Two recursive types that are written differently are one if their unfoldings never clash. Those need
    /// never repeat, so they are compared only so far.
    fn join_unfoldings(&mut self, left: Shape, right: Shape) -> Option<Shape> {
        const MOST_UNFOLDINGS: usize = 6;
        if self.assumed.contains(&(left, right)) || self.assumed.len() >= MOST_UNFOLDINGS {
            return Some(left);
        }
        // What is found under the assumption must not be remembered without it.
        let known = std::mem::take(&mut self.joins);
        self.assumed.push((left, right));
        let meanings = [left, right].map(|side| self.expose(side));
        let joined = self.join(meanings[0], meanings[1]);
        self.assumed.pop();
        self.joins = known;
        joined.map(|_| left)
    }

    fn join_children(&mut self, con: Con, left: Shape, right: Shape) -> Option<Shape> {
        let mut children = self.children(left).to_vec();
        for (position, child) in children.iter_mut().enumerate() {
            *child = self.join(*child, self.child(right, position))?;
        }
        Some(self.make(con, &children))
    }

    /// Joins a `rec` type with one that is not. Values of a recursive tuple, list or function type are made
    /// and taken apart at its unfolding, so the two agree. A sum has constructors for that, and does not.
    fn join_unrolled(&mut self, left: Shape, right: Shape) -> Option<Shape> {
        let (rec, plain) = if self.is_rec(left) { (left, right) } else { (right, left) };
        let plain = self.unalias(plain);
        if self.is_loose(rec, 0) || self.con(plain) == Con::Sum && !self.is_open(plain) {
            return None;
        }
        // Unrolling can lead back to this pair.
        self.joins.insert((left, right), None);
        let (left_head, right_head) = (self.expose(left), self.expose(right));
        let joined = self.join(left_head, right_head)?;
        Some(if joined == self.expose(rec) { rec } else { joined })
    }

    fn join_sums(&mut self, left: Shape, right: Shape) -> Option<Shape> {
        // A closed side has all the names, in the order in which they were written.
        let flipped = self.is_open(left) && !self.is_open(right);
        let (first, second) = if flipped { (right, left) } else { (left, right) };
        let mut variants = Vec::new();
        for variant in self.children(first).to_vec() {
            let Some(name) = self.name(variant) else { continue };
            variants.push(match self.position(second, name).map(|position| self.child(second, position)) {
                Some(other) if flipped => self.join(other, variant)?,
                Some(other) => self.join(variant, other)?,
                None => self.is_open(second).then_some(variant)?,
            });
        }
        for variant in self.children(second).to_vec() {
            if self.name(variant).is_some_and(|name| self.position(first, name).is_none()) {
                variants.push(self.is_open(first).then_some(variant)?);
            }
        }
        variants.extend(self.is_open(first).then_some(Shape::UNKNOWN));
        Some(self.make(Con::Sum, &variants))
    }
}
