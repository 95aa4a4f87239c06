//! What a run's casts do, and why a form is stuck.

use crate::eval::{self, Action, CastId, Machine, Obstacle, Origin, Printed, Value};
use crate::model::Error;
use crate::program::Program;
use crate::syntax::NodeId;
use crate::syntax::ast::Expression;
use crate::types::{Ty, Types, describe_type};

pub fn no_cast(id: u32) -> Error {
    Error::new(format!("This run has no cast {id}."))
}

pub fn not_failed(id: u32) -> Error {
    Error::new(format!("Cast {id} has not failed."))
}

pub fn why_stuck(program: &Program, obstacle: Obstacle, node: NodeId) -> &'static str {
    match obstacle {
        Obstacle::Hole => match program.tree.expression(node) {
            Expression::Hole => "This hole has not been filled in.",
            Expression::Undefined => "`undefined` has no value.",
            Expression::Variable(_) | Expression::Constructor(_) => "This name is not defined.",
            _ => "This code has an error, so it has no value.",
        },
        Obstacle::Operand => "This needs a value that is not known.",
        Obstacle::NoMatch => "No pattern here matches the value.",
        Obstacle::MissingLabel => "The value has no item with this label.",
        Obstacle::NotATuple => "Only tuples can be joined with `...`.",
        Obstacle::DivisionByZero => "This divides by zero.",
        Obstacle::NegativeExponent => "An `Int` cannot be raised to a negative power.",
        Obstacle::TooLarge => "The result would be too large.",
        Obstacle::Incomparable => "Functions, and values of different types, cannot be compared.",
        Obstacle::BadText => "The text does not spell a value of this type.",
        Obstacle::OutOfRange => "That range is not inside the string, or it splits a character.",
        Obstacle::EmptyList => "The empty list has no first element.",
        Obstacle::NoElement => "The list has no such element.",
        Obstacle::NotFinite => "Only a finite number can become an `Int`.",
    }
}

/// Puts the casts of one run into words.
pub struct Narrator<'a> {
    pub program: &'a Program,
    pub types: &'a mut Types,
    pub machine: &'a Machine,
}

impl Narrator<'_> {
    /// What a cast does or, if it failed, which value arrived.
    pub fn cast(&mut self, id: CastId) -> String {
        if let Some(failure) = self.machine.failure(id) {
            return self.arrival(id, &failure.value);
        }
        let [from, to] = self.ends(id);
        match self.machine.casts.get(id).action {
            Action::Vanish => format!("The value has type `{to}` already, so there is nothing to check."),
            Action::Tag => {
                format!("A value of type `{from}` is used at `?`, so its type is kept for later checks.")
            }
            Action::Check => format!("The type of this value is not known, so it is checked to be `{to}`."),
            Action::Wait => {
                format!("A value of type `{from}` is used at `{to}`. Each part is checked when it is used.")
            }
            Action::Fail => {
                format!("A value of type `{from}` is never `{to}`, so this fails if it is reached.")
            }
        }
    }

    /// Says that `value` failed a cast.
    pub fn arrival(&mut self, id: CastId, value: &Value) -> String {
        let ([from, to], value) = (self.ends(id), self.quote(value));
        let arrival = format!("The value {value} arrived, of type `{from}`, but `{to}` was needed.");
        match self.machine.casts.get(id).origin {
            Origin::Refused(_, variant) => format!("{arrival} {}", self.refusal(id, variant)),
            _ => arrival,
        }
    }

    /// Why the target of a cast has no room for a constructor.
    pub(super) fn refusal(&mut self, id: CastId, variant: eval::Variant) -> String {
        let ([_, to], name) = (self.ends(id), self.program.tree.spell(variant.name));
        let sum = self.types.shapes.expose(self.machine.casts.get(id).to.shape);
        match self.types.shapes.position(sum, variant.name) {
            None => format!("`{to}` has no constructor `{name}`."),
            Some(_) if variant.has_payload => format!("In `{to}`, `{name}` holds no value."),
            Some(_) => format!("In `{to}`, `{name}` has to hold a value."),
        }
    }

    /// Both types of a cast.
    pub(super) fn ends(&mut self, id: CastId) -> [String; 2] {
        let cast = self.machine.casts.get(id);
        [self.describe(cast.from, cast.from_node), self.describe(cast.to, cast.to_node)]
    }

    pub(super) fn describe(&mut self, ty: Ty, focus: NodeId) -> String {
        self.types.scratch(|types| describe_type(self.program, types, ty, focus, &[]))
    }

    /// A value without its casts, short enough for a sentence.
    fn quote(&self, value: &Value) -> String {
        const ROOM: usize = 30;
        let printed = eval::print(self.program, self.machine, value, ROOM);
        let texts = printed.iter().map(|piece| match piece {
            Printed::Text(text) | Printed::Code(text, ..) => text,
            Printed::Cast(..) => "",
            Printed::Cut => "…",
        });
        format!("`{}`", texts.collect::<String>().replace('`', "'"))
    }
}
