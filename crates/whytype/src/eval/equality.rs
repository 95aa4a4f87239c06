//! Structural equality. Shared values can make it exponentially long, so it can be interrupted.

use super::machine::Running;
use super::value::{Obstacle, Value};

/// Pairs compared before the machine looks at its budgets.
const PAIRS_AT_ONCE: usize = 1_024;

/// Whether two values are equal, if that shows without looking inside them.
pub fn same_constant(left: &Value, right: &Value) -> Option<bool> {
    use Value::*;
    Some(match (left, right) {
        (Int(left) | TaggedInt(_, left), Int(right) | TaggedInt(_, right)) => left == right,
        (Nil, Nil) | (Unit, Unit) => true,
        (Nil, Cons(_)) | (Cons(_), Nil) => false,
        (Bool(left), Bool(right)) => left == right,
        (Float(left), Float(right)) => left == right,
        (String(left), String(right)) => ***left == ***right,
        (Big(left), Big(right)) => ***left == ***right,
        (Big(_), Int(_) | TaggedInt(..)) | (Int(_) | TaggedInt(..), Big(_)) => false,
        (Nullary(left), Nullary(right)) => left == right,
        (Nullary(_), Variant(..)) | (Variant(..), Nullary(_)) => false,
        (Variant(left, _), Variant(right, _)) if left != right => false,
        _ => return None,
    })
}

impl Running<'_> {
    /// Goes on comparing `left` and `right`. `None` if it has not finished.
    pub fn compare(&mut self, left: &Value, right: &Value) -> Option<Result<bool, Obstacle>> {
        if self.machine.comparing.is_empty() {
            self.machine.comparing.push((left.clone(), right.clone()));
        }
        for _ in 0..PAIRS_AT_ONCE {
            let Some((left, right)) = self.machine.comparing.pop() else { break };
            let answer = self.compare_outermost(&left, &right);
            if answer != Ok(true) {
                self.machine.comparing.clear();
                return Some(answer);
            }
        }
        self.machine.comparing.is_empty().then_some(Ok(true))
    }

    /// If the constructors agree, their parts are left to compare later.
    fn compare_outermost(&mut self, left: &Value, right: &Value) -> Result<bool, Obstacle> {
        self.charge(1 + left.bare().bulk());
        match (left.bare(), right.bare()) {
            (Value::Cons(_), Value::Cons(_)) => {}
            (Value::Variant(name, _), Value::Variant(other, _)) if name == other => {}
            (Value::Tuple(labels, _), Value::Tuple(other, _)) if labels == other => {}
            _ if left.is_stuck() || right.is_stuck() => {
                let (stuck, other) = if left.is_stuck() { (left, right) } else { (right, left) };
                self.demand_beside(stuck, Some(other));
                return Err(Obstacle::Operand);
            }
            (left, right) => return same_constant(left, right).ok_or(Obstacle::Incomparable),
        }
        // Comparing takes both values apart, so the casts that wait on them reach their parts.
        let first = self.machine.comparing.len();
        for position in 0.. {
            let Some(pair) = self.part_at(left, position).zip(self.part_at(right, position)) else { break };
            self.machine.comparing.push(pair);
        }
        self.machine.comparing[first..].reverse();
        Ok(true)
    }
}
