//! What an editor asks, answered by putting the stages before it together with their wording.

mod completion;
mod echoes;
mod findings;
mod focus;
mod slices;

pub use completion::completions;
pub use findings::{Finding, findings, report};
pub use focus::{focus, term_at};
pub use slices::{explain, explain_side, slice, slice_inside};
