//! Runs a program, with casts that keep the reasons of both their types.
//!
//! `elaborate` decides where casts go, from what the checker recorded. `compile` turns the tree and those
//! casts into instructions, which the [`Machine`] runs on a stack of its own.
//!
//! Invariant: a value always has the type at which the checker took the term that gave it. So a value of
//! type `?` is either tagged by a cast or stuck.

mod builtins;
mod casts;
mod code;
mod coerce;
mod compile;
mod elaborate;
mod equality;
mod machine;
mod matching;
mod operators;
mod print;
mod replay;
mod shrink;
mod sprint;
mod trail;
mod value;

pub use casts::{Action, Cast, CastId, Casts, Origin, Part};
pub use machine::Machine;
pub use print::{Printed, is_indeterminate, print};
pub use replay::replay;
pub use shrink::shrink;
pub use trail::{Change, Event, Move, Trail, extend};
pub use value::{Obstacle, Value};
