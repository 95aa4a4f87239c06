//! A likely fix for a problem, where there is one.

use super::faults::caller;
use super::suggest;
use crate::check::{Fault, Problem};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Op, Sort};
use crate::types::{Con, Shape, Ty, Types};

pub fn hint(program: &Program, types: &mut Types, problem: &Problem) -> Option<String> {
    let (tree, node) = (&program.tree, problem.node);
    let name = tree.name(node);
    Some(match problem.fault {
        Fault::Mismatch { own, expected } => {
            return Mismatch::new(program, types, node, own, expected).hint();
        }
        Fault::Branches(first, second) if matches!(tree.kind(node), Kind::If | Kind::Case) => {
            let heads = [first, second].map(|branch| types.shapes.expose(program.facts(branch).own.shape));
            match heads.map(|head| types.shapes.con(head)) {
                [Con::Arrow, other] | [other, Con::Arrow] if other != Con::Arrow => {
                    "One of them is a function. Is an argument missing there?"
                }
                _ => "Any of them might be the one that runs, so they have to agree.",
            }
            .into()
        }
        Fault::Branches(..) if tree.kind(node) == Kind::List => {
            "To hold values of different types, use a tuple: `(1, \"a\")`.".into()
        }
        Fault::UnboundVariable => return suggest::variable(program, node),
        Fault::UnboundConstructor => return suggest::constructor(program, types, node),
        Fault::UnboundType => return suggest::type_name(program, node),
        Fault::StrayUnderscore => "Write `?` for a part that you will fill in later.".into(),
        Fault::MissingPayload => format!("Write `{name}(_)` if the value does not matter."),
        Fault::UnexpectedPayload => format!("Write just `{name}`."),
        Fault::DuplicateVariable => {
            "Give the two different names. To see if they are equal, use `==` afterwards.".into()
        }
        Fault::MissingLabel => {
            let tuple = types.shapes.expose(program.facts(tree.child(node, 0)).own.shape);
            let labels = types.shapes.children(tuple).iter().filter_map(|&item| types.shapes.name(item));
            return suggest::nearest(name, labels.map(|label| tree.spell(label)));
        }
        Fault::BadVariant => {
            "Each variant starts with a new capitalised name, as in `Count(Int) + Nothing`.".into()
        }
        Fault::Inexhaustive(_) if tree.kind(node) == Kind::Case => {
            "Add an arm for it, or end with `| _ => …`.".into()
        }
        Fault::Inexhaustive(_) => "Use a `case`, which can have an arm for each possibility.".into(),
        _ => return None,
    })
}

struct Mismatch<'a> {
    program: &'a Program,
    types: &'a mut Types,
    node: NodeId,
    /// Both exposed.
    own: Shape,
    expected: Shape,
    call: Option<NodeId>,
}

