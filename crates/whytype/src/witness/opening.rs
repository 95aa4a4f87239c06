//! Patterns that take a result apart, to force the casts that wait inside it and reach its functions.

use super::call::{KEPT, Opening};
use crate::eval::{Action, Casts, Value};
use crate::syntax::Tree;

/// How many parts of a result are looked at.
const ROOM: usize = 300;

/// The ways to go on with a result, and whether they leave nothing in it untried.
pub fn openings(tree: &Tree, casts: &Casts, result: &Value) -> (Vec<Opening>, bool) {
    let write = |keep| {
        let mut writer =
            Writer { tree, casts, keep, functions: 0, room: ROOM, can_miss: false, is_whole: true };
        (writer.pattern(result, false), writer)
    };
    let opening = |(pattern, writer): (Option<String>, Writer)| {
        Some(Opening { pattern: pattern?, can_miss: writer.can_miss, keeps: writer.keep.is_some() })
    };
    let forcing = write(None);
    let (functions, is_whole) = (forcing.1.functions, forcing.1.is_whole);
    let all = std::iter::once(forcing).chain((0..functions).map(|function| write(Some(function))));
    (all.filter_map(opening).collect(), is_whole)
}

pub fn is_function(value: &Value) -> bool {
    matches!(value.bare(), Value::Closure(..) | Value::Primitive(..) | Value::Constructor(_))
}

struct Writer<'a> {
    tree: &'a Tree,
    casts: &'a Casts,
    /// Which function to name, counting from the left.
    keep: Option<usize>,
    functions: usize,
    room: usize,
    can_miss: bool,
    is_whole: bool,
}

impl Writer<'_> {
    /// `None` if `_` would do. `is_cast` says that a cast waits on something around the value.
    fn pattern(&mut self, value: &Value, is_cast: bool) -> Option<String> {
        if is_function(value) {
            self.functions += 1;
            return (self.keep == Some(self.functions - 1)).then(|| KEPT.into());
        }
        let waits = |value: &Value| value.casts().any(|cast| self.casts.get(cast).action == Action::Wait);
        let mut is_cast = is_cast || waits(value);
        let (mut parts, mut rest): (Vec<&Value>, _) = (Vec::new(), value);
        match value.bare() {
            Value::Tuple(_, cells) | Value::Variant(_, cells) => parts.extend(cells.iter()),
            _ => {
                while let (Value::Cons(cells), true) = (rest.bare(), parts.len() <= self.room) {
                    parts.push(&cells[0]);
                    rest = &cells[1];
                    is_cast |= waits(rest);
                }
            }
        }
        let is_list = matches!(value.bare(), Value::Cons(_));
        if parts.len() > self.room {
            self.is_whole = false;
            parts.truncate(if is_list { self.room } else { 0 });
        }
        self.room -= parts.len();
        let inner: Vec<Option<String>> = parts.iter().map(|part| self.pattern(part, is_cast)).collect();
        if inner.is_empty() || !is_cast && inner.iter().all(Option::is_none) {
            return None;
        }
        let inner: Vec<&str> = inner.iter().map(|part| part.as_deref().unwrap_or("_")).collect();
        self.can_miss |= !matches!(value.bare(), Value::Tuple(..));
        Some(match value.bare() {
            Value::Variant(name, _) => format!("{}({})", self.tree.spell(*name), inner[0]),
            Value::Tuple(..) => {
                // Only a label makes a tuple of one item, and this pattern does not spell it.
                self.is_whole &= inner.len() > 1;
                format!("({})", inner.join(", "))
            }
            _ if self.is_whole => format!("[{}]", inner.join(", ")),
            _ => format!("({} :: _)", inner.join(" :: ")),
        })
    }
}
