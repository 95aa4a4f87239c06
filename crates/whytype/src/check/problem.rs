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

impl Problem {
    /// Whether the program may be right all the same.
    pub fn is_warning(&self) -> bool {
        match &self.fault {
            Fault::Inexhaustive(example) => example.is_of_unknown_type,
            fault => matches!(fault, Fault::Redundant),
        }
    }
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
    /// This side of `...` is not a tuple.
    ExtendsNonTuple(NodeId),
    TypeArgumentCount {
        wanted: usize,
        given: usize,
    },
    BadVariant,
    VariantOutsideSum,
    BaseTypeAsBinder,
    /// `type T = T`
    CircularAlias,
    Inexhaustive(Example),
    Redundant,
}
