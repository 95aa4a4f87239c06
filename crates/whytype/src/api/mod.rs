//! The one facade for editors and the command line.

mod document;
mod error;
mod focus;
mod model;
mod run;
mod run_casts;
mod run_history;
mod run_model;
mod witness;
mod witness_model;

pub use crate::slice::Terms;
pub use document::Document;
pub use error::Error;
pub use model::*;
pub use run::Run;
pub use run_model::*;
pub use witness::Search;
pub use witness_model::*;

/// Reads a saved file as text: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
/// Every line of the result ends in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    crate::syntax::decode(bytes).map_err(Error::unreadable)
}
