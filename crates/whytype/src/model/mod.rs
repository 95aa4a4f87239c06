//! The questions and answers that cross the library's boundary: plain data, which the facade exports again.

mod derivation;
mod document;
mod error;
mod exercise;
mod fix;
mod inference;
mod library;
mod run;
mod terms;
mod witness;

pub use derivation::*;
pub use document::*;
pub use error::Error;
pub use exercise::*;
pub use fix::*;
pub use inference::*;
pub use library::LibraryEntry;
pub use run::*;
pub use terms::Terms;
pub use witness::*;