impl<'a> Mismatch<'a> {
    fn new(program: &'a Program, types: &'a mut Types, node: NodeId, own: Ty, expected: Ty) -> Mismatch<'a> {
        let call = caller(program, types, node, expected);
        let (own, expected) = (types.shapes.expose(own.shape), types.shapes.expose(expected.shape));
        Mismatch { program, types, node, own, expected, call }
    }

    fn hint(&mut self) -> Option<String> {
        match self.call {
            Some(call) => self.not_callable(call),
            None if self.program.tree.sort(self.node) == Sort::Pattern => self.pattern(),
            None => self.operator().or_else(|| self.grouping()).or_else(|| self.by_types()),
        }
    }

    fn cons(&self) -> (Con, Con) {
        (self.types.shapes.con(self.own), self.types.shapes.con(self.expected))
    }

    /// Whether `list` is a list that could hold `element`.
    fn could_hold(&mut self, list: Shape, element: Shape) -> bool {
        let shapes = &mut self.types.shapes;
        shapes.con(list) == Con::List && shapes.join(shapes.child(list, 0), element).is_some()
    }

    fn not_callable(&self, call: NodeId) -> Option<String> {
        let tree = &self.program.tree;
        let this = self.program.quote(self.node).map_or("f".into(), |quoted| quoted.replace('`', ""));
        Some(match (tree.kind(call), tree.kind(self.node), self.cons().0) {
            (Kind::TypeApply, ..) => "Leave out the `@<…>`.".into(),
            (_, _, Con::Forall(_)) => format!("Say which type it is used at, as in `{this}@<Int>(…)`."),
            (_, Kind::Constructor, _) => {
                format!("`{this}` holds nothing, so write it without parentheses after it.")
            }
            (_, Kind::Apply, Con::String) => "Is there one argument too many, or is a `++` missing?".into(),
            (_, Kind::Apply, _) => {
                "The call before has already given its result. Is there one argument too many?".into()
            }
            (_, _, Con::String) => "To join strings, write `++` between them.".into(),
            (_, _, Con::Int | Con::Float | Con::List) => {
                "Is an operator or a comma missing before the `(`?".into()
            }
            _ => return None,
        })
    }

    fn pattern(&mut self) -> Option<String> {
        let tree = &self.program.tree;
        if let Con::Free(_) = self.cons().1 {
            return self.by_types();
        }
        let is_bracketed_cons =
            matches!(tree.children(self.node), &[inner] if tree.kind(inner) == Kind::Cons);
        let in_brackets = tree.context(self.node).is_some_and(|(form, _)| tree.kind(form) == Kind::List);
        (tree.kind(self.node) == Kind::Cons && in_brackets
            || tree.kind(self.node) == Kind::List && is_bracketed_cons)
            .then(|| "`h :: t` is a list already, and `[h :: t]` is a list of lists.".into())
    }

    fn operator(&mut self) -> Option<String> {
        let tree = &self.program.tree;
        let (form, child) = tree.context(self.node)?;
        let op = match (tree.kind(form), self.cons()) {
            (Kind::Binary(op), _) => op,
            (Kind::Negate, (Con::Float, _)) => return Some("To negate a `Float`, write `0. -. x`.".into()),
            (Kind::Append, (Con::String, _)) => {
                return Some("To join strings, write `++`. `@` is for lists.".into());
            }
            (Kind::Append, _) if self.could_hold(self.expected, self.own) && self.cons().0 != Con::Arrow => {
                return Some("`@` joins two lists. Put a single element in brackets: `[x]`.".into());
            }
            (Kind::Cons, (own, Con::List))
                if child == tree.child(form, 1) && !matches!(own, Con::List | Con::Arrow) =>
            {
                return Some(
                    "`::` puts an element in front of a list. To add one at the end, write `list @ [x]`."
                        .into(),
                );
            }
            (Kind::Cons, (Con::List, _))
                if child == tree.child(form, 0) && self.could_hold(self.own, self.expected) =>
            {
                return Some(
                    "`::` puts one element in front of a list. To join two lists, write `@`.".into(),
                );
            }
            _ => return None,
        };
        let symbol = op.text();
        let other = tree.child(form, usize::from(child == tree.child(form, 0)));
        let other_fits = self.types.shapes.expose(self.program.facts(other).own.shape) == self.expected;
        Some(match (self.cons(), op) {
            ((Con::Float, Con::Int), _) if other_fits => {
                format!(
                    "`{symbol}` is for `Int` and `{symbol}.` for `Float`, and they do not mix. Convert one side with `float_of_int` or `int_of_float`."
                )
            }
            ((Con::Float, Con::Int), _) => format!("For `Float` numbers, write `{symbol}.` with a dot."),
            ((Con::Int, Con::Float), _) if !other_fits && tree.kind(self.node) != Kind::Int => {
                format!(
                    "For `Int` numbers, write `{}` without the dot, or convert with `float_of_int`.",
                    symbol.trim_end_matches('.')
                )
            }
            ((Con::String, _), Op::Add | Op::FloatAdd) => "To join strings, write `++`.".into(),
            ((Con::String, _), Op::Less | Op::LessEqual | Op::Greater | Op::GreaterEqual) => {
                format!("To order strings, write `string_compare(a, b) {symbol} 0`.")
            }
            ((Con::List, _), Op::Add | Op::Concat) if !other_fits => "To join lists, write `@`.".into(),
            _ => return None,
        })
    }

    /// `f(a, b)` for `f(a)(b)`, or the reverse.
    fn grouping(&mut self) -> Option<String> {
        let tree = &self.program.tree;
        let (call, argument) = tree.context(self.node).filter(|&(call, _)| tree.kind(call) == Kind::Apply)?;
        let name = Some(tree.child(call, 0))
            .filter(|&head| matches!(tree.kind(head), Kind::Name | Kind::Constructor));
        let name = name.map_or("f", |head| tree.name(head));
        let result = self.types.shapes.expose(self.program.facts(call).own.shape);
        let is_applied_again =
            tree.parent(call).is_some_and(|up| tree.kind(up) == Kind::Apply && tree.child(up, 0) == call);
        match self.cons() {
            (Con::Tuple, _)
                if tree.kind(argument) == Kind::Tuple && self.types.shapes.con(result) == Con::Arrow =>
            {
                Some(format!(
                    "This function takes its arguments one at a time: `{name}(a)(b)`, not `{name}(a, b)`."
                ))
            }
            (_, Con::Tuple) if is_applied_again => Some(format!(
                "This function takes its arguments together: `{name}(a, b)`, not `{name}(a)(b)`."
            )),
            _ => None,
        }
    }

    fn by_types(&mut self) -> Option<String> {
        let tree = &self.program.tree;
        let (kind, expected) = (tree.kind(self.node), self.program.facts(self.node).expected.shape);
        Some(match self.cons() {
            (Con::Tuple, _) if kind == Kind::Tuple && tree.children(self.node).len() == 1 => {
                "A single `=` puts a label on a value. To compare, write `==`.".into()
            }
            (Con::Label(label), Con::Label(other)) => {
                return suggest::nearest(tree.spell(label), [tree.spell(other)].into_iter());
            }
            (Con::Int, Con::Float) if kind == Kind::Int && tree.text(self.node).len() < 20 => {
                format!("A `Float` needs a decimal point: `{}.0`.", tree.text(self.node))
            }
            (Con::Int, Con::Float) => "`float_of_int` turns an `Int` into a `Float`.".into(),
            (Con::Float, Con::Int) => "`int_of_float` turns a `Float` into an `Int`.".into(),
            (Con::Int, Con::String) => "`string_of_int` turns an `Int` into a `String`.".into(),
            (Con::Float, Con::String) => "`string_of_float` turns a `Float` into a `String`.".into(),
            (Con::Int, Con::Bool) => "A number is not true or false. Compare it, as in `n != 0`.".into(),
            (Con::Forall(_), _) => "Say which type it is used at, with `@<…>` after it.".into(),
            (_, Con::Forall(_)) => "A value of a `forall` type starts with `typfun a ->`.".into(),
            (Con::Arrow, Con::Sum) if kind == Kind::Constructor => {
                format!("`{0}` holds a value, so write `{0}(…)`.", tree.name(self.node))
            }
            (Con::Arrow, expected)
                if !matches!(kind, Kind::Fun | Kind::Constructor) && expected != Con::Arrow =>
            {
                "It is still a function. Is an argument missing?".into()
            }
            (Con::Free(binder), other) | (other, Con::Free(binder)) if !matches!(other, Con::Free(_)) => {
                format!(
                    "`{}` could be any type that a caller picks, so no one type can stand in for it.",
                    tree.name(binder)
                )
            }
            (Con::Tuple, _)
                if kind == Kind::Name && self.types.shapes.children(self.own).contains(&expected) =>
            {
                format!(
                    "`{}` is a whole tuple. To get at its items, match it with a pattern such as `(a, b)`.",
                    tree.name(self.node)
                )
            }
            (own, Con::List)
                if own != Con::List && kind != Kind::Fun && self.could_hold(self.expected, self.own) =>
            {
                "To make a list of one element, put it in brackets: `[x]`.".into()
            }
            _ => return None,
        })
    }
}
