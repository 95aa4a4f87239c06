//! From text to a tree.
//!
//! Any text within the limits gives a tree. A missing piece becomes a hole or a token of no width, so
//! later stages see only complete forms. Nothing here knows about types.

mod decode;
mod lexer;
mod parser;
mod source;
mod token;
mod tree;

pub use decode::decode;
pub use parser::{parse, parse_type};
pub use source::{Bytes, Source};
pub use token::{Op, Presence, Tok, Token};
pub use tree::{Kind, NodeId, Sort, Symbol, SyntaxError, Tree};
