//! Exercises, and what is said of an answer to one. In every message, text between backticks is code.

use super::{Lit, Query, Span, TypeToken};
use serde::{Deserialize, Serialize};

/// What a student is asked to do with a document.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "exercise.ts"))]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Task {
    /// Pick the code that explains a type of the term at `span`, or the part of it that `query` asks about.
    Why {
        span: Span,
        about: About,
        #[serde(default)]
        query: Query,
    },
    /// Write a type of the term at `span`.
    Type { span: Span, about: About },
    /// Edit `original` until it has no problem and its tests pass. The document is the edited text.
    Mend { original: String },
}

/// Which of a term's types a task is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "exercise.ts"))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum About {
    Has,
    Expected,
    /// The type that it would have, from its uses.
    Inferred,
}

/// A student's answer. That to [`Task::Mend`] is the document itself.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "exercise.ts", optional_fields))]
#[serde(default)]
#[non_exhaustive]
pub struct Attempt {
    /// For [`Task::Why`]: a token of each term that is picked.
    pub picks: Option<Vec<Span>>,
    /// For [`Task::Type`]: the type as it was written.
    pub written: Option<String>,
}

/// A task as it is put to the student. It gives nothing away.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "exercise.ts"))]
#[non_exhaustive]
pub struct Prompt {
    pub question: String,
    /// The term that it is about.
    pub focus: Option<Span>,
    /// For [`Task::Why`]: the type, in which the part to explain is `asked`.
    pub tokens: Vec<TypeToken>,
    /// For [`Task::Why`]: the tokens of each term that can be picked, in the order of their first.
    pub choices: Vec<Vec<Span>>,
}

/// What is said of an answer, or given as help.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "exercise.ts"))]
#[non_exhaustive]
pub struct Feedback {
    /// Whether the answer is right. Help never is.
    pub right: bool,
    pub message: String,
    /// The code at fault, such as a pick that can go or a test that fails.
    pub culprit: Option<Span>,
    /// The wrong component, as a range of [`Attempt::written`].
    pub ringed: Option<Span>,
    /// Code to light for a type that something has.
    pub has: Vec<Lit>,
    /// Code to light for a type that is expected.
    pub expected: Vec<Lit>,
}

/// From least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "exercise.ts"))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Help {
    Nudge,
    Source,
    Answer,
}
