//! What an editor asks about a position.

pub mod focus;
