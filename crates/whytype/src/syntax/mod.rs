//! From text to a tree.
//!
//! Any text within the limits gives a tree. A missing piece becomes a hole or a token of no width, so
//! later stages see only complete forms. Nothing here knows about types.

pub mod ast;
mod decode;
mod error;
mod excerpt;
mod feature;
mod lexer;
mod literal;
mod parser;
mod repair;
mod source;
mod symbol;
mod token;
mod tree;
mod word;

pub use decode::{Unreadable, decode};
pub use error::{Slip, SyntaxError};
pub use excerpt::Excerpt;
pub use feature::Feature;
pub use literal::escape;
pub use parser::{parse, parse_type};
pub use repair::{Repair, RepairKind, TextEdit};
pub use source::{Bytes, Source};
pub use symbol::Symbol;
pub use token::{Op, Presence, Tok, Token};
pub use tree::{Kind, NodeId, Sort, Tree};
pub use word::is_capitalised;
