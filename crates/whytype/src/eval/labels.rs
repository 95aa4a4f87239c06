//! The labels of tuples at run time: projecting by them, and extending.
//!
//! Where an operand has type `?`, so does the result, and only the run can tell which type to tag it with.

use super::machine::Running;
use super::value::{Obstacle, Value};
use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, Rule, Shape, Shapes, Ty, Types};
use rustc_hash::FxHashMap;
use std::ops::Index;
use std::rc::Rc;

/// The label in each slot of a tuple, or [`Symbol::HOLE`] for none. Equal lists have one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Labels(u32);

#[derive(Clone, Debug, Default)]
pub struct LabelTable {
    lists: Vec<Rc<[Symbol]>>,
    numbers: FxHashMap<Rc<[Symbol]>, Labels>,
    /// About the memory that they take, with the types that are made from them.
    pub bytes: usize,
}

impl LabelTable {
    pub fn intern(&mut self, labels: &[Symbol]) -> Labels {
        const BYTES_PER_LABEL: usize = 64;
        if let Some(&known) = self.numbers.get(labels) {
            return known;
        }
        let (number, list) = (Labels(self.lists.len() as u32), Rc::<[Symbol]>::from(labels));
        self.bytes += BYTES_PER_LABEL * labels.len();
        self.lists.push(Rc::clone(&list));
        self.numbers.insert(list, number);
        number
    }
}

impl Index<Labels> for LabelTable {
    type Output = [Symbol];

    fn index(&self, labels: Labels) -> &[Symbol] {
        &self.lists[labels.0 as usize]
    }
}

/// The labels of a tuple type.
pub fn labels_of(shapes: &mut Shapes, tuple: Shape) -> Vec<Symbol> {
    let tuple = shapes.expose(tuple);
    shapes.children(tuple).iter().map(|&item| shapes.name(item).unwrap_or(Symbol::HOLE)).collect()
}

impl Running<'_> {
    /// `position` is that of the label, if the type of the tuple is known.
    pub fn project(&mut self, source: Value, position: Option<u32>) -> Value {
        if !matches!(source.bare(), Value::Nil | Value::Cons(_)) {
            return self.project_tuple(source, position);
        }
        let column = self.project_column(source, None);
        let shape = self.types.shapes.make(Con::List, &[Shape::UNKNOWN]);
        self.tag(column, shape, Rule::Column)
    }

    pub fn project_column(&mut self, list: Value, position: Option<u32>) -> Value {
        let Ok(rows) = self.elements(&list) else { return self.blocked([list], 0) };
        let items: Vec<Value> = rows.into_iter().map(|row| self.project_tuple(row, position)).collect();
        Value::list(items.into_iter(), Value::Nil)
    }

    fn project_tuple(&mut self, tuple: Value, position: Option<u32>) -> Value {
        let label = self.program.tree.symbol(self.site());
        let position = position.or_else(|| {
            let position = self.shown_labels(&tuple)?.iter().position(|&other| other == label);
            Some(position? as u32)
        });
        match position.filter(|_| label != Symbol::HOLE).and_then(|at| self.item(&tuple, at)) {
            Some(item) => item,
            None if tuple.is_stuck() => self.blocked([tuple], 0),
            None => self.stuck(Obstacle::MissingLabel, [tuple]),
        }
    }

    /// A tuple of type `?` has the labels of the type that it was tagged with, and else those it was built with.
    fn shown_labels(&mut self, tuple: &Value) -> Option<Vec<Symbol>> {
        let tagged = self.machine.casts.get(tuple.casts().next()?).from.shape;
        let built = match *tuple.bare() {
            Value::Unit => &[],
            Value::Tuple(labels, _) => &self.machine.labels[labels],
            _ => return None,
        };
        let labels = labels_of(&mut self.types.shapes, tagged).into_iter().zip(built);
        let labels: Vec<Symbol> =
            labels.map(|(tagged, &built)| if tagged == Symbol::HOLE { built } else { tagged }).collect();
        self.charge(labels.len());
        Some(labels)
    }

    /// `known` has the labels of both operands, unless they have been cast to `?`.
    pub fn extend(&mut self, operands: [Value; 2], known: Option<[Labels; 2]>) -> Value {
        if let Some(position) = operands.iter().position(Value::is_stuck) {
            return self.blocked(operands, position);
        }
        let sides = match known {
            Some(known) => known.map(|labels| Some(self.machine.labels[labels].to_vec())),
            None => operands.each_ref().map(|operand| self.shown_labels(operand)),
        };
        let (mut labels, mut items, mut positions) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (operand, side) in operands.iter().zip(sides) {
            let Some(side) = side else { return self.stuck(Obstacle::NotATuple, operands) };
            for (label, item) in side.into_iter().zip((0..).map_while(|at| self.item(operand, at))) {
                match positions.get(&label).filter(|_| label != Symbol::HOLE) {
                    Some(&earlier) => items[earlier] = item,
                    None => {
                        positions.insert(label, items.len());
                        labels.push(label);
                        items.push(item);
                    }
                }
            }
        }
        self.charge(items.len());
        let tuple = match items.is_empty() {
            true => Value::Unit,
            false => Value::Tuple(self.machine.labels.intern(&labels), items.into_iter().collect()),
        };
        if known.is_some() {
            return tuple;
        }
        let shapes = &mut self.types.shapes;
        let item = |&label: &Symbol| match label {
            Symbol::HOLE => Shape::UNKNOWN,
            _ => shapes.make(Con::Label(label), &[Shape::UNKNOWN]),
        };
        let items: Vec<Shape> = labels.iter().map(item).collect();
        let shape = shapes.make(Con::Tuple, &items);
        self.tag(tuple, shape, Rule::Extension)
    }

    /// Tags a value that the running form built with this shape, whose parts are `?` under any labels.
    fn tag(&mut self, value: Value, shape: Shape, rule: Rule) -> Value {
        let site = self.site();
        let tag =
            self.machine.casts.late_tag(self.types, site, shape, |types| explained(types, shape, rule, site));
        match tag {
            Some(tag) => self.cast(tag, value),
            None => value,
        }
    }
}

/// `shape`, with one form as the reason for all of it.
fn explained(types: &mut Types, shape: Shape, rule: Rule, form: NodeId) -> Ty {
    if shape == Shape::UNKNOWN {
        return types.unknown(form);
    }
    let children = types.shapes.children(shape).to_vec();
    let parts: Vec<Ty> = children.into_iter().map(|child| explained(types, child, rule, form)).collect();
    types.make(types.shapes.con(shape), rule, form, &parts)
}
