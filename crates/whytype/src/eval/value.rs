//! Run-time values. They count the memory that they hold, and are dropped without recursion.

use super::casts::CastId;
use super::labels::Labels;
use super::trail::Trail;
use crate::syntax::{NodeId, Symbol};
use crate::types::Ty;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::cell::Cell;
use std::ops::Deref;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Value {
    Unit,
    Int(i64),
    /// An integer cast to `?`, which is too common to allocate for.
    TaggedInt(CastId, i64),
    Float(f64),
    Bool(bool),
    Nil,
    /// A function of the library that has no definition, with the use that gave it.
    Primitive(&'static str, NodeId),
    /// A constructor that waits for its payload.
    Constructor(Symbol),
    Nullary(Symbol),
    /// The argument of a `typfun`.
    Type(Ty),
    /// An integer that does not fit [`Value::Int`].
    Big(Rc<Counted<BigInt>>),
    String(Rc<Counted<String>>),
    /// The steps behind a cast, in a replay.
    Trail(Rc<Counted<Trail>>),
    /// `[head, tail]`
    Cons(Cells),
    /// `[items…]`
    Tuple(Labels, Cells),
    /// `[payload]`
    Variant(Symbol, Cells),
    /// Its function, and `[captured…]`
    Closure(u32, Cells),
    /// `[value]`, under a cast that tags it or waits. In a replay, `[value, trail]`.
    Cast(CastId, Cells),
    /// `[value]`, or in a replay `[value, trail]`.
    Failed(CastId, Cells),
    /// A form that cannot go on, and `[operands…]`
    Stuck(Obstacle, NodeId, Cells),
}

/// Why a form cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It is a hole, or has an error that leaves it with no meaning.
    Hole,
    /// It needs an operand that is stuck.
    Operand,
    NoMatch,
    MissingLabel,
    NotATuple,
    DivisionByZero,
    NegativeExponent,
    TooLarge,
    Incomparable,
    BadText,
    OutOfRange,
    EmptyList,
    /// A function of the library was asked for an element that the list lacks.
    NoElement,
    NotFinite,
}

impl Value {
    pub fn integer(number: BigInt) -> Value {
        let bytes = number.bits() as usize / 8;
        number.to_i64().map_or_else(|| Value::Big(Counted::new(number, bytes)), Value::Int)
    }

    pub fn string(text: String) -> Value {
        let bytes = text.capacity();
        Value::String(Counted::new(text, bytes))
    }

    pub fn trail(trail: Trail) -> Value {
        let bytes = size_of_val(&*trail);
        Value::Trail(Counted::new(trail, bytes))
    }

    pub fn cons(head: Value, tail: Value) -> Value {
        Value::Cons(Cells::from([head, tail]))
    }

    pub fn list(elements: impl DoubleEndedIterator<Item = Value>, tail: Value) -> Value {
        elements.rfold(tail, |tail, head| Value::cons(head, tail))
    }

    pub fn stuck<const N: usize>(obstacle: Obstacle, node: NodeId, operands: [Value; N]) -> Value {
        Value::Stuck(obstacle, node, Cells::from(operands))
    }

    /// Replaces a value that is known to hold no memory.
    pub fn overwrite(&mut self, value: Value) {
        std::mem::forget(std::mem::replace(self, value));
    }

    pub fn to_big(&self) -> Option<BigInt> {
        match self {
            Value::Int(number) => Some(BigInt::from(*number)),
            Value::Big(number) => Some(BigInt::clone(number)),
            _ => None,
        }
    }

    /// The steps that it takes to read a large number or string once.
    pub fn bulk(&self) -> usize {
        const BYTES_PER_STEP: usize = 32;
        match self {
            Value::Big(number) => number.bytes / BYTES_PER_STEP,
            Value::String(text) => text.bytes / BYTES_PER_STEP,
            _ => 0,
        }
    }

    /// This value, and then what is under each of its casts in turn.
    pub fn layers(&self) -> impl Iterator<Item = &Value> {
        std::iter::successors(Some(self), |value| match value {
            Value::Cast(_, inner) => Some(&inner[0]),
            _ => None,
        })
    }

    /// The casts around it, outermost first.
    pub fn casts(&self) -> impl Iterator<Item = CastId> {
        self.layers().filter_map(|layer| match layer {
            Value::Cast(cast, _) | Value::TaggedInt(cast, _) => Some(*cast),
            _ => None,
        })
    }

    pub fn bare(&self) -> &Value {
        let mut value = self;
        while let Value::Cast(_, inner) = value {
            value = &inner[0];
        }
        value
    }

    pub fn is_stuck(&self) -> bool {
        matches!(self.bare(), Value::Stuck(..) | Value::Failed(..))
    }

    pub fn cells(&self) -> Option<&Cells> {
        use Value::*;
        match self {
            Cons(cells) | Tuple(_, cells) | Variant(_, cells) | Closure(_, cells) => Some(cells),
            Cast(_, cells) | Failed(_, cells) | Stuck(_, _, cells) => Some(cells),
            _ => None,
        }
    }
}

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
}

/// The bytes in all the values of this thread. A machine owns what this gains while it runs.
pub fn bytes_held() -> isize {
    HELD.get()
}

/// Reference counts and the allocator's own record.
const OVERHEAD: usize = 32;

fn count(sign: isize, bytes: usize) {
    HELD.set(HELD.get() + sign * (bytes + OVERHEAD) as isize);
}

#[derive(Debug)]
pub struct Counted<T> {
    content: T,
    bytes: usize,
}

impl<T> Counted<T> {
    fn new(content: T, bytes: usize) -> Rc<Counted<T>> {
        let bytes = bytes + size_of::<Self>();
        count(1, bytes);
        Rc::new(Counted { content, bytes })
    }
}

impl<T> Deref for Counted<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.content
    }
}

impl<T> Drop for Counted<T> {
    fn drop(&mut self) {
        count(-1, self.bytes);
    }
}

/// The values inside a value.
#[derive(Clone, Debug)]
pub struct Cells(Rc<[Value]>);

impl Cells {
    fn new(values: Rc<[Value]>) -> Cells {
        count(1, size_of_val(&*values));
        Cells(values)
    }

    pub fn address(&self) -> *const Value {
        self.0.as_ptr()
    }

    /// Lets go of the values inside, and hands over those that would be dropped in turn.
    fn empty(&mut self, mut hand_over: impl FnMut(Cells)) {
        for value in Rc::get_mut(&mut self.0).into_iter().flatten() {
            if let Some(inner) = value.cells() {
                // A share is let go of now, as the next value may hold the only other.
                let last = (Rc::strong_count(&inner.0) == 1).then(|| inner.clone());
                *value = Value::Unit;
                last.map(&mut hand_over);
            }
        }
    }

    // Out of line, so that dropping a shared value stays a few instructions.
    #[inline(never)]
    fn release(&mut self) {
        count(-1, size_of_val(&*self.0));
        let (mut next, mut later) = (None, Vec::new());
        self.empty(|inner| later.extend(next.replace(inner)));
        while let Some(mut cells) = next.take().or_else(|| later.pop()) {
            cells.empty(|inner| later.extend(next.replace(inner)));
        }
    }
}

impl<const N: usize> From<[Value; N]> for Cells {
    fn from(values: [Value; N]) -> Cells {
        Cells::new(Rc::new(values))
    }
}

impl FromIterator<Value> for Cells {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Cells {
        Cells::new(values.into_iter().collect())
    }
}

impl Deref for Cells {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0
    }
}

impl Drop for Cells {
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 {
            self.release();
        }
    }
}
