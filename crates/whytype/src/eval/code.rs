//! The instructions of the machine. A frame holds the function, its argument, and then its variables and
//! operands, so the place of each variable is known before the program runs.

use super::casts::CastId;
use super::labels::{LabelTable, Labels};
use super::value::Value;
use crate::syntax::{NodeId, Op, Symbol};
use crate::types::Ty;

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Local(u32),
    Captured(u32),
}

/// A position in [`Code::instructions`]. Every jump goes forwards.
pub type Address = u32;

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Int(i64),
    Constant(u32),
    Load(Place),
    /// Pushes one of [`Code::type_arguments`].
    Type(u32),
    /// Makes a closure, and jumps over its body.
    Closure(u32),
    /// By its layout.
    Tuple(u32),
    List(u32),
    Cons,
    Append,
    Binary(Op),
    /// An operator on integers whose right operand is a literal.
    BinaryWith(Op, i64),
    Negate,
    Not,
    /// With the position of the label, if the type of the tuple is known.
    Project(Option<u32>),
    /// Likewise from each tuple of a list.
    Column(Option<u32>),
    /// With the labels of both operands, if their types are known.
    Extend(Option<[Labels; 2]>),
    Cast(CastId),
    /// One of [`Code::open_casts`].
    OpenCast(u32),
    Call,
    TailCall,
    Return,
    Jump(Address),
    /// Takes a condition. If that is stuck, so is the form that ends at `exit`.
    Branch {
        otherwise: Address,
        exit: Address,
    },
    /// Jumps, keeping the left operand, if it is this or is stuck.
    Shortcut(bool, Address),
    /// Pushes the variables of a pattern above the value, which stays.
    Match {
        pattern: u32,
        otherwise: Option<Address>,
        exit: Address,
    },
    /// Ends a recursive definition: gives the variable of the pattern that the argument numbers, if it does.
    Pick(u32),
    /// Makes the form stuck, with this many operands.
    Hole(u32),
    NoMatch,
    Test,
    Swap,
    Pop,
    /// Drops this many values from under the top one.
    Slide(u32),
}

#[derive(Debug)]
pub enum Pattern {
    Any,
    Bind,
    Literal(Value),
    /// Each item with its slot.
    Tuple(Vec<(u32, Pattern)>),
    /// The first elements, and the rest.
    List(Vec<Pattern>, Box<Pattern>),
    Constructor {
        name: Symbol,
        payload: Option<Box<Pattern>>,
        /// Whether the checker found no fault with it, such as a missing payload.
        is_sound: bool,
    },
    Cast(Open<CastId>, Box<Pattern>),
    /// It has an error, so nothing can tell whether it matches.
    Broken,
}

/// A cast or a type, with the binder and the place of each `typfun` variable that it mentions.
#[derive(Debug)]
pub struct Open<T> {
    pub inner: T,
    pub variables: Vec<(NodeId, Place)>,
}

#[derive(Debug)]
pub struct Function {
    pub node: NodeId,
    pub entry: Address,
    pub end: Address,
    pub captures: Vec<Place>,
}

#[derive(Debug)]
pub struct Layout {
    pub labels: Labels,
    pub width: usize,
    /// For each slot, the position at which its item is written, if labels move any.
    pub order: Option<Vec<usize>>,
}

#[derive(Debug, Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// The form that each instruction belongs to.
    pub sites: Vec<NodeId>,
    pub constants: Vec<Value>,
    pub functions: Vec<Function>,
    pub layouts: Vec<Layout>,
    pub labels: LabelTable,
    pub patterns: Vec<Pattern>,
    pub open_casts: Vec<Open<CastId>>,
    pub type_arguments: Vec<Open<Ty>>,
}

impl Code {
    pub fn tuple(&mut self, labels: &[Symbol], order: Option<Vec<usize>>) -> Instruction {
        let layout = Layout { labels: self.labels.intern(labels), width: labels.len(), order };
        Instruction::Tuple(add(&mut self.layouts, layout))
    }

    /// Replaces the labels in jumps by their addresses, and turns calls that end a function into jumps.
    pub fn link(&mut self, labels: &[Address]) {
        use Instruction::*;
        let resolve = |label: &mut Address| *label = labels[*label as usize];
        for at in (0..self.instructions.len()).rev() {
            let mut instruction = self.instructions[at];
            match &mut instruction {
                Jump(target) | Shortcut(_, target) => resolve(target),
                Branch { otherwise, exit } => [otherwise, exit].into_iter().for_each(resolve),
                Match { otherwise, exit, .. } => otherwise.iter_mut().chain([exit]).for_each(resolve),
                _ => {}
            }
            let next = if let Jump(target) = instruction { target as usize } else { at + 1 };
            self.instructions[at] = match (instruction, self.instructions.get(next)) {
                (Jump(_) | Slide(_), Some(Return)) => Return,
                (Call, Some(Return)) => TailCall,
                _ => instruction,
            };
        }
    }
}

/// Adds `item` to a table, and gives its position.
pub fn add<T>(table: &mut Vec<T>, item: T) -> u32 {
    table.push(item);
    table.len() as u32 - 1
}
