//! The types of the library's names, as the checker has them.

use crate::library::{self, Signature};
use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, FamilyId, Rule, Shape, Ty, Types};

pub fn builtin(name: &str) -> Option<&'static Signature> {
    library::find(name).map(|entry| &entry.checked)
}

impl Signature {
    /// With `?` for each variable. A name of the library has no definition in the text, so its use is the
    /// source of its whole type.
    pub fn at(&self, node: NodeId, types: &mut Types) -> Ty {
        let (con, parts): (Con, Vec<Ty>) = match self {
            Signature::Int => return types.leaf(Shape::INT, Rule::Builtin, node),
            Signature::Float => return types.leaf(Shape::FLOAT, Rule::Builtin, node),
            Signature::Bool => return types.leaf(Shape::BOOL, Rule::Builtin, node),
            Signature::String => return types.leaf(Shape::STRING, Rule::Builtin, node),
            Signature::Unknown | Signature::Variable(_) => return types.unknown(node),
            Signature::Named(name, arguments) => {
                let family = Symbol::reserved(name).and_then(FamilyId::named);
                let Some(family) = family else { return types.unknown(node) };
                (Con::Instance(family), arguments.iter().map(|argument| argument.at(node, types)).collect())
            }
            Signature::List(element) => (Con::List, vec![element.at(node, types)]),
            Signature::Tuple(items) => (Con::Tuple, items.iter().map(|item| item.at(node, types)).collect()),
            Signature::Arrow(parameter, result) => {
                (Con::Arrow, vec![parameter.at(node, types), result.at(node, types)])
            }
        };
        types.make(con, Rule::Builtin, node, &parts)
    }
}
