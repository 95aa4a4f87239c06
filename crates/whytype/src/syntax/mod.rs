//! From text to a tree.
//!
//! Any text within the limits gives a tree. A missing piece becomes a hole or a token of no width, so
//! later stages see only complete forms. Nothing here knows about types.

pub mod ast;
mod decode;
mod excerpt;
mod lexer;
mod literal;
mod parser;
mod source;
mod token;
mod tree;

pub use decode::decode;
pub use excerpt::Excerpt;
pub use literal::{escape, read_float, write_float};
pub use parser::{parse, parse_type};
pub use source::{Bytes, Source};
pub use token::{Op, Presence, Tok, Token};
pub use tree::{Kind, NodeId, Sort, Symbol, SyntaxError, Tree};
