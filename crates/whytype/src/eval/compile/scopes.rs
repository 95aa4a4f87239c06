//! Works out where each variable will be, and what each function has to capture.

use crate::eval::code::{Place, add};
use crate::syntax::NodeId;
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Scope {
    places: FxHashMap<NodeId, Place>,
    /// Places in the function around it.
    captures: Vec<Place>,
}

/// The functions that are being compiled, outermost first. A value is named by a node, such as its binder.
#[derive(Default)]
pub struct Scopes(Vec<Scope>);

impl Scopes {
    pub fn enter(&mut self) {
        self.0.push(Scope::default());
    }

    /// Gives what the function captures.
    pub fn leave(&mut self) -> Vec<Place> {
        self.0.pop().unwrap_or_default().captures
    }

    pub fn bind(&mut self, name: NodeId, slot: u32) {
        if let Some(scope) = self.0.last_mut() {
            scope.places.insert(name, Place::Local(slot));
        }
    }

    pub fn find(&mut self, name: NodeId) -> Option<Place> {
        let level = self.0.iter().rposition(|scope| scope.places.contains_key(&name))?;
        let mut place = self.0[level].places[&name];
        for scope in &mut self.0[level + 1..] {
            place = Place::Captured(add(&mut scope.captures, place));
            scope.places.insert(name, place);
        }
        Some(place)
    }
}
