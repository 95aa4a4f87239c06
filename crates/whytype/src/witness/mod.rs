//! Finds an input on which a program fails a cast.
//!
//! A candidate is the program's text with a call added, whose arguments start as holes. Each is checked and
//! run like any other program, and the first hole that the run needed is filled in each way that its type
//! allows. An input is written once, so it has one type, and the checker refuses one that is forbidden.

mod call;
mod choices;
mod conflict;
mod goal;
mod live;
mod opening;
mod search;
mod suspects;
mod target;
mod trial;

pub use conflict::ConflictGoal;
pub use goal::Goal;
pub use live::Dead;
pub use search::{Ending, Found, Searcher};
pub use suspects::Proof;
