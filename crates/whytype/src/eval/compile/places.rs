//! Works out where the value of each binder will be, and what each function has to capture. Which binder a
//! name refers to is the checker's business.

use crate::eval::code::{Place, add};
use crate::syntax::NodeId;
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Function {
    places: FxHashMap<NodeId, Place>,
    /// Places in the function around it.
    captures: Vec<Place>,
}

/// The functions that are being compiled, outermost first. A value is named by a node, such as its binder.
#[derive(Default)]
pub struct Places(Vec<Function>);

impl Places {
    pub fn enter(&mut self) {
        self.0.push(Function::default());
    }

    /// Gives what the function captures.
    pub fn leave(&mut self) -> Vec<Place> {
        self.0.pop().unwrap_or_default().captures
    }

    pub fn bind(&mut self, name: NodeId, slot: u32) {
        if let Some(function) = self.0.last_mut() {
            function.places.insert(name, Place::Local(slot));
        }
    }

    pub fn find(&mut self, name: NodeId) -> Option<Place> {
        let level = self.0.iter().rposition(|function| function.places.contains_key(&name))?;
        let mut place = self.0[level].places[&name];
        for function in &mut self.0[level + 1..] {
            place = Place::Captured(add(&mut function.captures, place));
            function.places.insert(name, place);
        }
        Some(place)
    }
}
