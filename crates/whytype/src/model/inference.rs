//! What each `?` would be. None of this changes a type of the checker's.

use super::{Edit, Span};
use serde::Serialize;

/// The inferred types of a program's variables.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Inference {
    /// Every variable that a pattern binds, in source order.
    pub names: Vec<InferredName>,
    /// Insertions that write the annotations in, with `?` for a type variable. In source order.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct InferredName {
    pub name: String,
    pub span: Span,
    /// Its type variables are `a`, `b` and so on, in order of appearance.
    #[serde(rename = "type")]
    pub ty: String,
    /// Why a part of it stays `?`, if that is a conflict or a limit.
    pub note: Option<String>,
}

/// What inference adds to the type of one term.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Inferred {
    #[serde(rename = "type")]
    pub ty: String,
    /// For a variable, the insertion that annotates its binder, if there is something to write.
    pub edits: Vec<Edit>,
    /// As in [`InferredName::note`].
    pub note: Option<String>,
}
