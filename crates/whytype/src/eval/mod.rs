//! Runs a program, with casts that keep the reasons of both their types.
//!
//! `elaborate` decides where casts go, from what the checker recorded. `compile` turns the tree and those
//! casts into instructions, which the [`Machine`] runs on a stack of its own.
//!
//! Invariant: a value always has the type at which the checker took the term that gave it. So a value of
//! type `?` is either tagged by a cast or stuck.

mod cast_types;
mod casts;
mod code;
mod coerce;
mod compile;
mod definitions;
mod elaborate;
mod equality;
mod fast_path;
mod grouping;
mod history;
mod labels;
mod machine;
mod matching;
mod observer;
mod operators;
mod primitives;
mod print;
mod replay;
mod shrink;
mod trail;
mod value;

pub use cast_types::CastType;
pub use casts::{Action, Cast, CastId, Casts, Origin, Part, Variant};
pub use definitions::library_entry;
pub use history::blame;
pub use machine::Machine;
pub use observer::{Demand, Observer};
pub use print::{Printed, is_indeterminate, print};
pub use replay::Replay;
pub use shrink::Shrinking;
pub use trail::{Change, Event, Move};
pub use value::{Obstacle, Value};
