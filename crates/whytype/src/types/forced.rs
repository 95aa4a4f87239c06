//! The parts of lazy types that have been worked out.

use rustc_hash::FxHashMap;

/// A recipe, and the position of one of its parts.
pub type Key = (u32, u32);

/// Most types have at most this many parts, and chains of joins look them up too often to hash them.
const NARROW: usize = 2;
const UNFORCED: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub struct Forced {
    /// By recipe.
    narrow: Vec<[u32; NARROW]>,
    wide: FxHashMap<Key, u32>,
    /// Oldest first.
    history: Vec<Key>,
}

impl Forced {
    pub fn get(&self, key @ (recipe, position): Key) -> Option<u32> {
        if position as usize >= NARROW {
            return self.wide.get(&key).copied();
        }
        Some(self.narrow.get(recipe as usize)?[position as usize]).filter(|&why| why != UNFORCED)
    }

    pub fn insert(&mut self, key @ (recipe, position): Key, why: u32) {
        self.history.push(key);
        if position as usize >= NARROW {
            self.wide.insert(key, why);
            return;
        }
        if self.narrow.len() <= recipe as usize {
            self.narrow.resize(recipe as usize + 1, [UNFORCED; NARROW]);
        }
        self.narrow[recipe as usize][position as usize] = why;
    }

    pub fn count(&self) -> usize {
        self.history.len()
    }

    /// Forgets all but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        for key @ (recipe, position) in self.history.drain(count..) {
            if position as usize >= NARROW {
                self.wide.remove(&key);
            } else {
                self.narrow[recipe as usize][position as usize] = UNFORCED;
            }
        }
    }
}
