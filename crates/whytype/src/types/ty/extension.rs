//! The tuple that `...` makes of two others.

use super::{Parts, Ty, Types, Why};
use crate::syntax::NodeId;
use crate::types::{Con, Reason};

impl Types {
    /// The tuple `left ... right`, made because of `form`, and whether one of its items replaces another.
    pub fn extend(&mut self, form: Reason, origin: NodeId, left: Ty, right: Ty) -> (Ty, bool) {
        let widths = [left, right].map(|side| self.width(side));
        if !self.shapes.spend((widths[0] + widths[1]) as u32) {
            return (left, false);
        }
        // A slice that omits a replaced label gives the tuple one more item, but leaves it its labels.
        let mut same_places = self.reasons.all(self.reason(left), self.reason(right));
        let mut sources: Vec<(Ty, usize)> = (0..widths[0]).map(|position| (left, position)).collect();
        for position in 0..widths[1] {
            let label = self.shapes.name(self.shapes.child(right.shape, position));
            let Some(slot) = label.and_then(|label| self.shapes.position(left.shape, label)) else {
                sources.push((right, position));
                continue;
            };
            sources[slot] = (right, position);
            for item in [self.part(left, slot), self.part(right, position)] {
                same_places = self.reasons.all(same_places, self.reason(item));
            }
        }
        let placed = sources.iter().map(|&(side, position)| {
            let item = self.part(side, position);
            self.guard(same_places, item)
        });
        let placed: Vec<Ty> = placed.collect();
        let labelled: Vec<u32> = sources.iter().map(|&(side, at)| self.item_by_label(side, at).why).collect();
        let are_tuples = self.reasons.all(self.why_tuple(left), self.why_tuple(right));
        let (reason, guard) = (self.reasons.all(same_places, form), self.reasons.all(are_tuples, form));
        let parts = Parts::Extended(self.listed.len() as u32);
        let shape = self.make_because(Con::Tuple, reason, origin, &placed).shape;
        self.listed.extend(labelled);
        (self.push(shape, Why { reason, guard, origin, parts }), sources.len() < widths[0] + widths[1])
    }

    /// [`Self::part`], for one who finds the item by its label and does not mind where it stands.
    pub fn item_by_label(&mut self, tuple: Ty, position: usize) -> Ty {
        let Why { parts: Parts::Extended(first), guard, .. } = self.why(tuple) else {
            return self.part(tuple, position);
        };
        let why = self.listed[first as usize + self.width(tuple) + position];
        self.guard(guard, Ty { shape: self.shapes.child(tuple.shape, position), why })
    }

    /// Why it is a tuple, of whatever width.
    fn why_tuple(&self, tuple: Ty) -> Reason {
        let why = self.why(tuple);
        if let Parts::Extended(_) = why.parts { why.guard } else { why.reason }
    }
}
