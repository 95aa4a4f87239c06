//! The forms of patterns.

use super::{Ascription, Cons, Constructor, Labelled, List, Literal, Operands, Parens, Tuple};
use crate::syntax::{Kind, NodeId, Sort, Symbol, Tree};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(strum::IntoStaticStr, strum::VariantNames))]
pub enum Pattern<'t> {
    Hole,
    /// Text that means nothing. The parser has reported it.
    Invalid,
    /// Patterns side by side. The parser has reported it.
    Adjacent(Operands),
    Wildcard,
    Variable(Symbol),
    Constructor(Constructor),
    Literal(Literal),
    Parens(Parens),
    Tuple(Tuple<'t>),
    Labelled(Labelled),
    List(List<'t>),
    Cons(Cons),
    Ascription(Ascription),
}

impl Tree {
    /// A node that is not a pattern is [`Pattern::Invalid`].
    #[inline]
    pub fn pattern(&self, node: NodeId) -> Pattern<'_> {
        use Kind::*;
        match self.kind(node) {
            _ if self.sort(node) != Sort::Pattern => Pattern::Invalid,
            Hole => Pattern::Hole,
            Adjacent => Pattern::Adjacent(self.as_operands(node)),
            Underscore => Pattern::Wildcard,
            Name => Pattern::Variable(self.symbol(node)),
            Constructor => Pattern::Constructor(self.as_constructor(node)),
            Int => Pattern::Literal(Literal::Int),
            Float => Pattern::Literal(Literal::Float),
            String => Pattern::Literal(Literal::String),
            Bool => Pattern::Literal(Literal::Bool),
            Unit => Pattern::Literal(Literal::Unit),
            Parens => Pattern::Parens(self.as_parens(node)),
            Tuple => Pattern::Tuple(self.as_tuple(node)),
            Labelled => Pattern::Labelled(self.as_labelled(node)),
            List => Pattern::List(self.as_list(node)),
            Cons => Pattern::Cons(self.as_cons(node)),
            Ascription => Pattern::Ascription(self.as_ascription(node)),
            Invalid | Returns | Extend | Undefined | Binary(_) | Append | Negate | Not | Apply | Pipe
            | TypeApply | Project | Fun | Fix | TypFun | Let | Alias | If | Case | Arm | Sequence | Test
            | Arrow | Sum | Forall | Rec => Pattern::Invalid,
        }
    }
}
