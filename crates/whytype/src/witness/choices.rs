//! The forms that a hole of a given type can take, smallest first.

use super::call::Form;
use crate::program::Program;
use crate::syntax::ast::{Constructor, Type};
use crate::syntax::{Kind, Tree};
use crate::types::{Con, Shape, Shapes};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many of the program's own literals of each type are tried.
const MOST_LITERALS: usize = 24;

/// How much of a type a list of forms stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cover {
    All,
    /// Some numbers or strings, which stand for all of them unless the program tells them apart.
    Samples,
    Some,
    /// The type is unknown, so these are of several types.
    Guesses,
}

#[derive(Debug)]
pub struct Choices {
    /// Each with its size.
    pub forms: Vec<(Form, u32)>,
    pub cover: Cover,
}

/// Small values, and those on either side of the literals that a program may compare with.
#[derive(Debug)]
pub struct Samples {
    ints: Vec<String>,
    floats: Vec<String>,
    strings: Vec<String>,
}

impl Samples {
    pub fn new(tree: &Tree) -> Samples {
        let written = |kind| tree.descendants(tree.root()).filter(move |&node| tree.kind(node) == kind);
        let ints =
            written(Kind::Int).flat_map(|node| match tree.number(node).parse::<i64>().map(i128::from) {
                Ok(n) => [n, n + 1, n - 1, -n].map(|n| n.to_string()).to_vec(),
                Err(_) => vec![tree.number(node)],
            });
        let floats = written(Kind::Float).map(|node| tree.float(node));
        let floats = floats.filter(|x| x.is_finite()).flat_map(|x| [x, x + 1., x - 1.]);
        Samples {
            ints: distinct(&["0", "1", "-1", "2"], ints, &["3", "4", "5", "7", "10", "-10", "100", "1000"]),
            floats: distinct(&["0.0", "1.0", "-1.0"], floats.map(|x| format!("{x:?}")), &["0.5", "100.0"]),
            strings: distinct(
                &["\"\"", "\"a\""],
                written(Kind::String).map(|node| tree.text(node).into()),
                &["\"0\"", "\"true\"", "\"hello, world\""],
            ),
        }
    }

    pub fn choices(&self, tree: &Tree, shapes: &mut Shapes, shape: Shape) -> Choices {
        let head = shapes.expose(shape);
        let all = |forms| Choices { forms, cover: Cover::All };
        let some = |forms| Choices { forms, cover: Cover::Some };
        let samples = |texts: &[String], ty| {
            let sized =
                |(text, rank): (&String, u32)| (Form::Literal(text.clone(), ty), (rank + 1).ilog2() + 1);
            Choices { forms: texts.iter().zip(0..).map(sized).collect(), cover: Cover::Samples }
        };
        let literal = |text: &str, ty| (Form::Literal(text.into(), ty), 1);
        match shapes.con(head) {
            Con::Int => samples(&self.ints, "Int"),
            Con::Float => samples(&self.floats, "Float"),
            Con::String => samples(&self.strings, "String"),
            Con::Bool => all(vec![literal("true", "Bool"), literal("false", "Bool")]),
            Con::List => all(vec![(Form::Nil, 1), (Form::Cons, 2)]),
            Con::Tuple => {
                let label = |&item| shapes.name(item).map(|label| tree.spell_label(label).into());
                all(vec![(Form::Tuple(shapes.children(head).iter().map(label).collect()), 0)])
            }
            Con::Sum => {
                let variant = |&variant: &Shape| {
                    let name = tree.spell(shapes.name(variant)?).into();
                    let is_constant = shapes.children(variant).is_empty();
                    Some(if is_constant { (Form::Constant(name), 1) } else { (Form::Constructor(name), 2) })
                };
                let mut forms: Vec<_> = shapes.children(head).iter().filter_map(variant).collect();
                forms.sort_by_key(|&(_, size)| size);
                if shapes.is_open(head) { some(forms) } else { all(forms) }
            }
            Con::Arrow => some(vec![(Form::Function, 1)]),
            Con::Forall(_) => some(vec![(Form::TypeFunction, 1)]),
            Con::Unknown => {
                let mut forms = samples(&self.ints, "Int").forms;
                let strings = samples(&self.strings, "String").forms;
                let others = [literal("true", "Bool"), literal("0.0", "Float"), (Form::Nil, 1)];
                forms.extend(strings.into_iter().chain(others).map(|(form, size)| (form, size + 1)));
                Choices { forms, cover: Cover::Guesses }
            }
            _ => some(Vec::new()),
        }
    }
}

/// The names that are declared with two different payloads. Written alone, one may mean the wrong sum.
pub fn ambiguous_constructors(program: &Program) -> FxHashSet<String> {
    let tree = &program.tree;
    let (mut payloads, mut ambiguous) = (FxHashMap::default(), FxHashSet::default());
    for node in tree.descendants(tree.root()) {
        if let Type::Variant(Constructor { payload: Some(payload), .. }) = tree.written_type(node) {
            let shape = program.facts(payload).own.shape;
            if *payloads.entry(tree.symbol(node)).or_insert(shape) != shape {
                ambiguous.insert(tree.name(node).into());
            }
        }
    }
    ambiguous
}

fn distinct(first: &[&str], written: impl Iterator<Item = String>, last: &[&str]) -> Vec<String> {
    let mut texts: Vec<String> = first.iter().map(|&text| text.into()).collect();
    for text in written {
        if texts.len() < first.len() + MOST_LITERALS && !texts.contains(&text) {
            texts.push(text);
        }
    }
    let rest: Vec<String> =
        last.iter().map(|&text| text.into()).filter(|text| !texts.contains(text)).collect();
    texts.into_iter().chain(rest).collect()
}
