//! Explains why a term of the Hazel language has its type.
//!
//! Start at [`Document`]. The crate does no input or output. Its stages depend on each other in this order:
//!
//! 1. `syntax` turns any text into a tree.
//! 2. `types` are types that carry their reasons, and `statics` gives one to every node.
//! 3. `slice` turns the reasons of a type into the least code that explains it.
//! 4. `explain` puts errors into words, and finds the two sides of each.
//! 5. `dynamics` runs a program, with casts that hold those same types.
//! 6. `witness` searches for a call on which such a cast fails.
//! 7. `api` is the facade, and all that is public.
//!
//! ```
//! use whytype::{Document, Query, Side, Span};
//!
//! let document = Document::new("let p = (1, true) in p")?;
//! let mut query = Query::default();
//! query.text = Some("(?, Bool)".into());
//! let slice = document.slice(Span(21, 22), Side::Synthesis, &query)?;
//! assert_eq!(document.sliced_program(slice.terms()).program, "let p = (?, true) in p");
//! # Ok::<(), whytype::Error>(())
//! ```

mod api;
mod check;
mod eval;
mod exercise;
mod ide;
mod infer;
#[cfg(test)]
mod laws;
mod library;
mod limits;
mod messages;
mod model;
mod program;
mod slice;
mod syntax;
mod types;
mod witness;

pub use api::*;
