//! The names that every program starts with.

use crate::syntax::NodeId;
use crate::types::{Con, Rule, Shape, Ty, Types};

#[derive(Clone, Copy, Debug)]
pub enum Signature {
    Base(Shape),
    Unknown,
    List(&'static Signature),
    Tuple(&'static [Signature]),
    Arrow(&'static Signature, &'static Signature),
}

use Signature::{Arrow, Base, List, Tuple, Unknown};

const INT: Signature = Base(Shape::INT);
const FLOAT: Signature = Base(Shape::FLOAT);
const BOOL: Signature = Base(Shape::BOOL);
const STRING: Signature = Base(Shape::STRING);

pub const BUILTINS: [(&[&str], Signature); 23] = [
    (&["pi", "infinity", "neg_infinity", "nan", "epsilon_float"], FLOAT),
    (&["max_int", "min_int"], INT),
    (&["is_finite", "is_infinite", "is_nan"], Arrow(&FLOAT, &BOOL)),
    (&["abs"], Arrow(&INT, &INT)),
    (&["abs_float", "ceil", "floor", "sqrt", "exp", "log", "log10"], Arrow(&FLOAT, &FLOAT)),
    (&["sin", "cos", "tan", "asin", "acos", "atan"], Arrow(&FLOAT, &FLOAT)),
    (&["mod", "int_mod"], Arrow(&Tuple(&[INT, INT]), &INT)),
    (&["int_of_float"], Arrow(&FLOAT, &INT)),
    (&["float_of_int"], Arrow(&INT, &FLOAT)),
    (&["string_of_int"], Arrow(&INT, &STRING)),
    (&["string_of_float"], Arrow(&FLOAT, &STRING)),
    (&["string_of_bool"], Arrow(&BOOL, &STRING)),
    (&["int_of_string", "string_length"], Arrow(&STRING, &INT)),
    (&["float_of_string"], Arrow(&STRING, &FLOAT)),
    (&["bool_of_string"], Arrow(&STRING, &BOOL)),
    (&["string_trim"], Arrow(&STRING, &STRING)),
    (&["string_compare"], Arrow(&Tuple(&[STRING, STRING]), &INT)),
    (&["string_concat"], Arrow(&Tuple(&[STRING, List(&STRING)]), &STRING)),
    (&["string_sub"], Arrow(&Tuple(&[STRING, INT, INT]), &STRING)),
    (&["string_split"], Arrow(&Tuple(&[STRING, STRING]), &List(&STRING))),
    (&["length"], Arrow(&List(&Unknown), &INT)),
    (&["hd"], Arrow(&List(&Unknown), &Unknown)),
    (&["fst", "snd"], Arrow(&Tuple(&[Unknown, Unknown]), &Unknown)),
];

pub fn builtin(name: &str) -> Option<Signature> {
    BUILTINS.iter().find(|(names, _)| names.contains(&name)).map(|&(_, signature)| signature)
}

impl Signature {
    /// A built-in has no definition in the text, so its use is the source of its whole type.
    pub fn at(self, node: NodeId, types: &mut Types) -> Ty {
        let (con, parts): (Con, Vec<Ty>) = match self {
            Base(shape) => return types.leaf(shape, Rule::Builtin, node),
            Unknown => return types.unknown(node),
            List(element) => (Con::List, vec![element.at(node, types)]),
            Tuple(items) => (Con::Tuple, items.iter().map(|item| item.at(node, types)).collect()),
            Arrow(parameter, result) => (Con::Arrow, vec![parameter.at(node, types), result.at(node, types)]),
        };
        types.make(con, Rule::Builtin, node, &parts)
    }
}
