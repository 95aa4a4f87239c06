//! Sorts values into groups of equal ones by hashing, so that a long list takes linear time.

use super::labels::Labels;
use super::machine::Running;
use super::value::{Obstacle, Value};
use crate::syntax::Symbol;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

/// The primitive behind `group_on_key`. Only the library's definitions can name it.
pub const GROUP_PAIRS: &str = "group_pairs";

/// The steps that one grouping may spend on keys. A shared value can be exponentially long.
const MOST_STEPS: u64 = 1 << 23;

/// One constructor of a value. Two values are `==` just when they list the same atoms.
#[derive(PartialEq, Eq, Hash)]
enum Atom {
    Unit,
    Nil,
    Cons,
    Bool(bool),
    Int(i64),
    Big(BigInt),
    Float(u64),
    /// It equals nothing, so it holds the step at which it was met.
    NotANumber(u64),
    String(String),
    Tuple(Labels),
    Nullary(Symbol),
    Variant(Symbol),
}

impl Running<'_> {
    /// The list without repeats.
    pub fn unique(&mut self, list: &Value) -> Result<Value, Obstacle> {
        let elements = self.elements(list).map_err(|_| Obstacle::Operand)?;
        let groups = self.groups(elements.into_iter().map(|element| (element, ())).collect())?;
        Ok(Value::list(groups.into_iter().map(|(element, _)| element), Value::Nil))
    }

    /// From `[(key, member)]` to `[(key, [member])]`.
    pub fn group_pairs(&mut self, list: &Value) -> Result<Value, Obstacle> {
        let pairs = self.elements(list).map_err(|_| Obstacle::Operand)?;
        let Some(&Value::Tuple(labels, _)) = pairs.first() else { return Ok(Value::Nil) };
        let members = pairs.iter().filter_map(|pair| self.item(pair, 0).zip(self.item(pair, 1))).collect();
        let groups = self.groups(members)?.into_iter().map(|(key, members)| {
            Value::Tuple(labels, [key, Value::list(members.into_iter(), Value::Nil)].into())
        });
        Ok(Value::list(groups, Value::Nil))
    }

    /// Each key with its members, in order of first appearance.
    fn groups<T>(&mut self, members: Vec<(Value, T)>) -> Result<Vec<(Value, Vec<T>)>, Obstacle> {
        let last_step = self.machine.steps + MOST_STEPS;
        let (mut groups, mut positions) = (Vec::new(), FxHashMap::default());
        for (key, member) in members {
            let position = *positions.entry(self.atoms(&key, last_step)?).or_insert(groups.len());
            if position == groups.len() {
                groups.push((key, Vec::new()));
            }
            groups[position].1.push(member);
        }
        Ok(groups)
    }

    fn atoms(&mut self, value: &Value, last_step: u64) -> Result<Box<[Atom]>, Obstacle> {
        let (mut atoms, mut waiting) = (Vec::new(), vec![value.clone()]);
        while let Some(value) = waiting.pop() {
            self.need(&value)?;
            self.charge(1 + value.bare().bulk());
            if self.machine.steps > last_step {
                return Err(Obstacle::TooLarge);
            }
            atoms.push(match *value.bare() {
                Value::Unit => Atom::Unit,
                Value::Nil => Atom::Nil,
                Value::Cons(_) => Atom::Cons,
                Value::Bool(truth) => Atom::Bool(truth),
                Value::Int(number) | Value::TaggedInt(_, number) => Atom::Int(number),
                Value::Big(ref number) => Atom::Big(BigInt::clone(number)),
                Value::Float(number) if number.is_nan() => Atom::NotANumber(self.machine.steps),
                // Adding zero makes the two zeros one.
                Value::Float(number) => Atom::Float((number + 0.).to_bits()),
                Value::String(ref text) => Atom::String(String::clone(text)),
                Value::Tuple(labels, _) => Atom::Tuple(labels),
                Value::Nullary(name) => Atom::Nullary(name),
                Value::Variant(name, _) => Atom::Variant(name),
                _ => return Err(Obstacle::Incomparable),
            });
            waiting.extend((0..).map_while(|position| self.part_at(&value, position)));
        }
        Ok(atoms.into())
    }
}
