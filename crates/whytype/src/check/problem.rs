//! What can be wrong with a program, as data.

use super::Example;
use crate::syntax::NodeId;
use crate::types::Ty;

#[derive(Clone, Debug)]
pub struct Problem {
    /// The marked term.
    pub node: NodeId,
    pub fault: Fault,
}

#[derive(Clone, Debug)]
pub enum Fault {
    Mismatch {
        own: Ty,
        expected: Ty,
    },
    /// Two branches, list elements or operands of `@` have no join.
    Branches(NodeId, NodeId),
    /// The operands of `==` or `!=` have no join.
    Comparison,
    ComparesFunctions,
    UnboundVariable,
    UnboundConstructor,
    UnboundType,
    StrayUnderscore,
    /// A partial application of a function that takes this parameter.
    ArgumentCount {
        parameter: Ty,
        wanted: usize,
    },
    MissingPayload,
    UnexpectedPayload,
    DuplicateVariable,
    DuplicateLabel,
    DuplicateConstructor,
    /// A projection from something that lacks the label.
    MissingLabel,
    BadVariant,
    VariantOutsideSum,
    BaseTypeAsBinder,
    /// `type T = T`
    CircularAlias,
    Inexhaustive(Example),
    Redundant,
}
