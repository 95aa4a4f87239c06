//! The forms of written types.

use super::{Abstraction, Constructor, Labelled, Operands, Parens, Projection, Tuple};
use crate::syntax::{Kind, NodeId, Sort, Symbol, Tree, is_capitalised};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(strum::IntoStaticStr, strum::VariantNames))]
pub enum Type<'t> {
    Hole,
    /// Text that means nothing. The parser has reported it.
    Invalid,
    /// A base type, an alias or a type variable.
    Name(Symbol),
    Unit,
    Parens(Parens),
    Tuple(Tuple<'t>),
    Labelled(Labelled),
    List(ListType),
    Arrow(Arrow),
    Sum(Sum<'t>),
    /// Directly inside a sum.
    Variant(Constructor),
    /// `Name(arguments)` anywhere else.
    Instance(Constructor),
    Projection(Projection),
    /// `left ... right`
    Extension(Operands),
    Forall(Abstraction),
    Rec(Abstraction),
}

/// `[element]`
#[derive(Clone, Copy, Debug)]
pub struct ListType {
    pub node: NodeId,
    pub element: NodeId,
}

/// `parameter -> result`
#[derive(Clone, Copy, Debug)]
pub struct Arrow {
    pub node: NodeId,
    pub parameter: NodeId,
    pub result: NodeId,
}

/// `A + B(…) + …`
#[derive(Clone, Copy, Debug)]
pub struct Sum<'t> {
    pub node: NodeId,
    pub variants: &'t [NodeId],
}

impl Tree {
    /// The `forall` or `rec` at `node`.
    pub fn quantifier(&self, node: NodeId) -> Option<Abstraction> {
        matches!(self.kind(node), Kind::Forall | Kind::Rec).then(|| self.as_abstraction(node))
    }

    /// A node that is not a type is [`Type::Invalid`].
    #[inline]
    pub fn written_type(&self, node: NodeId) -> Type<'_> {
        use Kind::*;
        let child = |position| self.child(node, position);
        match self.kind(node) {
            _ if self.sort(node) != Sort::Type => Type::Invalid,
            Hole => Type::Hole,
            Name => Type::Name(self.symbol(node)),
            Unit => Type::Unit,
            Parens => Type::Parens(self.as_parens(node)),
            Tuple => Type::Tuple(self.as_tuple(node)),
            Labelled => Type::Labelled(self.as_labelled(node)),
            List => Type::List(ListType { node, element: child(0) }),
            Arrow => Type::Arrow(self::Arrow { node, parameter: child(0), result: child(1) }),
            Sum => Type::Sum(self::Sum { node, variants: self.children(node) }),
            Constructor
                if self.parent(node).is_some_and(|sum| self.kind(sum) == Sum)
                    && is_capitalised(self.name(node)) =>
            {
                Type::Variant(self.as_constructor(node))
            }
            Constructor => Type::Instance(self.as_constructor(node)),
            Project => Type::Projection(self.as_projection(node)),
            Extend => Type::Extension(self.as_operands(node)),
            Forall => Type::Forall(self.as_abstraction(node)),
            Rec => Type::Rec(self.as_abstraction(node)),
            Invalid | Adjacent | Undefined | Underscore | Int | Float | String | Bool | Cons | Ascription
            | Binary(_) | Append | Negate | Not | Apply | Pipe | TypeApply | Returns | Fun | Fix | TypFun
            | Let | Alias | If | Case | Arm | Sequence | Test => Type::Invalid,
        }
    }
}
