//! Matches values against patterns, pushing the variables as it goes.

use super::casts::Part;
use super::code::Pattern;
use super::equality::same_constant;
use super::machine::Running;
use super::value::{Obstacle, Value};
use crate::syntax::Symbol;

/// Of the answers for the parts of a pattern, the greatest is the answer for the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Matching {
    Yes,
    Undecided,
    No,
}

impl Matching {
    /// Why a form is stuck, when its last pattern gave this.
    pub fn obstacle(self) -> Obstacle {
        if self == Matching::No { Obstacle::NoMatch } else { Obstacle::Operand }
    }
}

impl Running<'_> {
    pub fn matches(&mut self, mut pattern: &Pattern, mut value: Value) -> Matching {
        loop {
            match pattern {
                Pattern::Any => return Matching::Yes,
                Pattern::Bind => {
                    self.push(value);
                    return Matching::Yes;
                }
                Pattern::Cast(cast, inner) => {
                    let cast = self.close_cast(cast);
                    (value, pattern) = (self.cast(cast, value), inner);
                }
                Pattern::Broken => return Matching::Undecided,
                Pattern::Literal(literal) => {
                    return match same_constant(literal, value.bare()) {
                        Some(true) => Matching::Yes,
                        Some(false) => Matching::No,
                        None => self.undecided(&value),
                    };
                }
                Pattern::Tuple(items) => return self.tuple_matches(items, &value),
                Pattern::List(elements, rest) => return self.list_matches(elements, rest, value),
                Pattern::Constructor { name, payload, is_sound } => {
                    return self.constructor_matches(*name, payload.as_deref(), *is_sound, &value);
                }
            }
        }
    }

    /// Saves a call for a variable, which most parts of patterns are.
    fn part_matches(&mut self, pattern: &Pattern, value: Value) -> Matching {
        let Pattern::Bind = pattern else { return self.matches(pattern, value) };
        self.push(value);
        Matching::Yes
    }

    /// `value` under the outermost casts of `pattern`, so that a form which is stuck on one of them shows it.
    #[cold]
    pub fn as_seen_by(&mut self, mut pattern: &Pattern, mut value: Value) -> Value {
        while let Pattern::Cast(cast, inner) = pattern {
            let cast = self.close_cast(cast);
            value = self.cast(cast, value);
            pattern = inner;
        }
        value
    }

    #[cold]
    fn undecided(&mut self, value: &Value) -> Matching {
        self.demand(value);
        Matching::Undecided
    }

    fn tuple_matches(&mut self, items: &[(u32, Pattern)], tuple: &Value) -> Matching {
        self.charge(items.len());
        let mut matching = Matching::Yes;
        for (slot, pattern) in items {
            let Some(item) = self.item(tuple, *slot) else { return self.undecided(tuple) };
            matching = matching.max(self.part_matches(pattern, item));
            if matching == Matching::No {
                break;
            }
        }
        matching
    }

    fn list_matches(&mut self, elements: &[Pattern], rest: &Pattern, mut list: Value) -> Matching {
        self.charge(elements.len());
        let mut matching = Matching::Yes;
        for pattern in elements {
            let Some((head, tail)) = self.uncons(&list) else {
                return if list.is_stuck() { self.undecided(&list) } else { Matching::No };
            };
            matching = matching.max(self.part_matches(pattern, head));
            if matching == Matching::No {
                return matching;
            }
            list = tail;
        }
        matching.max(self.part_matches(rest, list))
    }

    fn constructor_matches(
        &mut self,
        wanted: Symbol,
        pattern: Option<&Pattern>,
        is_sound: bool,
        value: &Value,
    ) -> Matching {
        let (name, payload) = match value.bare() {
            Value::Nullary(name) => (*name, None),
            Value::Variant(name, payload) => (*name, Some(&payload[0])),
            _ => return self.undecided(value),
        };
        match (pattern, payload) {
            _ if name != wanted => Matching::No,
            (None, None) => Matching::Yes,
            (Some(pattern), Some(payload)) => {
                let payload = self.extract(value, Some(Part::Payload(name)), payload);
                self.matches(pattern, payload)
            }
            // A sum with a `?` variant can hold one name both with a payload and without.
            _ if is_sound => Matching::No,
            _ => Matching::Undecided,
        }
    }
}
