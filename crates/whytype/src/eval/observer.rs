//! Lets a caller watch a run: which code it enters, and which holes it needs.

use super::machine::Running;
use super::value::{Obstacle, Value};
use crate::syntax::{Kind, NodeId};
use crate::types::{Con, Shape, Ty};

/// Evaluation needed the shape of a hole, to take it apart or to check it.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub hole: NodeId,
    /// The last type other than `?` that casts gave it.
    pub ty: Option<Ty>,
    /// The type of the value that it was compared with.
    pub beside: Option<Shape>,
}

pub trait Observer {
    /// The run went into the branch of an `if`, or the arm of a `case`, that starts with this code.
    fn entered(&mut self, code: NodeId);

    fn demanded(&mut self, demand: Demand);
}

impl Running<'_> {
    /// Tells of the branch that the next instruction starts.
    pub fn note_branch(&mut self) {
        if let Some(observer) = &mut self.observer {
            observer.entered(self.code.sites[self.machine.frame.next as usize]);
        }
    }

    /// Notes that the shape of `value` is needed, if that is a hole.
    pub fn demand(&mut self, value: &Value) {
        self.demand_beside(value, None);
    }

    /// Likewise, where `value` may be compared with `other`.
    pub fn demand_beside(&mut self, value: &Value, other: Option<&Value>) {
        let Some(observer) = &mut self.observer else { return };
        let Value::Stuck(Obstacle::Hole, hole, _) = *value.bare() else { return };
        if self.program.tree.kind(hole) != Kind::Hole {
            return;
        }
        let casts = &self.machine.casts;
        let ty = value.casts().map(|cast| casts.get(cast).to).find(|ty| !ty.is_unknown());
        let beside = other.and_then(|other| match other.bare() {
            Value::Int(_) | Value::TaggedInt(..) | Value::Big(_) => Some(Shape::INT),
            Value::Float(_) => Some(Shape::FLOAT),
            Value::Bool(_) => Some(Shape::BOOL),
            Value::String(_) => Some(Shape::STRING),
            Value::Nil | Value::Cons(_) => Some(self.types.shapes.make(Con::List, &[Shape::UNKNOWN])),
            _ => other.casts().next().map(|cast| casts.get(cast).from.shape),
        });
        observer.demanded(Demand { hole, ty, beside });
    }
}
