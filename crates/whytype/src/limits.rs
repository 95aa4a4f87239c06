//! The sizes past which a program is refused, so that nothing overflows the stack or hangs.

/// Bytes of source.
pub const SOURCE_BYTES: usize = 8 * 1024 * 1024;

/// Levels of nesting. Chains of `let`, `type`, `;`, `else if` and operators do not nest.
pub const NESTING: u32 = 1_000;

/// How deep a comparison of two types, or a substitution in one, may go.
pub const TYPE_DEPTH: u32 = 2_000;

/// Steps of comparing and substituting types, in one check.
pub const TYPE_WORK: u32 = 4_000_000;

/// A limit that a program has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    SourceBytes,
    Nesting,
    TypeDepth,
    TypeWork,
}
