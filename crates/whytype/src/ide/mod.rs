//! What an editor asks, answered by putting the stages before it together with their wording.

mod annotations;
mod completion;
mod conflicts;
mod findings;
mod fixes;
mod focus;
mod inference;
mod run;
mod slices;
mod witness;

pub use annotations::annotations;
pub use completion::{completions, library};
pub use conflicts::{conflict_side, conflicts, explain_conflict};
pub use findings::{Finding, findings, report};
pub use fixes::{fixes, mistakes};
pub use focus::{focus, term_at};
pub use inference::{Solved, inferred, inferred_slice, names};
pub use run::RunInspector;
pub use slices::{explain, explain_side, slice, slice_inside};
pub use witness::{conflict_goal, finding_goal, witness};
