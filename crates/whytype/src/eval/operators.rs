//! What the operators do.

use super::machine::Running;
use super::value::{Obstacle, Value};
use crate::syntax::Op;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

/// The largest integer and string. One operation on more would take too long to interrupt.
pub const INTEGER_BITS: u64 = 1 << 21;
pub const STRING_BYTES: usize = 1 << 24;

/// Replaces `left` by the result, if it and the result are machine integers.
#[inline]
pub fn small_integers(op: Op, left: &mut Value, right: i64) -> bool {
    let Value::Int(number) = left else { return false };
    let result = match op {
        Op::Add => number.checked_add(right),
        Op::Subtract => number.checked_sub(right),
        Op::Multiply => number.checked_mul(right),
        Op::Divide => number.checked_div(right),
        _ => return compare(op, number, &right).map(|answer| left.overwrite(Value::Bool(answer))).is_some(),
    };
    result.map(|result| *number = result).is_some()
}

fn compare<T: PartialOrd>(op: Op, left: &T, right: &T) -> Option<bool> {
    Some(match op {
        Op::Less | Op::FloatLess => left < right,
        Op::LessEqual | Op::FloatLessEqual => left <= right,
        Op::Greater | Op::FloatGreater => left > right,
        Op::GreaterEqual | Op::FloatGreaterEqual => left >= right,
        Op::Equal | Op::FloatEqual | Op::StringEqual => left == right,
        Op::NotEqual | Op::FloatNotEqual => left != right,
        _ => return None,
    })
}

fn comparison<T: PartialOrd>(op: Op, left: &T, right: &T) -> Result<Value, Obstacle> {
    compare(op, left, right).map(Value::Bool).ok_or(Obstacle::Operand)
}

fn integers(op: Op, left: BigInt, right: BigInt) -> Result<Value, Obstacle> {
    let result = match op {
        Op::Add => left + right,
        Op::Subtract => left - right,
        Op::Multiply => left * right,
        Op::Divide if right.is_zero() => return Err(Obstacle::DivisionByZero),
        Op::Divide => left / right,
        Op::Power => power(left, &right)?,
        _ => return comparison(op, &left, &right),
    };
    if result.bits() > INTEGER_BITS { Err(Obstacle::TooLarge) } else { Ok(Value::integer(result)) }
}

fn power(base: BigInt, exponent: &BigInt) -> Result<BigInt, Obstacle> {
    if exponent.is_negative() {
        return Err(Obstacle::NegativeExponent);
    }
    // The powers of 0, 1 and -1 repeat.
    if base.bits() <= 1 && !exponent.is_zero() {
        return Ok(base.pow(if exponent.bit(0) { 1 } else { 2 }));
    }
    let fits = |&exponent: &u32| u64::from(exponent) * base.bits().saturating_sub(1) <= INTEGER_BITS;
    exponent.to_u32().filter(fits).map(|exponent| base.pow(exponent)).ok_or(Obstacle::TooLarge)
}

fn floats(op: Op, left: f64, right: f64) -> Result<Value, Obstacle> {
    Ok(Value::Float(match op {
        Op::FloatAdd => left + right,
        Op::FloatSubtract => left - right,
        Op::FloatMultiply => left * right,
        Op::FloatDivide => left / right,
        Op::FloatPower => left.powf(right),
        _ => return comparison(op, &left, &right),
    }))
}

fn strings(op: Op, left: &str, right: &str) -> Result<Value, Obstacle> {
    match op {
        Op::Concat if left.len() + right.len() > STRING_BYTES => Err(Obstacle::TooLarge),
        Op::Concat => Ok(Value::string([left, right].concat())),
        _ => comparison(op, &left, &right),
    }
}

impl Running<'_> {
    /// Replaces the two operands on the stack by the result.
    pub fn binary(&mut self, op: Op) {
        let (right, left) = (self.pop(), self.pop());
        let result = match (&left, &right) {
            _ if matches!(op, Op::Equal | Op::NotEqual) => match self.compare(&left, &right) {
                Some(equal) => equal.map(|equal| Value::Bool(equal == (op == Op::Equal))),
                None => {
                    self.machine.stack.extend([left, right]);
                    return self.repeat();
                }
            },
            (Value::Float(left), Value::Float(right)) => floats(op, *left, *right),
            (Value::String(left), Value::String(right)) => strings(op, left, right),
            _ => match (left.to_big(), right.to_big()) {
                (Some(left), Some(right)) => integers(op, left, right),
                _ => {
                    self.demand(if left.is_stuck() { &left } else { &right });
                    Err(Obstacle::Operand)
                }
            },
        };
        let [left_bulk, right_bulk, bulk] =
            [Ok(&left), Ok(&right), result.as_ref()].map(|value| value.map_or(0, Value::bulk));
        self.charge(match op {
            Op::Multiply | Op::Divide => (1 + left_bulk) * (1 + right_bulk),
            Op::Power => bulk * bulk / 4,
            _ => left_bulk + right_bulk,
        });
        let result = result.unwrap_or_else(|obstacle| self.stuck(obstacle, [left, right]));
        self.push(result);
    }

    pub fn negate(&mut self, operand: Value) -> Value {
        self.charge(operand.bulk());
        match operand {
            Value::Int(number) if number != i64::MIN => Value::Int(-number),
            _ => {
                operand.to_big().map_or_else(|| self.blocked([operand], 0), |number| Value::integer(-number))
            }
        }
    }

    pub fn append(&mut self, left: Value, right: Value) -> Value {
        if right.is_stuck() && !left.is_stuck() {
            return self.blocked([left, right], 1);
        }
        match self.elements(&left) {
            Ok(elements) => Value::list(elements.into_iter(), right),
            Err(_) => self.blocked([left, right], 0),
        }
    }
}
