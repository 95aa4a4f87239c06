//! Finds changes to the text that mend a problem, by trying them.
//!
//! Invariant: a fix that is offered has been applied and checked, with inference. It leaves fewer problems
//! than there were, and hides none behind a `?` or by deleting the code at fault.
//!
//! [`sites`] says where a cure must lie, the [`catalogue`] proposes edits there, and [`search`] tries them,
//! likeliest first. In a large program that happens in an [`extract`], and the best are then confirmed on
//! the whole. Work is counted in steps, so the same text always gets the same answers.

mod catalogue;
mod change;
mod checked;
mod echoes;
mod edits;
mod effect;
mod extract;
mod finder;
mod habits;
mod left_out;
mod search;
mod sites;
mod symptom;
#[cfg(test)]
pub mod testing;

pub use catalogue::hidden_function;
pub use change::{Change, Likeness, Row, Wrapper};
pub use finder::{Finder, Remedy};
pub use left_out::feature as left_out_feature;
pub use symptom::{Cause, Symptom, symptoms};

use std::cell::Cell;

/// Work that may still be done. A step is about the cost of parsing and checking one token.
#[derive(Debug)]
struct Budget {
    allowed: usize,
    spent: Cell<usize>,
}

impl Budget {
    fn new(allowed: usize) -> Budget {
        Budget { allowed, spent: Cell::new(0) }
    }

    fn spend(&self, steps: usize) {
        self.spent.set(self.spent.get().saturating_add(steps));
    }

    fn is_spent(&self) -> bool {
        self.spent.get() >= self.allowed
    }
}
