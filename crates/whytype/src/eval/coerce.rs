//! Applies casts to values, and takes values apart through the casts that wait on them.

use super::casts::{Action, CastId, Origin, Part, Variant};
use super::machine::{Failure, Running};
use super::trail::{Change, Move};
use super::value::{Cells, Obstacle, Value};
use crate::syntax::Kind;
use crate::types::Shape;

impl Running<'_> {
    pub fn derive(&mut self, origin: Origin) -> Option<CastId> {
        let site = self.site();
        self.machine.casts.derive(self.types, origin, site)
    }

    pub fn split(&mut self, cast: CastId, part: Part) -> Option<CastId> {
        self.derive(Origin::Split(cast, part))
    }

    pub fn cast_top(&mut self, id: CastId) {
        let value = self.pop();
        let value = self.cast(id, value);
        self.push(value);
    }

    pub fn cast(&mut self, id: CastId, value: Value) -> Value {
        if self.is_traced() { self.cast_traced(id, value) } else { self.apply_cast(id, value) }
    }

    pub fn apply_cast(&mut self, mut id: CastId, mut value: Value) -> Value {
        loop {
            let action = self.machine.casts.get(id).action;
            let (earlier, inner) = match &value {
                _ if action == Action::Vanish => return value,
                Value::Failed(..) => return value,
                Value::Int(number) if action == Action::Tag => return Value::TaggedInt(id, *number),
                Value::TaggedInt(_, number) if self.machine.casts.get(id).to.shape == Shape::INT => {
                    return Value::Int(*number);
                }
                Value::TaggedInt(tag, number) => (*tag, Value::Int(*number)),
                Value::Cast(earlier, inner) if self.merges(*earlier, id, &inner[0]) => {
                    (*earlier, inner[0].clone())
                }
                _ if action == Action::Fail => return self.fail(id, value),
                _ => {
                    if action == Action::Wait
                        && let Some(refusal) = self.refusal(id, &value)
                    {
                        return self.fail(refusal, value);
                    }
                    let value = Value::Cast(id, Cells::from([value]));
                    // The cast on a hole itself only gives it its type.
                    if self.observer.is_some()
                        && action != Action::Tag
                        && self.program.tree.kind(self.site()) != Kind::Hole
                    {
                        self.demand(&value);
                    }
                    return value;
                }
            };
            if self.machine.casts.get(earlier).from.shape == self.machine.casts.get(id).to.shape {
                return inner;
            }
            let meeting = Origin::Met(earlier, id);
            id = self.derive(meeting).unwrap_or(id);
            if self.is_traced() {
                self.trace(Change::Made(meeting), &value, id);
            }
            value = inner;
        }
    }

    /// The cast that fails, if `value` has a constructor that the target of `cast` lacks.
    fn refusal(&mut self, cast: CastId, value: &Value) -> Option<CastId> {
        let variant = match *value.bare() {
            Value::Nullary(name) => Variant { name, has_payload: false },
            Value::Variant(name, _) => Variant { name, has_payload: true },
            _ => return None,
        };
        let origin = Origin::Refused(cast, variant);
        let refusal = self.derive(origin)?;
        if self.is_traced() {
            self.trace(Change::Made(origin), &Value::Unit, refusal);
        }
        Some(refusal)
    }

    /// Whether the type between two casts can go. It can if it is `?`, or if `inner` has had it already, since
    /// it then checks nothing new. So casts do not pile up on a value that goes back and forth.
    fn merges(&self, first: CastId, second: CastId, inner: &Value) -> bool {
        let casts = &self.machine.casts;
        let between = casts.get(first).to.shape;
        match (casts.get(first).action, casts.get(second).action) {
            (Action::Tag, _) => true,
            (Action::Wait, Action::Wait) => {
                inner.casts().any(|earlier| casts.get(earlier).from.shape == between)
            }
            _ => false,
        }
    }

    #[cold]
    fn fail(&mut self, cast: CastId, value: Value) -> Value {
        if self.machine.failed.insert(cast) {
            self.machine.failures.push(Failure { cast, value: value.clone(), step: self.machine.steps });
            self.trace_failure(cast);
        }
        Value::Failed(cast, Cells::from([value]))
    }

    /// The value under the outermost cast, if that cast waits.
    pub fn waiting<'v>(&self, value: &'v Value) -> Option<&'v Value> {
        match value {
            Value::Cast(cast, inner) if self.machine.casts.get(*cast).action == Action::Wait => {
                Some(&inner[0])
            }
            _ => None,
        }
    }

    /// What the outermost cast on `carrier` gives to a part of it, or else to the rest of a list.
    pub fn piece(&mut self, carrier: &Value, part: Option<Part>) -> Option<CastId> {
        let Value::Cast(whole, _) = *carrier else { return None };
        let cast = part.map_or(Some(whole), |part| self.split(whole, part))?;
        if self.is_traced() {
            let change = part.map_or(Change::Moved(Move::Tail), |it| Change::Made(Origin::Split(whole, it)));
            self.trace(change, carrier, cast);
        }
        Some(cast)
    }

    pub fn cast_part(&mut self, carrier: &Value, part: Option<Part>, value: Value) -> Value {
        match self.piece(carrier, part) {
            Some(cast) => self.cast(cast, value),
            None => value,
        }
    }

    /// Passes `inner` out through the casts around `whole`. It is that `part` of it, or else the rest of a list.
    pub fn extract(&mut self, whole: &Value, part: Option<Part>, inner: &Value) -> Value {
        let mut pass = |value, layer| self.cast_part(layer, part, value);
        match whole {
            Value::Cast(_, under) if !matches!(under[0], Value::Cast(..)) => pass(inner.clone(), whole),
            Value::Cast(..) => whole.layers().collect::<Vec<_>>().into_iter().rfold(inner.clone(), pass),
            _ => inner.clone(),
        }
    }

    /// The part of a list, a tuple or a constructor's value at this position among its cells.
    pub fn part_at(&mut self, whole: &Value, position: u32) -> Option<Value> {
        let (cells, part) = match *whole.bare() {
            Value::Cons(ref cells) => (cells, (position == 0).then_some(Part::Element)),
            Value::Variant(name, ref cells) => (cells, Some(Part::Payload(name))),
            Value::Tuple(_, ref cells) => (cells, Some(Part::Item(position))),
            _ => return None,
        };
        Some(self.extract(whole, part, cells.get(position as usize)?))
    }

    /// The head and the tail of a list that has them.
    pub fn uncons(&mut self, list: &Value) -> Option<(Value, Value)> {
        let Value::Cons(cells) = list.bare() else { return None };
        Some((self.extract(list, Some(Part::Element), &cells[0]), self.extract(list, None, &cells[1])))
    }

    /// The elements of a list, or else the rest of it that is stuck.
    pub fn elements(&mut self, list: &Value) -> Result<Vec<Value>, Value> {
        let (mut elements, mut rest) = (Vec::new(), list.clone());
        while let Some((head, tail)) = self.uncons(&rest) {
            elements.push(head);
            rest = tail;
        }
        self.charge(elements.len());
        if rest.is_stuck() { Err(rest) } else { Ok(elements) }
    }

    pub fn item(&mut self, tuple: &Value, position: u32) -> Option<Value> {
        let Value::Tuple(_, items) = tuple.bare() else { return None };
        Some(self.extract(tuple, Some(Part::Item(position)), items.get(position as usize)?))
    }

    /// The running form, stuck because it needs the operand at `position`.
    #[cold]
    pub fn blocked<const N: usize>(&mut self, operands: [Value; N], position: usize) -> Value {
        self.demand(&operands[position]);
        self.stuck(Obstacle::Operand, operands)
    }
}
