//! What a run of a program reports. In every message, text between backticks is code.

use super::{Lit, Span};
use serde::{Deserialize, Serialize};
use std::fmt;

/// Why a run is not taking steps at the moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Pause {
    Finished,
    /// It has taken the steps that it was given.
    Steps,
    /// It holds all the memory that it is allowed.
    Memory,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RunStatus {
    Value,
    /// Some of the result is stuck on a hole, a failed match or a run-time error.
    Indeterminate,
    /// A cast failed, whether or not the result still holds it, and whether or not the run has finished.
    CastFailure,
    OutOfFuel,
}

/// What a run has found so far.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct Outcome {
    pub status: RunStatus,
    pub pause: Pause,
    #[cfg_attr(test, ts(type = "number"))]
    pub steps: u64,
    /// The result with no casts but the failed ones. It is empty until the run has finished.
    pub value: String,
    /// The result with all its casts, as pieces to draw.
    pub pieces: Vec<Piece>,
    /// The failures, first to last, and then the other casts in `pieces`. Each is listed once.
    pub casts: Vec<Cast>,
    /// Each `test` that ran, in source order.
    pub tests: Vec<TestOutcome>,
    /// For each of `tests`, the words after its `hint`, if it has one.
    #[serde(rename = "testMessages")]
    pub test_messages: Vec<Option<String>>,
    /// Whether some of the result was left out for want of room.
    pub cut: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PieceKind {
    Text,
    /// A hole, or a name that means nothing.
    Hole,
    /// A run-time error or a failed match.
    Error,
    /// A cast on the term before it, such as `⟨Int ⇒ ?⟩`.
    Cast,
    /// The `…` that stands for what was left out.
    Cut,
}

/// A piece of a printed result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct Piece {
    pub kind: PieceKind,
    pub text: String,
    /// The code behind a hole, an error, a function or a form that is stuck.
    pub span: Option<Span>,
    /// Why evaluation stopped here. A failed cast has one only where it differs from [`Cast::message`].
    pub message: Option<String>,
    /// The [`Cast::id`] of a cast.
    pub cast: Option<u32>,
}

/// A check that a value of one type can be used at another.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct Cast {
    /// The same text always gives its casts the same numbers.
    pub id: u32,
    pub failed: bool,
    /// Whether it only records the type of a value that is used at `?`.
    pub tag: bool,
    /// The term at which it, or the cast that it came from, was inserted.
    pub span: Span,
    pub from: CastEnd,
    pub to: CastEnd,
    /// What it does or, if it failed, which value arrived and what was needed.
    pub message: String,
}

/// As in a result: `⟨Int ⇒ ?⟩`, or `⟨Int ⇏ String⟩` if it failed.
impl fmt::Display for Cast {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "⟨{} {} {}⟩", self.from.ty, if self.failed { '⇏' } else { '⇒' }, self.to.ty)
    }
}

/// One of the two types of a cast, and the code that explains it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct CastEnd {
    #[serde(rename = "type")]
    pub ty: String,
    pub spans: Vec<Lit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[serde(rename_all = "lowercase")]
pub enum CastSide {
    From,
    To,
}

/// Where a cast stands in the source before the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct InsertedCast {
    /// Its [`Cast::id`].
    pub id: u32,
    pub span: Span,
    /// Whether its target is `?`, so that it cannot fail.
    pub tag: bool,
}

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Pass,
    Indeterminate,
    Fail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct TestOutcome {
    pub span: Span,
    /// The worst of the times that it ran.
    pub verdict: Verdict,
}

/// The steps that made, split or moved a cast.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct History {
    /// Oldest first. A long history loses steps from its middle, moves first, and the next step says how many.
    pub steps: Vec<CastStep>,
    /// Only a failed cast has any.
    pub blame: Option<Blame>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct CastStep {
    pub text: String,
    /// The code that was running.
    pub span: Span,
    /// The cast that the step left.
    pub cast: Cast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[serde(rename_all = "lowercase")]
pub enum Party {
    /// The term inside the cast gave a wrong value.
    Term,
    /// The code around the cast used the term wrongly.
    Context,
}

/// Which side of which inserted cast broke its promise.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct Blame {
    /// The [`Cast::id`] of the inserted cast.
    pub cast: u32,
    pub span: Span,
    pub party: Party,
    pub text: String,
}

/// A smaller program that was run, and failed at the same cast.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "run.ts"))]
#[non_exhaustive]
pub struct Shrunk {
    pub program: String,
    /// The subterms of the original that became `?`.
    pub gaps: Vec<Span>,
    /// Whether no further subterm can go. It is false if the search ran out of its budget first.
    pub minimal: bool,
}
