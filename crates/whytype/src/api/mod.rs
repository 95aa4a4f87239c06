//! The one facade for editors and the command line.

mod document;
mod exercise;
mod inference;
mod run;
mod witness;

pub use crate::model::*;
pub use document::Document;
pub use run::Run;
pub use witness::Search;

/// Reads a saved file as text: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
/// Every line of the result ends in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    crate::syntax::decode(bytes).map_err(crate::messages::errors::unreadable)
}

/// The names that every program starts with, in the order of the reference.
pub fn library() -> Vec<LibraryEntry> {
    crate::ide::library()
}
