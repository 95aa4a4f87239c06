//! The sizes past which a program is refused, so that nothing overflows the stack or hangs.

/// Bytes of source.
pub const SOURCE_BYTES: usize = 8 * 1024 * 1024;

/// Levels of nesting. Chains of `let`, `type`, `;`, `else if` and operators do not nest.
pub const NESTING: u32 = 1_000;

/// How deep a comparison of two types, or a substitution in one, may go.
pub const TYPE_DEPTH: u32 = 2_000;

/// Steps of comparing and substituting types, in one check.
pub const TYPE_WORK: u32 = 4_000_000;

/// The components of an inferred type. A name with more stays `?`.
pub const INFERRED_COMPONENTS: usize = 1_000;

/// The components that inference may make for the uses of names with large types: this many, and
/// [`COPIED_COMPONENTS_PER_NODE`]. Later uses of such names stay `?`.
pub const COPIED_COMPONENTS: usize = 200_000;
pub const COPIED_COMPONENTS_PER_NODE: usize = 3;

/// A limit that a program has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    SourceBytes,
    Nesting,
    TypeDepth,
    TypeWork,
}
