//! The steps behind one occurrence of a cast.

use super::casts::{CastId, Origin};
use crate::syntax::NodeId;

/// The steps that are always kept at each end of a long trail, and the most that are kept in all.
const KEPT_AT_EACH_END: usize = 8;
const MOST_EVENTS: usize = 30;

/// What happened to a value that carries a cast.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Bound,
    Read,
    Passed,
    Returned,
    Stored,
    Projected,
    /// The cast on a list stayed on its tail.
    Tail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Made(Origin),
    Moved(Move),
}

#[derive(Clone, Copy, Debug)]
pub struct Event {
    /// Orders the events of a run, and tells them apart.
    pub time: u32,
    pub change: Change,
    pub site: NodeId,
    /// The cast that the step left.
    pub cast: CastId,
    /// How many events were left out just before this one.
    pub skipped: u32,
}

/// Oldest first.
pub type Trail = Vec<Event>;

/// Adds an event. A full trail loses one from its middle, a move if there is one.
pub fn extend(trail: &mut Trail, event: Event) {
    trail.push(event);
    if trail.len() > MOST_EVENTS {
        let middle = &trail[KEPT_AT_EACH_END..trail.len() - KEPT_AT_EACH_END];
        let moved = middle.iter().position(|event| matches!(event.change, Change::Moved(_)));
        let at = KEPT_AT_EACH_END + moved.unwrap_or(middle.len() / 2);
        let lost = trail.remove(at).skipped.saturating_add(1);
        trail[at].skipped = trail[at].skipped.saturating_add(lost);
    }
}

/// The events of both, in order of time and each once.
pub fn merge<'a>(mut first: &'a [Event], mut second: &'a [Event]) -> Trail {
    let mut merged = Trail::new();
    while let Some(&next) = first.first().into_iter().chain(second.first()).min_by_key(|event| event.time) {
        extend(&mut merged, next);
        for rest in [&mut first, &mut second] {
            *rest = &rest[usize::from(rest.first().is_some_and(|event| event.time == next.time))..];
        }
    }
    merged
}
