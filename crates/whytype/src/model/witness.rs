//! What a search for a failing input reports. In every message, text between backticks is code.

use super::{Cast, Span};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "witness.ts"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WitnessStatus {
    Found,
    None,
    GaveUp,
}

/// Why there is no witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "witness.ts"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WitnessReason {
    /// Every input was covered, and no cast failed.
    Exhausted,
    /// No run can make the cast fail, whatever the input.
    Unreachable,
    /// The search stopped with inputs still to try.
    Unfinished,
}

/// Replaces part of a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "witness.ts"))]
#[non_exhaustive]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

/// The answer of a search.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "witness.ts"))]
#[non_exhaustive]
pub struct Witness {
    pub status: WitnessStatus,
    /// Absent when a witness was found.
    pub reason: Option<WitnessReason>,
    /// The answer in a sentence.
    pub message: String,
    /// A whole program whose run fails a cast.
    pub program: Option<String>,
    /// The code that was added, such as `digits(0)`. Absent if the program fails as it stands.
    pub call: Option<String>,
    /// What turns the text that was searched into `program`, in source order.
    pub edits: Vec<TextEdit>,
    /// The failure, as a run of `program` reports it. Its spans refer to `program`.
    pub cast: Option<Cast>,
    /// How many inputs were tried.
    pub tried: u32,
}

/// How far a search has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "witness.ts"))]
#[non_exhaustive]
pub struct SearchProgress {
    pub finished: bool,
    /// Steps taken, out of `budget`.
    pub steps: u32,
    pub budget: u32,
    /// How many inputs have been tried.
    pub tried: u32,
}
