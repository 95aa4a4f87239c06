//! The join of two types, with a choice of reasons for each constructor that both have.

use super::{Parts, Recipe, Ty, Types, Why};
use crate::types::Con;

impl Types {
    pub fn consistent(&mut self, left: Ty, right: Ty) -> bool {
        self.shapes.join(left.shape, right.shape).is_some()
    }

    /// Each constructor of the join may come from either side that has it. On a tie, slices take `right`.
    pub fn join(&mut self, left: Ty, right: Ty) -> Option<Ty> {
        let site = self.reasons.new_site();
        self.join_at(site, left, right)
    }

    pub(super) fn join_at(&mut self, site: u32, left: Ty, right: Ty) -> Option<Ty> {
        let shape = self.shapes.join(left.shape, right.shape)?;
        if left == right || right == Ty::FREE || right.is_unknown() && !left.is_unknown() {
            return Some(left);
        }
        if left.is_unknown() {
            return Some(right);
        }
        let con = self.shapes.con(shape);
        // A recursive type joined with an unfolding of it is just that type.
        let is_rec = |side: Ty| {
            self.shapes.is_rec(side.shape) && !self.shapes.is_instance(self.shapes.unalias(side.shape))
        };
        if is_rec(Ty { shape, ..left }) && is_rec(left) != is_rec(right) {
            return Some(if is_rec(left) { left } else { right });
        }
        if let Con::Rec(_) = con
            && !self.shapes.unroll_in_step(left.shape, right.shape)
        {
            return Some(left);
        }
        let sides = [left, right].map(|side| match con {
            Con::Alias(_) => side,
            Con::Rec(_) => self.unalias(side),
            Con::Instance(_) => self.unfold_to(con, side),
            _ => self.expose(side),
        });
        if let Some(unknown) = sides.iter().position(|side| side.is_unknown()) {
            return Some(sides[1 - unknown]);
        }
        let [left, right] = sides.map(|side| self.con(side).same(con).then(|| self.why(side)));
        let origin = right.or(left)?.origin;
        let reason = match (left, right) {
            // Two uses of one type share its parts, so a chain of such joins costs nothing for each part.
            (Some(left), Some(right))
                if left.parts == right.parts
                    && left.parts != Parts::None
                    && sides.iter().all(|side| side.shape == shape) =>
            {
                let reason = self.reasons.any_at(site, left.reason, right.reason);
                let is_same = (left.guard, right.guard) == (left.reason, right.reason);
                let guard = if is_same { reason } else { self.reasons.any_at(site, left.guard, right.guard) };
                return Some(self.push(shape, Why { reason, guard, ..right }));
            }
            (Some(left), Some(right)) => self.reasons.any_at(site, left.reason, right.reason),
            _ => left.or(right)?.reason,
        };
        Some(self.lazy(shape, reason, origin, Recipe::Join { shape, sides, site }))
    }
}
