//! Marks a student's own answers, and helps with them.
//!
//! Invariant: no answer is stored. An explanation is right if it obeys the first two laws of slices, a type if it
//! means what the checker says, and a mended program if it passes its checks and its tests.

mod compare;
pub mod mend;
mod picks;
mod subject;
pub mod what_type;
pub mod why;

pub use subject::Subject;
#[cfg(test)]
pub use {picks::Picks, subject::owner};

use crate::model::Feedback;

impl Feedback {
    fn saying(message: impl Into<String>) -> Feedback {
        Feedback { message: message.into(), ..Feedback::default() }
    }

    fn right(message: impl Into<String>) -> Feedback {
        Feedback { right: true, ..Feedback::saying(message) }
    }
}
