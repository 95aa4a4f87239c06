//! What an editor asks, answered by putting the stages before it together with their wording.

mod completion;
mod echoes;
mod findings;
mod focus;
mod left_out;
mod run;
mod slices;
mod witness;

pub use completion::{completions, library};
pub use findings::{Finding, findings, report};
pub use focus::{focus, term_at};
pub use run::RunInspector;
pub use slices::{explain, explain_side, slice, slice_inside};
pub use witness::{start_search, witness};
