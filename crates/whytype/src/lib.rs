//! Explains why a Hazel term has its type.

mod api;

pub use api::*;
