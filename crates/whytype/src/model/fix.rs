//! Changes to the text that mend a problem. In every title, text between backticks is code.

use super::Span;
use serde::Serialize;

/// Text to put in place of a span.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// A change that has been tried, and leaves fewer problems. It may still not be what the author meant.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Fix {
    pub title: String,
    /// In source order. No two overlap or touch.
    pub edits: Vec<Edit>,
    /// The diagnostics that it removes, by position.
    pub clears: Vec<u32>,
    /// How the program's `test`s fare after it, if there are any.
    pub tests: Option<TestCount>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct TestCount {
    pub passed: u32,
    pub total: u32,
}

/// A diagnostic, with the others that have the same cause. Each is named by its position in the report.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Mistake {
    pub diagnostic: u32,
    /// Those that its best fix also clears.
    pub related: Vec<u32>,
    /// Best first. It is `None` if the budget ran out before they were looked for.
    pub fixes: Option<Vec<Fix>>,
}
