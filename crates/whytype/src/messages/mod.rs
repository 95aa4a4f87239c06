//! All of the core's English. The stages before it give data, and no code matches on these words.
//!
//! In every message, text between backticks is code.

pub mod conflicts;
pub mod errors;
pub mod exercises;
mod faults;
pub mod fixes;
mod focus;
pub mod habits;
mod hints;
mod history;
pub mod inference;
mod inferred_schemas;
mod inferred_steps;
mod latex;
mod notation;
mod phrases;
pub mod run;
mod schemas;
mod sides;
mod slices;
mod steps;
mod summary;
pub mod syntax;
mod undefined;
mod unknowns;
pub mod witness;

pub use faults::{code, message};
pub use focus::describe;
pub use hints::hint;
pub use inferred_steps::slice as inferred_slice;
pub use sides::heading;
pub use slices::slice;
