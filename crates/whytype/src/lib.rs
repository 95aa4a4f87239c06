//! Explains why a term of the Hazel language has its type.
//!
//! Start at [`Document`]. The crate does no input or output. Each folder uses only those before it:
//!
//! 1. `model` is the plain data of questions and answers.
//! 2. `syntax` turns any text into a tree, and has typed views of it.
//! 3. `types` are types that carry their reasons, and `library` lists the names that every program has.
//! 4. `check` gives a type to every node, and `infer` says what each `?` would be.
//! 5. `slice` turns the reasons of a type into the least code that explains it, and its derivation.
//! 6. `eval` runs a program, with casts that hold those same types.
//! 7. `witness` searches for a call on which such a cast fails.
//! 8. `fix` tries edits that might mend a problem.
//! 9. `messages` has all the wording, and `ide` puts whole answers together.
//! 10. `exercise` marks a student's answers.
//! 11. `api` is the facade, and all that is public.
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
mod fix;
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
