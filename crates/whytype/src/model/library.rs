//! The names that every program starts with. In a description, text between backticks is code.

use serde::Serialize;

/// A name of the library.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct LibraryEntry {
    pub name: &'static str,
    /// The checker's type, such as `[?] -> Int`.
    #[serde(rename = "type")]
    pub ty: String,
    /// The most general type, which inference uses, such as `[a] -> Int`.
    pub general: String,
    /// The heading that it stands under. The entries of one group are together.
    pub group: &'static str,
    pub description: &'static str,
}
